// Turns the commands of scenarios into those that the runner knows.
//
// The first command, and the one after each step, executes the `set`s of the stretch that begins
// there, and is named "set". A `pick` is a rule, with a check before its step and one after it.
#pragma once

#include <vector>

#include "frontend/ast/scenario.h"
#include "sema/asmetal/context.h"
#include "sema/avalla/picks.h"

namespace asmc::sema::avalla {

/// Serves all the scenarios of one model.
class CommandTranslator {
 public:
  explicit CommandTranslator(asmetal::Context& context);

  /// `commands` are the scenario's, without blocks.
  Scenario translate(const ast::Scenario& scenario, const ast::Commands& commands);
  /// After the last scenario.
  void finish() { picks_.narrow_ranges(); }

 private:
  using Stretch = llvm::ArrayRef<const ast::Command*>;

  asmetal::Body new_body() const;
  Command execute(Node rule, Span span);
  Command test(CommandKind kind, const ast::Term& term);
  Command check_of(Node holds, Span span);
  Command sets_of(Stretch stretch, Span span, bool follows_last_step,
                  const std::vector<Pick>& spent);
  std::vector<Pick> add_others(Stretch stretch, std::vector<Command>& commands);
  void add_step(const ast::StepCommand& step, const std::vector<Pick>& picks,
                std::vector<Command>& commands);
  void allow_waiver(const Condition& invariant);

  asmetal::Context& context_;
  asmetal::Scope scope_;
  Picks picks_;
  RoutineId nothing_;
  /// True once the scenario has no more inputs, so that invariants on them no longer apply.
  FunctionId waived_;
};

}  // namespace asmc::sema::avalla
