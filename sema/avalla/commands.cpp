#include "sema/avalla/commands.h"

#include <utility>

#include "frontend/diagnostics/avalla.h"
#include "sema/asmetal/rewrite.h"
#include "sema/avalla/picks.h"
#include "sema/conditions.h"
#include "sema/ir/build.h"

namespace asmc::sema::avalla {
namespace {

/// Serves all the scenarios of one model.
class CommandTranslator {
 public:
  CommandTranslator(Model& model, Language& language, const Sources& sources,
                    Diagnostics& diagnostics);

  /// `commands` are the scenario's, without blocks.
  Scenario translate(const ast::Scenario& scenario, const ast::Commands& commands);
  /// After the last scenario.
  void finish() { picks_.narrow_ranges(); }

 private:
  using Stretch = llvm::ArrayRef<const ast::Command*>;

  Command execute(Node rule, Span span);
  Command test(CommandKind kind, const ast::Term& term);
  Command check_of(Node holds, Span span);
  Command sets_of(Stretch stretch, Span span, bool follows_last_step,
                  const std::vector<Pick>& spent);
  std::vector<Pick> add_others(Stretch stretch, std::vector<Command>& commands);
  void add_step(const ast::StepCommand& step, const std::vector<Pick>& picks,
                std::vector<Command>& commands);
  void allow_waiver(const Condition& invariant);

