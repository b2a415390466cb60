#include "sema/modular/suspension.h"

#include "sema/modular/conduits.h"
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

void rewrite_routines(Context& context, const Blocking& blocking, Resumable& resumable) {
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

/// Makes the rule for a whole move. A strand keeps the program that it began with.
class MoveBuilder {
 public:
  MoveBuilder(Context& context, Resumable& resumable) : context_(context), resumable_(resumable) {}

  RoutineId build(std::optional<CodeId> callback_runner) {
    Node body = callback_runner               ? run_with_callbacks(*callback_runner)
                : plan_of(context_).has_waits ? run_with_waits()
                                              : run_only_strand();
    return context_.model.routines.add(
        {.kind = RoutineKind::Rule, .parameters = {agent_, program_}, .body = std::move(body)});
  }

 private:
  Node call_step() const {
    return make_.call(*context_.model.step, nodes(make_.variable(agent_), make_.variable(kept_)));
  }

  Node run_only_strand() {
    const auto conduit = Conduit::of_variable(context_, kept_);
    Node program =
        make_.operate(op::kBeginOnlyStrand, nodes(conduit.into(make_.variable(program_))));
    return make_.let(kept_, conduit.out_of(std::move(program)),
                     make_.par(nodes(call_step(), make_.operate(op::kEndOnlyStrand))));
  }

  Node run_strand(Node index, Node program) {
    return make_.par(nodes(make_.operate(op::kBeginStrand, nodes(std::move(index))),
                           resumable_.keeping(kept_, std::move(program), call_step()),
                           make_.operate(op::kEndStrand)));
  }

  Node run_with_waits() {
    return make_.when(make_.less(make_.integer(0), make_.operate(op::kBeginStrands)),
                      run_strand(make_.integer(0), make_.variable(program_)));
  }

  /// One loop runs all the strands of a move, so that the programs are called from one place only.
  /// They are the agent's own, and then the callbacks that are due.
  Node run_with_callbacks(CodeId runner) {
    const VariableId index = context_.temporary("index");
    Bindings bindings(context_.model);
    const Node own = bindings.share(make_.operate(op::kBeginStrands), "strands");
    const Node due = bindings.share(make_.operate(op::kDueCallbacks), "due");
    Node program = make_.branch(make_.less(make_.variable(index), own), make_.variable(program_),
                                make_.node(NodeKind::Closure, nodes(due), runner));
    Node last = make_.branch(make_.is_undef(due), make_.plus(own, -1), own);
    Node indexes =
        make_.operate(op::kIntRange, nodes(make_.integer(0), std::move(last), make_.integer(1)));
    return bindings.around(make_.loop(NodeKind::Forall, index, std::move(indexes),
                                      run_strand(make_.variable(index), std::move(program))));
  }

  Context& context_;
  Resumable& resumable_;
  const Make make_{};
  const VariableId agent_ = context_.temporary("agent");
  const VariableId program_ = context_.temporary("program");
  const VariableId kept_ = context_.temporary("running");
};

}  // namespace

void make_suspendable(Context& context) {
  std::optional<CodeId> callback_runner;
  if (plan_of(context).has_callbacks) callback_runner = add_callback_runner(context);
  const Blocking blocking(context.model);
  Resumable resumable(context, blocking);
  rewrite_routines(context, blocking, resumable);
  context.model.step = MoveBuilder(context, resumable).build(callback_runner);
}

}  // namespace asmc::sema::modular
