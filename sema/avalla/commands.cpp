#include "sema/avalla/commands.h"

#include <utility>

#include "sema/asmetal/properties.h"
#include "sema/asmetal/rewrite.h"
#include "sema/asmetal/rules.h"
#include "sema/conditions.h"

namespace asmc::sema::avalla {
namespace {

// Inputs of imported files must be set too, so a scenario also sees what the model's file does not.
asmetal::Scope scope_of_scenarios(const asmetal::Context& context) {
  asmetal::Scope scope = context.root().visible;
  asmetal::Scope imported;
  for (const asmetal::Module& module : context.modules) imported.add_all(module.visible);
  scope.domains.merge(imported.domains);
  scope.constants.merge(imported.constants);
  scope.functions.merge(imported.functions);
  scope.rules.merge(imported.rules);
  return scope;
}

}  // namespace

CommandTranslator::CommandTranslator(asmetal::Context& context)
    : context_(context),
      scope_(scope_of_scenarios(context)),
      picks_(context),
      nothing_(add_routine(context.model, RoutineKind::Rule, {}, Build{}.skip())) {
  for (const Condition& invariant : context.model.invariants) allow_waiver(invariant);
}

Scenario CommandTranslator::translate(const ast::Scenario& scenario,
                                      const ast::Commands& commands) {
  Scenario translated{scenario.name.text, context_.sources.path(scenario.file), 1};
  for (const ast::InvariantDecl* invariant : scenario.invariants) {
    translated.invariants.push_back(check_invariant(context_, scope_, *invariant));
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

asmetal::Body CommandTranslator::new_body() const {
  return {.context = context_, .scope = scope_, .may_update_inputs = true};
}

Command CommandTranslator::execute(Node rule, Span span) {
  return {CommandKind::Execute,
          {.text = one_line_text(context_.sources, span),
           .span = span,
           .holds = add_routine(context_.model, RoutineKind::Rule, {}, std::move(rule))}};
}

Command CommandTranslator::test(CommandKind kind, const ast::Term& term) {
  asmetal::Body body = new_body();
  Node holds = check_as(body, term, context_.domains.boolean(), "the condition");
  return {kind, check_of(std::move(holds), term.span).condition};
}

Command CommandTranslator::check_of(Node holds, Span span) {
  return {CommandKind::Check,
          make_condition(context_.model, context_.sources, "", span, std::move(holds))};
}

Command CommandTranslator::sets_of(Stretch stretch, Span span, bool follows_last_step,
                                   const std::vector<Pick>& spent) {
  std::vector<Node> updates;
  for (const ast::Command* command : stretch) {
    if (const auto* set = ast::dyn_cast<ast::SetCommand>(command)) {
      asmetal::Body body = new_body();
      updates.push_back(check_update(body, *set->location, *set->value, set->span));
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
    asmetal::Body body = new_body();
    if (const auto* check = ast::dyn_cast<ast::CheckCommand>(command)) {
      commands.push_back(test(CommandKind::Check, *check->condition));
    } else if (const auto* exec = ast::dyn_cast<ast::ExecCommand>(command)) {
      commands.push_back(execute(check_rule(body, *exec->rule), exec->span));
    } else if (const auto* pick_command = ast::dyn_cast<ast::PickCommand>(command)) {
      std::optional<Pick> pick = picks_.check(body, *pick_command, duration);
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
    Node& is_over = context_.model.routines[commands.back().condition.holds].body;
    const Build build{step.span};
    for (const Pick& pick : picks) {
      is_over = build.branch(pick.stands, std::move(is_over), build.boolean(true));
    }
  }
  for (const Pick& pick : picks) commands.push_back(check_of(pick.stands, pick.span));
}

void CommandTranslator::allow_waiver(const Condition& invariant) {
  Model& model = context_.model;
  std::vector<FunctionId> inputs;
  for (const asmetal::FunctionSymbol& function : context_.functions) {
    if (function.function_class == ast::FunctionClass::Monitored) inputs.push_back(function.stored);
  }
  const auto reads_input = [&](const Node& node) { return asmetal::reads_any(node, inputs); };
  if (!asmetal::reaches(model, model.routines[invariant.holds].body, reads_input)) return;
  if (!waived_.valid()) {
    waived_ = model.functions.add({.name = "waived", .role = Role::Hidden, .shown = false});
  }
  const Build build{invariant.span};
  Node& holds = model.routines[invariant.holds].body;
  holds = build.branch(build.operate(op::kIsTrue, nodes(build.read(waived_))), build.boolean(true),
                       std::move(holds));
}

}  // namespace asmc::sema::avalla
