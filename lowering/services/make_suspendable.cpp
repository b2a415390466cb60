// Lets agents be suspended.
//
// Rewrites each routine that may block into its resumable form and leaves the others alone; guards
// the places that must not block; and wraps the model's step, so that a move takes up the agent's
// suspended work instead of its program, and runs the callbacks that are due.

#include "lowering/services/callbacks.h"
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
/// Saved runs count it among the codes even where it is never run.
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

enum class Frames : std::uint8_t { None, Possible };

Frames find_frames(const Model& model) {
  bool has_any = false;
  for (const Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      has_any |= node.kind == NodeKind::Await || node.kind == NodeKind::Wait;
    });
  }
  return has_any ? Frames::Possible : Frames::None;
}

/// Makes the rule for a whole move. A strand keeps the program that it began with.
class MoveBuilder {
 public:
  MoveBuilder(Model& model, Resumable& resumable, Frames frames)
      : model_(model), resumable_(resumable), frames_(frames) {}

  RoutineId without_callbacks() {
    const bool is_only = frames_ == Frames::Possible && !model_.modular->has_waits;
    return add_move(is_only ? run_only_strand() : run_sole_strand(call_step()));
  }
  RoutineId with_prompt_callbacks(RoutineId run_callbacks) {
    Node callbacks = make_.when(make_.operate(op::kMayCallBack),
                                make_.call(run_callbacks, nodes(make_.variable(agent_))));
    return add_move(run_sole_strand(make_.par(nodes(call_step(), std::move(callbacks)))));
  }
  RoutineId with_callbacks_as_strands(CodeId runner) { return add_move(run_strands(runner)); }

 private:
  RoutineId add_move(Node body) {
    return model_.routines.add(
        {.kind = RoutineKind::Rule, .parameters = {agent_, program_}, .body = std::move(body)});
  }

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

  Node run_strand(Node program, Node rule) {
    return make_.par(nodes(resumable_.keeping(kept_, std::move(program), std::move(rule)),
                           make_.operate(op::kEndStrand)));
  }

  Node run_sole_strand(Node rule) {
    if (frames_ == Frames::None) {
      return make_.par(nodes(make_.operate(op::kBeginPlainMove),
                             make_.let(kept_, make_.variable(program_), std::move(rule))));
    }
    return make_.when(make_.operate(op::kBeginSoleStrand),
                      run_strand(make_.variable(program_), std::move(rule)));
  }

  /// One loop runs all the strands of a move, so that the programs are called from one place only.
  /// They are the agent's own, and then the callbacks that are due.
  Node run_strands(CodeId runner) {
    const VariableId index = model_.add_variable("index");
    Prelude prelude(model_);
    const Node own = prelude.share(make_.operate(op::kBeginStrands), "strands");
    const Node due = prelude.share(make_.operate(op::kDueCallbacks), "due");
    Node program = make_.branch(make_.less(make_.variable(index), own), make_.variable(program_),
                                make_.node(NodeKind::Closure, nodes(due), runner));
    Node last = make_.branch(make_.is_undef(due), make_.plus(own, -1), own);
    Node indexes =
        make_.operate(op::kIntRange, nodes(make_.integer(0), std::move(last), make_.integer(1)));
    Node strand = make_.par(nodes(make_.operate(op::kBeginStrand, nodes(make_.variable(index))),
                                  run_strand(std::move(program), call_step())));
    return prelude.around(
        make_.loop(QueryKind::Forall, index, std::move(indexes), std::move(strand)));
  }

  Model& model_;
  Resumable& resumable_;
  Frames frames_;
  const Make make_{};
  const VariableId agent_ = model_.add_variable("agent");
  const VariableId program_ = model_.add_variable("program");
  const VariableId kept_ = model_.add_variable("running");
};

}  // namespace

void make_suspendable(Model& model) {
  std::optional<CodeId> runner;
  std::optional<RoutineId> run_callbacks;
  if (model.modular->has_callbacks) {
    runner = add_callback_runner(model);
    run_callbacks = gather_prompt_callbacks(model);
  }
  const Blocking blocking(model);
  Resumable resumable(model, blocking);
  const Frames frames = find_frames(model);
  rewrite_routines(model, blocking, resumable);
  MoveBuilder move(model, resumable, frames);
  model.step = run_callbacks ? move.with_prompt_callbacks(*run_callbacks)
               : runner      ? move.with_callbacks_as_strands(*runner)
                             : move.without_callbacks();
}

}  // namespace asmc::services
