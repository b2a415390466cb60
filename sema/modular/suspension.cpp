#include "sema/modular/suspension.h"

#include "sema/modular/frames.h"
#include "sema/modular/resumable.h"

namespace asmc::sema::modular {
namespace {

/// Gives a rule an empty frame of its own, and fails if it leaves anything there.
Node must_finish(Context& context, Node rule, const char* place) {
  const Frames make(rule.span);
  const VariableId outer = context.temporary("outer_frame");
  Node refuse = make.fail(std::string("a rule value waits for an answer ") + place);
  return make.let(outer, make.take_frame(),
                  make.par(nodes(make.on_suspension(std::move(rule), std::move(refuse)),
                                 make.put_frame(make.variable(outer)))));
}

void rewrite_routines(Context& context) {
  const Blocking blocking(context.model);
  Resumable resumable(context, blocking);
  Variables live;
  const auto guard = [&](Node& node) {
    for (std::size_t position = 0; position < node.children.size(); ++position) {
      const char* place = forbidding_place(node, position);
      Node& rule = node.children[position];
      const Blocks blocks = place != nullptr ? blocking.of(rule) : Blocks::Never;
      if (blocks == Blocks::ByItsText) blocking.report(rule, place, context.diagnostics);
      if (blocks == Blocks::ThroughValue) {
        rule = must_finish(context, resumable.rewrite(std::move(rule), live), place);
      }
    }
  };
  rewrite_bodies(context.model, [&](RoutineId, Node& body) {
    rewrite_nodes(body, guard);
    if (blocking.may_block(body)) body = resumable.rewrite(std::move(body), live);
    rewrite_nodes(body, [](Node& node) {
      if (is(node, kSynchronous)) node = Node(std::move(node.children.front()));
    });
  });
}

/// A rule value that captures a list of callbacks, each with its outputs, and runs them in turn.
CodeId add_callback_runner(Context& context) {
  const Make make{};
  const VariableId due = context.temporary("due");
  const VariableId next = context.temporary("next");
  Node call = make.node(NodeKind::Invoke, nodes(make.item(make.variable(next), 0),
                                                make.item(make.variable(next), 1)));
  const RoutineId routine = context.model.routines.add(
      {.kind = RoutineKind::Rule,
       .parameters = {due},
       .body = make.loop(NodeKind::Foreach, next, make.variable(due), std::move(call))});
  return context.model.codes.add({.name = "when done", .captures = 1, .routines = {routine}});
}

Node run_strand(const Make& make, Node index, Node move) {
  return make.par(nodes(make.operate(op::kBeginStrand, nodes(std::move(index))), std::move(move),
                        make.operate(op::kEndStrand)));
}

/// One loop runs all the strands of a move, so that the programs are called from one place only.
/// They are the agent's own, and then the callbacks that are due.
Node run_with_callbacks(Context& context, CodeId runner, const Node& agent, Node program) {
  const Make make{};
  const VariableId index = context.temporary("index");
  Bindings bindings(context.model);
  const Node own = bindings.share(make.operate(op::kBeginStrands), "strands");
  const Node due = bindings.share(make.operate(op::kDueCallbacks), "due");
  program = make.branch(make.less(make.variable(index), own), std::move(program),
                        make.node(NodeKind::Closure, nodes(due), runner));
  Node last = make.branch(make.is_undef(due), make.plus(own, -1), own);
  Node indexes =
      make.operate(op::kIntRange, nodes(make.integer(0), std::move(last), make.integer(1)));
  Node move = make.call(*context.model.step, nodes(agent, std::move(program)));
  return bindings.around(make.loop(NodeKind::Forall, index, std::move(indexes),
                                   run_strand(make, make.variable(index), std::move(move))));
}

/// Without callbacks, an agent has one strand at most.
Node run_alone(Context& context, const Node& agent, Node program) {
  const Make make{};
  Node move = make.call(*context.model.step, nodes(agent, std::move(program)));
  if (!plan_of(context).has_waits) {
    return make.par(nodes(make.operate(op::kBeginOnlyStrand), std::move(move),
                          make.operate(op::kEndOnlyStrand)));
  }
  return make.when(make.less(make.integer(0), make.operate(op::kBeginStrands)),
                   run_strand(make, make.integer(0), std::move(move)));
}

void wrap_step(Context& context, std::optional<CodeId> callback_runner) {
  const Make make{};
  const std::vector<VariableId> parameters{context.temporary("agent"),
                                           context.temporary("program")};
  const Node agent = make.variable(parameters[0]);
  const Node program = make.variable(parameters[1]);
  Node body = callback_runner ? run_with_callbacks(context, *callback_runner, agent, program)
                              : run_alone(context, agent, program);
  context.model.step = context.model.routines.add(
      {.kind = RoutineKind::Rule, .parameters = parameters, .body = std::move(body)});
}

}  // namespace

void make_suspendable(Context& context) {
  std::optional<CodeId> callback_runner;
  if (plan_of(context).has_callbacks) callback_runner = add_callback_runner(context);
  rewrite_routines(context);
  wrap_step(context, callback_runner);
}

}  // namespace asmc::sema::modular
