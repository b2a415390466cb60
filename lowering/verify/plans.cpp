// Checks that what the plans of reads, variables, loops and collections assume is still so.

#include "lowering/analysis/collections.h"
#include "lowering/analysis/loans.h"
#include "lowering/analysis/rounds.h"
#include "lowering/verify/checks.h"

namespace asmc::loops::verify {
namespace {

/// What the nodes around one allow it.
struct Allowance {
  bool may_be_borrowed = false;
  bool may_be_reused = false;
};

class PlanChecker {
 public:
  explicit PlanChecker(const Subject& subject)
      : program_(subject.program), effects_(subject.effects) {}

  void check(const Node& node, Allowance allowance) const {
    if (is_decided(node.plan)) check_plan(node, allowance);
    allowance.may_be_reused = allowance.may_be_reused && keeps_starting_state(node);
    const bool is_lent = allowance.may_be_borrowed;
    for (const Node& child : node.children) {
      allowance.may_be_borrowed =
          is_borrowed(child) && (node.kind == Kind::OrElse ? is_lent : borrows(node, child));
      check(child, allowance);
    }
  }

 private:
  static bool is_borrowed(const Node& term) {
    const Node* read = lending_read(term);
    return read != nullptr && plan_of<ReadPlan>(*read).borrowed;
  }

  bool borrows(const Node& user, const Node& child) const {
    return may_borrow(user, child, program_, effects_) &&
           (user.kind != Kind::Let || plan_of<LetPlan>(user).borrowed);
  }

  void check_plan(const Node& node, Allowance allowance) const {
    if (node.kind == Kind::Let && node.children[0].kind == Kind::Collect) {
      const std::uint32_t room = plan_of<CollectPlan>(node.children[0]).room;
      require(room == 0 || room == room_on_stack(node, program_), "a list may not fit the stack");
    }
    if (const auto* read = std::get_if<ReadPlan>(&node.plan)) {
      require(!read->inside || program_.storage[node.function].has_inside(node.children),
              "a read may be outside its array");
      require(!read->borrowed || allowance.may_be_borrowed, "a borrowed value may be overwritten");
    } else if (const auto* let = std::get_if<LetPlan>(&node.plan)) {
      require(!let->borrowed || is_borrowed(node.children[0]),
              "a variable borrows what no location lends");
    } else if (const auto* connective = std::get_if<ShortCircuitPlan>(&node.plan)) {
      require(connective->asks_inputs || !effects_.of(node.children[1]).asks_inputs,
              "a right operand asks for an input unannounced");
    } else if (const auto* count = std::get_if<CountPlan>(&node.plan)) {
      if (count->parallel) check_parallel_loop(node);
      require(!count->has_round_apart || round_apart(node, program_),
              "a loop is split at no round");
    } else if (const auto* each = std::get_if<ForEachPlan>(&node.plan)) {
      require(each->written_out == 0 || each->written_out == written_out_size(node.children[0]),
              "a loop's items may not fit its variables");
    } else if (const auto* collect = std::get_if<CollectPlan>(&node.plan)) {
      require(!collect->ordered || gathers_in_order(node), "items may arrive out of order");
      require(!collect->reusable ||
                  (allowance.may_be_reused && depends_only_on_state(node, program_, effects_)),
              "a reused collection may differ within a step");
    }
  }

  void check_parallel_loop(const Node& loop) const {
    const Effects effects = effects_.of(loop);
    require(!effects.is_impure && !effects.reads_mutable && !effects.asks_inputs,
            "the rounds of a parallel loop depend on their order");
    walk(loop, [](const Node& node) {
      require(!node.shape.may_be(kinds::kObject), "a parallel loop handles an object");
      require(
          node.kind != Kind::Commit && node.kind != Kind::Remember &&
              (node.kind != Kind::Update || plan_of<UpdatePlan>(node).route == Route::SecondBuffer),
          "a parallel loop writes to more than second buffers");
    });
  }

  const Program& program_;
  const EffectAnalysis& effects_;
};

}  // namespace

void check_plans(const Subject& subject, RoutineId id) {
  PlanChecker(subject).check(subject.program.routines[id].body,
                             {.may_be_reused = id == subject.program.step});
}

}  // namespace asmc::loops::verify
