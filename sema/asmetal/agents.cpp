#include "sema/asmetal/agents.h"

#include <utility>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/asmetal/extents.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

VariableId self_variable(Context& context) {
  VariableId& self = context.agents.self;
  if (!self.valid()) self = context.model.variables.add({"self", Binding::Dynamic});
  return self;
}

RoutineId run_routine(Context& context) {
  Agents& agents = context.agents;
  if (!agents.run.valid()) {
    agents.run = add_routine(context.model, RoutineKind::Rule,
                             {context.model.variables.add({"agent"})}, Build{}.skip());
    agents.run_code =
        context.model.codes.add({.name = "program", .captures = 1, .routines = {agents.run}});
  }
  return agents.run;
}

// A program for `Agent` itself is not that of the members of its subsets.
Node belongs_exactly(Context& context, const Domain* domain, const Node& agent) {
  const Build build{agent.span};
  DomainList subsets;
  for (const Extent& extent : context.extents) {
    if (extent.domain->parent == domain) subsets.push_back(extent.domain);
  }
  Node belongs = is_or_becomes_member(context, domain, agent);
  for (const Domain* subset : subsets) {
    belongs = build.branch(is_or_becomes_member(context, subset, agent), build.boolean(false),
                           std::move(belongs));
  }
  return belongs;
}

// `choose` gives the node for the agents of one program.
Node by_program(Context& context, const Node& agent, Node otherwise,
                llvm::function_ref<Node(const AgentProgram&)> choose) {
  for (const AgentProgram& program : context.agents.programs) {
    otherwise = Build{program.rule.span}.branch(belongs_exactly(context, program.domain, agent),
                                                choose(program), std::move(otherwise));
  }
  return otherwise;
}

}  // namespace

Node self_term(Context& context, Span span) { return Build{span}.variable(self_variable(context)); }

Node program_term(Context& context, Node agent) {
  run_routine(context);
  const Build build{agent.span};
  return build.node(NodeKind::Closure, nodes(std::move(agent)), context.agents.run_code);
}

void schedule_agents(Context& context) {
  Model& model = context.model;
  const Build build{context.root().unit->name.span};
  const VariableId agent = model.variables.add({"agent"});
  const Node agent_term = build.variable(agent);

  Node program = by_program(context, agent_term, build.undef(),
                            [&](const AgentProgram&) { return program_term(context, agent_term); });
  const RoutineId initial = add_routine(model, RoutineKind::Term, {agent}, std::move(program));
  const FunctionId programs = model.functions.add({.name = "program",
                                                   .role = Role::Static,
                                                   .shown = false,
                                                   .parameters = {kAnyType},
                                                   .initial = initial});
  model.scheduling = Scheduling{universe_of(context, context.domains.agent()), programs};
  Node move = build.call(run_routine(context), nodes(agent_term));
  model.step = add_routine(model, RoutineKind::Rule, {agent, model.variables.add({"program"})},
                           std::move(move));
}

void finish_agents(Context& context) {
  const RoutineId run = context.agents.run;
  if (!run.valid()) return;
  const Build build{context.root().unit->name.span};
  const Node agent = build.variable(context.model.routines[run].parameters.front());
  Node rule = by_program(context, agent, build.fail("the agent {} has no program", nodes(agent)),
                         [](const AgentProgram& program) { return program.rule; });
  context.model.routines[run].body = build.let(self_variable(context), agent, std::move(rule));
}

}  // namespace asmc::sema::asmetal
