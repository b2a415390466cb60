// Avalla's commands, and the scenario as a whole.
#include "frontend/syntax/asmetal/builder.h"
#include "frontend/syntax/literals.h"

namespace asmc::syntax::asmetal {
namespace {

const ast::Command* build_command(Builder& builder, Parsed::CommandContext* parsed);

const ast::Command* build(Builder& builder, Parsed::SetContext& parsed) {
  auto* command = builder.make<ast::SetCommand>(parsed);
  command->location = build_location(builder, parsed.location());
  command->value = build_term(builder, parsed.term());
  return command;
}

const ast::Command* build(Builder& builder, Parsed::CheckContext& parsed) {
  auto* command = builder.make<ast::CheckCommand>(parsed);
  command->condition = build_term(builder, parsed.term());
  return command;
}

const ast::Command* build(Builder& builder, Parsed::ExecContext& parsed) {
  auto* command = builder.make<ast::ExecCommand>(parsed);
  command->rule = build_rule(builder, parsed.asmRule());
  return command;
}

const ast::Command* build(Builder& builder, Parsed::StepContext& parsed) {
  auto* command = builder.make<ast::StepCommand>(parsed);
  command->until = build_term(builder, parsed.term());
  return command;
}

const ast::Command* build(Builder& builder, Parsed::PickContext& parsed) {
  auto* command = builder.make<ast::PickCommand>(parsed);
  command->variable = builder.name(parsed.variable);
  command->rule = builder.name(parsed.owner);
  command->parameter_domains = build_domains(builder, parsed.domains());
  command->value = build_term(builder, parsed.term());
  return command;
}

const ast::Command* build(Builder& builder, Parsed::NamedBlockContext& parsed) {
  auto* command = builder.make<ast::BlockCommand>(parsed);
  command->name = builder.name(parsed.name);
  command->commands = build_each(builder, parsed.command(), build_command);
  return command;
}

const ast::Command* build(Builder& builder, Parsed::ExecBlockContext& parsed) {
  auto* command = builder.make<ast::ExecBlockCommand>(parsed);
  if (parsed.second) command->scenario = builder.name(parsed.first);
  command->block = builder.name(parsed.second ? parsed.second : parsed.first);
  return command;
}

const ast::Command* build_command(Builder& builder, Parsed::CommandContext* parsed) {
  return dispatch<Parsed::CheckContext, Parsed::SetContext, Parsed::StepContext,
                  Parsed::ExecContext, Parsed::PickContext, Parsed::NamedBlockContext,
                  Parsed::ExecBlockContext>(
      *parsed, [&](auto& alternative) { return build(builder, alternative); });
}

const ast::InvariantDecl* build_invariant(Builder& builder,
                                          Parsed::ScenarioInvariantContext* parsed) {
  auto* invariant = builder.make<ast::InvariantDecl>(*parsed);
  invariant->name = builder.name(parsed->name);
  invariant->condition = build_term(builder, parsed->term());
  return invariant;
}

}  // namespace

void build_scenario(Builder& builder, Parsed::ScenarioContext& parsed, ast::Scenario& scenario) {
  scenario.name = builder.name(parsed.name);
  scenario.model_path = path_of(builder.token(parsed.path));
  scenario.invariants = build_each(builder, parsed.scenarioInvariant(), build_invariant);
  scenario.commands = build_each(builder, parsed.command(), build_command);
}

}  // namespace asmc::syntax::asmetal
