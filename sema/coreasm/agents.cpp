// How a run begins, what an agent does in a step, and the rules that control agents.
#include "frontend/diagnostics/coreasm.h"
#include "sema/conditions.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/translate.h"
#include "sema/ir/closures.h"

namespace asmc::sema::coreasm {
namespace {

Node status_of(Context& context, std::optional<FunctionId>& function, const char* name,
               const Node& agent) {
  if (!function) function = add_hidden_function(context.model, name, 1, Role::Controlled);
  return Build{agent.span}.read(*function, nodes(agent));
}

Node program_of(Context& context, const Node& agent) {
  return apply_symbol(context, *context.kernel.program, nodes(agent), agent.span);
}

Node membership_of(Context& context, const Node& agent) {
  return apply_symbol(context, *context.kernel.agents, nodes(agent), agent.span);
}

Node control(Context& context, ast::AgentControl action, const Node& agent, const Build& build) {
  auto& status = context.agent_status;
  const Node passed_over = status_of(context, status.passed_over, "agent_suspended", agent);
  const Node terminated = status_of(context, status.terminated, "agent_terminated", agent);
  if (action == ast::AgentControl::Suspend) return build.update(passed_over, build.boolean(true));
  if (action == ast::AgentControl::Terminate) {
    return build.par(nodes(build.update(program_of(context, agent), build.undef()),
                           build.update(passed_over, build.boolean(true)),
                           build.update(terminated, build.boolean(true))));
  }
  return build.branch(
      and_then(operate(op::kIsTrue, passed_over), build.negate(operate(op::kIsTrue, terminated))),
      build.update(passed_over, build.undef()),
      build.fail("the agent {} is not suspended, so it cannot be resumed", nodes(agent)));
}

/// The rule that the one `init` or `main` declaration names; null if there is none, or a fault.
template <class Declaration>
Symbol* named_program(Context& context, const char* keyword) {
  const auto declarations = declarations_of<Declaration>(*context.scope.names);
  if (declarations.empty()) return nullptr;
  if (declarations.size() > 1) {
    context.diagnostics.report(declarations[1]->span, diag::coreasm::kDuplicateClause, keyword)
        .note(declarations[0]->span, "the first one is here");
  }
  const ast::Name& name = declarations[0]->rule;
  const auto is_rule = [](const Symbol& symbol) { return symbol.kind == SymbolKind::Rule; };
  Symbol* rule = context.find(name.text);
  if (rule == nullptr || !is_rule(*rule)) {
    context.diagnostics.report(name.span, diag::coreasm::kProgramNotARule, keyword, name.text)
        .suggest(name.text, context.visible_names(is_rule));
    return nullptr;
  }
  if (parameter_count(*rule) != 0) {
    context.diagnostics.report(name.span, diag::coreasm::kProgramWithParameters, keyword, name.text)
        .note(rule->span, "it is declared here");
  }
  return rule;
}

std::vector<Node> start_declared_agents(Context& context) {
  std::vector<Node> updates;
  // Translating a program may add symbols.
  for (std::size_t index = 0; index < context.symbols.size(); ++index) {
    const Symbol& symbol = context.symbols[index];
    const auto* declaration = ast::dyn_cast_or_null<ast::AgentDecl>(symbol.declaration);
    if (declaration == nullptr) continue;
    const Build build{declaration->span};
    const TopLevel top_level(context, *symbol.home);
    const Node agent = build.literal(symbol.element);
    Node program =
        close_rule(context.model, symbol.name, {}, translate(context, *declaration->program));
    updates.push_back(build.update(membership_of(context, agent), build.boolean(true)));
    updates.push_back(build.update(program_of(context, agent), std::move(program)));
  }
  return updates;
}

/// The init rule; preceded by what `agent` and `main` ask for, which it may then override.
Node first_program(Context& context, Symbol& init, Symbol* main) {
  const Build build{init.span};
  std::vector<Node> updates = start_declared_agents(context);
  if (updates.empty() && main == nullptr) return code_literal(context, init, build.span);
  updates.push_back(
      build.update(program_of(context, build.variable(context.kernel.self)),
                   code_literal(context, main != nullptr ? *main : init, build.span)));
  return close_rule(
      context.model, init.name, {},
      build.seq(nodes(build.par(std::move(updates)), build.call(rule_routine(context, init)))));
}

void define_start(Context& context, Symbol& init, Symbol* main, Routine& routine) {
  const Build build{routine.span};
  const Node first_agent = build.literal(context.kernel.agents->element);
  std::vector<Node> rules =
      nodes(build.update(program_of(context, first_agent), first_program(context, init, main)));
  for (std::size_t index = 0; index < context.symbols.size(); ++index) {
    Symbol& symbol = context.symbols[index];
    if (symbol.initially) rules.push_back(initial_updates(context, symbol));
  }
  routine.body = build.seq(std::move(rules));
}

void define_step(Context& context, Routine& routine) {
  // The scheduler makes this call, so it has no place in the text.
  const Build build;
  const VariableId agent = context.temporary("agent");
  const VariableId program = context.temporary("program");
  routine.parameters = {agent, program};
  Node move = context.extension->move(build.node(NodeKind::Invoke, nodes(build.variable(program))));
  routine.body = build.let(context.kernel.self, build.variable(agent),
                           hide_step_signals(context, std::move(move)));
}

}  // namespace

Node translate(Context& context, const ast::AgentControlRule& rule) {
  const Build build{rule.span};
  if (rule.control != ast::AgentControl::Shutdown) {
    return context.share(translate(context, *rule.agent), "agent", [&](const Node& agent) {
      return control(context, rule.control, agent, build);
    });
  }
  const VariableId agent = context.temporary("agent");
  Node leave = build.update(membership_of(context, build.variable(agent)), build.boolean(false));
  return build.loop(QueryKind::Forall, agent,
                    members_of(context, *context.kernel.agents, rule.span), std::move(leave));
}

void define_run(Context& context, const ast::Unit& unit) {
  if (!unit.is_module && declarations_of<ast::InitRuleDecl>(*context.scope.names).empty() &&
      !unit.name.empty()) {
    context.diagnostics.report(unit.name.span, diag::coreasm::kMissingInit)
        .hint("'init R' makes the rule R the program of the first agent");
  }
  Symbol* init = named_program<ast::InitRuleDecl>(context, "init");
  Symbol* main = named_program<ast::MainRuleDecl>(context, "main");
  if (init == nullptr) return;
  // The init rule is translated first, so that functions are numbered in the order of their use.
  rule_routine(context, *init);
  const Routine heading{.span = init->span, .kind = RoutineKind::Rule};
  context.model.start = context.defer_routine(
      heading,
      [&context, init, main](Routine& routine) { define_start(context, *init, main, routine); },
      Phase::Unused);
  // No text calls a program, so the step has no position.
  context.model.step = context.defer_routine(
      {.kind = RoutineKind::Rule}, [&](Routine& routine) { define_step(context, routine); },
      Phase::Unused);
  context.defer(Phase::WholeStates, [&] {
    context.model.scheduling = {.agents = function_of(context, *context.kernel.agents, 1),
                                .program = function_of(context, *context.kernel.program, 1),
                                .suspended = context.agent_status.passed_over,
                                .policy = context.settings.policy};
  });
}

}  // namespace asmc::sema::coreasm
