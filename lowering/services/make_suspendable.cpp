// Lets agents be suspended.
//
// Rewrites each routine that may block into its resumable form and leaves the others alone; guards
// the places that must not block; and wraps the model's step, so that a move takes up the agent's
// suspended work instead of its program, and runs the callbacks that are due.

#include "lowering/services/conduits.h"
#include "lowering/services/passes.h"
#include "lowering/services/resumable.h"

namespace asmc::services {
namespace {

/// Gives a rule an empty frame of its own, and fails if it leaves anything there.
Node must_finish(Model& model, Node rule, const char* place) {
  const Make make{rule.span};
  const VariableId outer = model.add_variable("outer_frame");
  Node refuse = make.fail(std::string("a rule value waits for an answer ") + place);
  return make.let(outer, make.take_frame(),
                  make.par(nodes(make.on_suspension(std::move(rule), std::move(refuse)),
                                 make.put_frame(make.variable(outer)))));
}

void rewrite_routines(Model& model, const Blocking& blocking, Resumable& resumable) {
  Variables live;
  const auto guard = [&](Node& node) {
    for (std::size_t position = 0; position < node.children.size(); ++position) {
      const char* place = forbidding_place(node, position);
      Node& rule = node.children[position];
      if (place != nullptr && blocking.may_block(rule)) {
        rule = must_finish(model, resumable.rewrite(std::move(rule), live), place);
      }
    }
  };
  rewrite_bodies(model, [&](RoutineId, Node& body) {
    rewrite_nodes(body, guard);
    if (blocking.may_block(body)) body = resumable.rewrite(std::move(body), live);
    rewrite_nodes(body, [](Node& node) {
      if (node.kind == NodeKind::Synchronous) node = Node(std::move(node.children.front()));
    });
  });
}

/// A rule value that captures a list of callbacks, each with its outputs, and runs them in turn.
CodeId add_callback_runner(Model& model) {
  const Make make{};
  const VariableId due = model.add_variable("due");
  const VariableId next = model.add_variable("next");
  Node call = make.node(NodeKind::Invoke, nodes(make.item(make.variable(next), 0),
                                                make.item(make.variable(next), 1)));
  const RoutineId routine = model.routines.add(
      {.kind = RoutineKind::Rule,
       .parameters = {due},
       .body = make.loop(QueryKind::Foreach, next, make.variable(due), std::move(call))});
  return model.codes.add({.name = "when done", .captures = 1, .routines = {routine}});
}

/// Makes the rule for a whole move. A strand keeps the program that it began with.
class MoveBuilder {
 public:
  MoveBuilder(Model& model, Resumable& resumable) : model_(model), resumable_(resumable) {}

  RoutineId build(std::optional<CodeId> callback_runner) {
    Node body = callback_runner             ? run_with_callbacks(*callback_runner)
                : model_.modular->has_waits ? run_with_waits()
                                            : run_only_strand();
    return model_.routines.add(
        {.kind = RoutineKind::Rule, .parameters = {agent_, program_}, .body = std::move(body)});
  }

 private:
  Node call_step() const {
    return make_.call(*model_.step, nodes(make_.variable(agent_), make_.variable(kept_)));
  }

  Node run_only_strand() {
    const auto conduit = Conduit::of_variable(kept_);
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
    const VariableId index = model_.add_variable("index");
    Prelude prelude(model_);
    const Node own = prelude.share(make_.operate(op::kBeginStrands), "strands");
    const Node due = prelude.share(make_.operate(op::kDueCallbacks), "due");
    Node program = make_.branch(make_.less(make_.variable(index), own), make_.variable(program_),
                                make_.node(NodeKind::Closure, nodes(due), runner));
    Node last = make_.branch(make_.is_undef(due), make_.plus(own, -1), own);
    Node indexes =
        make_.operate(op::kIntRange, nodes(make_.integer(0), std::move(last), make_.integer(1)));
    return prelude.around(make_.loop(QueryKind::Forall, index, std::move(indexes),
                                     run_strand(make_.variable(index), std::move(program))));
  }

  Model& model_;
  Resumable& resumable_;
  const Make make_{};
  const VariableId agent_ = model_.add_variable("agent");
  const VariableId program_ = model_.add_variable("program");
  const VariableId kept_ = model_.add_variable("running");
};

}  // namespace

void make_suspendable(Model& model) {
  std::optional<CodeId> callback_runner;
  if (model.modular->has_callbacks) callback_runner = add_callback_runner(model);
  const Blocking blocking(model);
  Resumable resumable(model, blocking);
  rewrite_routines(model, blocking, resumable);
  model.step = MoveBuilder(model, resumable).build(callback_runner);
}

}  // namespace asmc::services