  Model& model_;
  Language& language_;
  const Sources& sources_;
  Picks picks_;
  RoutineId nothing_;
  /// True once the scenario has no more inputs, so that invariants on them no longer apply.
  FunctionId waived_;
};

CommandTranslator::CommandTranslator(Model& model, Language& language, const Sources& sources,
                                     Diagnostics& diagnostics)
    : model_(model),
      language_(language),
      sources_(sources),
      picks_(model, language, diagnostics),
      nothing_(add_routine(model, RoutineKind::Rule, {}, Build{}.skip())) {
  for (const Condition& invariant : model.invariants) allow_waiver(invariant);
}

Scenario CommandTranslator::translate(const ast::Scenario& scenario,
                                      const ast::Commands& commands) {
  Scenario translated{scenario.name.text, sources_.path(scenario.file), 1};
  for (const ast::InvariantDecl* invariant : scenario.invariants) {
    translated.invariants.push_back(language_.invariant(*invariant));
    allow_waiver(translated.invariants.back());
  }

  const ast::Command* step = nullptr;
  std::vector<Pick> picks;
  for (Stretch rest = commands;;) {
    const Stretch before_step =
        rest.take_until([](const ast::Command* next) { return ast::isa<ast::StepCommand>(next); });
    const bool is_last = before_step.size() == rest.size();
    translated.commands.push_back(sets_of(before_step,
                                          step != nullptr ? step->span : scenario.name.span,
                                          is_last && step != nullptr, picks));
    const Stretch stretch = rest.take_front(before_step.size() + 1);
    picks = add_others(stretch, translated.commands);
    if (is_last) return translated;
    step = stretch.back();
    rest = rest.drop_front(stretch.size());
  }
}

Command CommandTranslator::execute(Node rule, Span span) {
  return {CommandKind::Execute,
          {.text = one_line_text(sources_, span),
           .span = span,
           .holds = add_routine(model_, RoutineKind::Rule, {}, std::move(rule))}};
}

Command CommandTranslator::test(CommandKind kind, const ast::Term& term) {
  return {kind, check_of(language_.condition(term), term.span).condition};
}

Command CommandTranslator::check_of(Node holds, Span span) {
  return {CommandKind::Check, make_condition(model_, sources_, "", span, std::move(holds))};
}

Command CommandTranslator::sets_of(Stretch stretch, Span span, bool follows_last_step,
                                   const std::vector<Pick>& spent) {
  std::vector<Node> updates;
  for (const ast::Command* command : stretch) {
    if (const auto* set = ast::dyn_cast<ast::SetCommand>(command)) {
      updates.push_back(language_.update(*set));
    }
  }
  const Build build{updates.empty() ? span : updates.front().span};
  if (updates.empty() && follows_last_step && waived_.valid()) {
    updates.push_back(build.update(build.read(waived_), build.boolean(true)));
  }
  for (const Pick& pick : spent) updates.push_back(pick.release);
  // In sequence, so that of two values for one location the later one counts.
  Command sets = updates.empty() ? Command{CommandKind::Execute, {.span = span, .holds = nothing_}}
                                 : execute(build.seq(std::move(updates)), build.span);
  sets.condition.name = "set";
  return sets;
}

std::vector<Pick> CommandTranslator::add_others(Stretch stretch, std::vector<Command>& commands) {
  const auto* step = stretch.empty() ? nullptr : ast::dyn_cast<ast::StepCommand>(stretch.back());
  const Duration duration =
      step != nullptr && step->until != nullptr ? Duration::ManySteps : Duration::OneStep;
  std::vector<Pick> picks;
  for (const ast::Command* command : stretch) {
    if (const auto* check = ast::dyn_cast<ast::CheckCommand>(command)) {
      commands.push_back(test(CommandKind::Check, *check->condition));
    } else if (const auto* exec = ast::dyn_cast<ast::ExecCommand>(command)) {
      commands.push_back(execute(language_.rule(*exec->rule), exec->span));
    } else if (const auto* pick_command = ast::dyn_cast<ast::PickCommand>(command)) {
      std::optional<Pick> pick = picks_.check(*pick_command, duration);
      if (!pick) continue;
      commands.push_back(execute(pick->fix, pick->span));
      picks.push_back(std::move(*pick));
    }
  }
  if (step != nullptr) add_step(*step, picks, commands);
  return picks;
}

void CommandTranslator::add_step(const ast::StepCommand& step, const std::vector<Pick>& picks,
                                 std::vector<Command>& commands) {
  for (const Pick& pick : picks) commands.push_back(check_of(pick.is_possible, pick.span));
  if (step.until == nullptr) {
    commands.push_back({CommandKind::Step, {.text = "step", .span = step.span, .holds = nothing_}});
  } else {
    commands.push_back(test(CommandKind::StepUntil, *step.until));
    // The wait also ends when a pick lapses, which the check after it then reports.
    Node& is_over = model_.routines[commands.back().condition.holds].body;
    const Build build{step.span};
    for (const Pick& pick : picks) {
      is_over = build.branch(pick.stands, std::move(is_over), build.boolean(true));
    }
  }
  for (const Pick& pick : picks) commands.push_back(check_of(pick.stands, pick.span));
}

void CommandTranslator::allow_waiver(const Condition& invariant) {
  const std::vector<FunctionId> inputs = language_.inputs();
  const auto reads_input = [&](const Node& node) { return asmetal::reads_any(node, inputs); };
  if (!asmetal::reaches(model_, model_.routines[invariant.holds].body, reads_input)) return;
  if (!waived_.valid()) {
    waived_ = model_.functions.add({.name = "waived", .role = Role::Hidden, .shown = false});
  }
  const Build build{invariant.span};
  Node& holds = model_.routines[invariant.holds].body;
  holds = build.branch(build.operate(op::kIsTrue, nodes(build.read(waived_))), build.boolean(true),
                       std::move(holds));
}

}  // namespace

void add_scenarios(Model& model, const std::vector<const Script*>& scripts, Language& language,
                   const Sources& sources, Diagnostics& diagnostics) {
  CommandTranslator translator(model, language, sources, diagnostics);
  for (const Script* script : scripts) {
    const ast::Scenario& scenario = *script->scenario;
    const std::size_t errors = diagnostics.error_count();
    if (!model.step) {
      diagnostics.report(scenario.model_path.span, diag::avalla::kNoMainRule, model.name);
      continue;
    }
    Scenario translated = translator.translate(scenario, script->commands);
    if (diagnostics.error_count() == errors) model.scenarios.push_back(std::move(translated));
  }
  translator.finish();
}

}  // namespace asmc::sema::avalla
