// Where all that a Seq must undo at its end is a few functions without arguments, has it keep them
// in variables and never write them:
//
//   seq isolating n (repeat commit (n := n + 1))
//   seq holding n (repeat commit (n := n + 1))
//
// It then needs no scope, and its other writes need not record who wrote last.

#include <algorithm>
#include <utility>
#include <vector>

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Holder {
 public:
  explicit Holder(const Program& program) : program_(program), effects_(program) {}

  void visit(Node& node) const {
    if (node.kind == Kind::Seq && !is_in_place_seq(node)) plan_sequence(node);
    for (Node& child : node.children) visit(child);
  }

 private:
  void plan_sequence(Node& seq) const {
    SeqPlan& plan = revise<SeqPlan>(seq);
    std::vector<FunctionId> isolated =
        plan.isolated.empty() ? effects_.of(seq).writes.members() : plan.isolated;
    const auto can_hold = [&](FunctionId function) {
      return program_.is_plain_field(function) && is_used_openly(seq.children[0], function, false);
    };
    if (isolated.size() > program_.thresholds.most_held_fields ||
        !std::ranges::all_of(isolated, can_hold))
      return;
    plan.isolated = std::move(isolated);
    plan.writes = SeqWrites::Held;
    if (plan.undo == Undo::First) relieve(seq.children[0]);
  }

  /// Whether the text shows every use, each write is final, and no clash can be left in the log.
  bool is_used_openly(const Node& node, FunctionId field, bool is_in_scope) const {
    if (node.kind == Kind::Commit && plan_of<CommitPlan>(node).tolerant &&
        plan_of<CommitPlan>(node).uses_log)
      return false;
    if (node.kind == Kind::Call) {
      const Effects& callee = effects_.of(node.routine);
      if (callee.reads.contains(field) || callee.writes.contains(field)) return false;
    }
    if (node.function == field && node.kind != Kind::Read &&
        (node.kind != Kind::Update || plan_of<UpdatePlan>(node).route != Route::Register ||
         is_in_scope)) {
      return false;
    }
    return std::ranges::all_of(node.children, [&](const Node& child) {
      return is_used_openly(child, field, is_in_scope || node.opens_scope());
    });
  }

  /// Notes that nothing isolates the node's writes any more.
  static void relieve(Node& node) {
    if (node.kind == Kind::Commit) revise<CommitPlan>(node).undo = Undo::First;
    if (node.kind == Kind::Seq) revise<SeqPlan>(node).undo = Undo::First;
    if (node.kind == Kind::Seq && !is_in_place_seq(node)) return;
    for (Node& child : node.children) relieve(child);
  }

  const Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void hold_isolated_fields(Program& program) {
  const Holder holder(program);
  for (Routine& routine : program.routines) holder.visit(routine.body);
}

}  // namespace asmc::loops
