#include "sema/avalla/commands.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/properties.h"
#include "sema/asmetal/rewrite.h"
#include "sema/asmetal/rules.h"
#include "sema/conditions.h"

namespace asmc::sema::avalla {

CommandTranslator::CommandTranslator(asmetal::Context& context)
    : context_(context),
      picks_(context),
      nothing_(add_routine(context.model, RoutineKind::Rule, {}, Build{}.skip())) {
  for (const Condition& invariant : context.model.invariants) allow_waiver(invariant);
}

Scenario CommandTranslator::translate(const ast::Scenario& scenario,
                                      const ast::Commands& commands) {
  Scenario translated{scenario.name.text, context_.sources.path(scenario.file), 1};
  for (const ast::InvariantDecl* invariant : scenario.invariants) {
    translated.invariants.push_back(check_invariant(context_, context_.root().visible, *invariant));
    allow_waiver(translated.invariants.back());
  }

  const ast::Command* step = nullptr;
  for (Stretch rest = commands;;) {
    const Stretch before_step =
        rest.take_until([](const ast::Command* next) { return ast::isa<ast::StepCommand>(next); });
    const bool is_last = before_step.size() == rest.size();
    translated.commands.push_back(sets_of(before_step,
                                          step != nullptr ? step->span : scenario.name.span,
                                          is_last && step != nullptr));
    const Stretch stretch = rest.take_front(before_step.size() + 1);
    add_others(stretch, translated.commands);
    if (is_last) return translated;
    step = stretch.back();
    rest = rest.drop_front(stretch.size());
  }
}

asmetal::Body CommandTranslator::new_body() const {
  return {.context = context_, .scope = context_.root().visible, .may_update_inputs = true};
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
  return {kind, make_condition(context_.model, context_.sources, "", term.span, std::move(holds))};
}

Command CommandTranslator::sets_of(Stretch stretch, Span span, bool follows_last_step) {
  std::vector<Node> updates;
  for (const ast::Command* command : stretch) {
    if (const auto* set = ast::dyn_cast<ast::SetCommand>(command)) {
      asmetal::Body body = new_body();
      updates.push_back(check_update(body, *set->location, *set->value, set->span));
    }
  }
  if (!updates.empty()) {
    // In sequence, so that of two values for one location the later one counts.
    const Span first = updates.front().span;
    return execute(Build{first}.seq(std::move(updates)), first);
  }
  if (follows_last_step && waived_.valid()) {
    const Build build{span};
    return execute(build.update(build.read(waived_), build.boolean(true)), span);
  }
  return {CommandKind::Execute, {.span = span, .holds = nothing_}};
}

void CommandTranslator::add_others(Stretch stretch, std::vector<Command>& commands) {
  std::vector<Command> before_step;
  for (const ast::Command* command : stretch) {
    asmetal::Body body = new_body();
    if (const auto* check = ast::dyn_cast<ast::CheckCommand>(command)) {
      commands.push_back(test(CommandKind::Check, *check->condition));
    } else if (const auto* exec = ast::dyn_cast<ast::ExecCommand>(command)) {
      commands.push_back(execute(check_rule(body, *exec->rule), exec->span));
    } else if (const auto* pick_command = ast::dyn_cast<ast::PickCommand>(command)) {
      std::optional<Pick> pick = picks_.check(body, *pick_command);
      if (!pick) continue;
      commands.push_back(execute(std::move(pick->fix), command->span));
      before_step.push_back(
          {CommandKind::Check, make_condition(context_.model, context_.sources, "", command->span,
                                              std::move(pick->is_possible))});
    } else if (const auto* step = ast::dyn_cast<ast::StepCommand>(command)) {
      llvm::append_range(commands, before_step);
      commands.push_back(step->until != nullptr
                             ? test(CommandKind::StepUntil, *step->until)
                             : Command{CommandKind::Step,
                                       {.text = "step", .span = step->span, .holds = nothing_}});
    }
  }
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
