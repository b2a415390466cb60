// What the translation of a scenario needs of the language that its model is in.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/ast/scenario.h"
#include "sema/analyze.h"

namespace asmc::sema::avalla {

struct Script {
  std::unique_ptr<ast::Scenario> scenario;
  /// Without blocks.
  ast::Commands commands;
};

/// A variable of a `choose` rule.
struct Choice {
  VariableId variable;
  Span span;
  /// The rule whose text holds it.
  std::string rule;
  /// It ranges over all numbers of its domain.
  bool is_unbounded = false;
};

class Language {
 public:
  virtual ~Language() = default;

  virtual Condition invariant(const ast::InvariantDecl& invariant) = 0;
  virtual Node condition(const ast::Term& term) = 0;
  virtual Node rule(const ast::Rule& rule) = 0;
  virtual Node update(const ast::SetCommand& command) = 0;

  /// Those in the rule that the command names, or else in the model. Nothing after an error.
  virtual std::optional<std::vector<Choice>> choices(const ast::PickCommand& command) = 0;
  virtual Node picked_value(const ast::PickCommand& command, const Choice& choice) = 0;

  /// The functions for which invariants are waived once a scenario has set its last.
  virtual std::vector<FunctionId> inputs() const = 0;
};

}  // namespace asmc::sema::avalla
