// Finds the step by which a state can be passed, so that it need not be stored.
//
// That is either its only way on, or a move that is *aloof*: the mover has no other, nothing that
// is checked can see it, and nothing that the others may do first bears on it. Whatever can happen
// before an aloof move can then happen after it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tools/verify/budget.h"
#include "tools/verify/reductions/plan.h"
#include "tools/verify/reductions/rivalry.h"

namespace asmc::rt::verify {

class Passage {
 public:
  enum class Result : std::uint8_t {
    Found,
    /// Also if anything is wrong in the state, which is for the search to find.
    None,
    /// By the assumptions.
    Excluded,
  };

  struct Step {
    BitBuffer target;
    bool changes_visibly = false;
    /// False once its mover is seen to have another, or to renumber elements.
    bool is_plain = true;
  };

  Passage(const OrderPlan& plan, Stepper& stepper, Budget& budget);

  /// It takes no aloof move of the movers that are passed over.
  Result find(Bits state, const Specification& specification, std::span<const Value> passed_over);
  const Step& step() const { return *found_; }
  /// Null if the step is the only way on.
  const Value* mover() const { return mover_; }

 private:
  /// Whether a claim can tell a location's values apart.
  struct Sight {
    bool sees_all = false;
    std::vector<Word> values;
  };

  bool meets_claims(const Specification& specification) const;
  void note_step(Bits state);
  void note_move();
  /// Sets a bit for each mark that has been left since the last call.
  void take_marks(BitBuffer& marks);
  bool is_observable(Bits state, Bits target);

  const OrderPlan& plan_;
  Stepper& stepper_;
  Budget& budget_;
  Rivalry rivalry_;
  /// By function.
  std::vector<Sight> sights_;
  std::uint64_t steps_taken_ = 0;

  // Of the state at hand.
  std::size_t ways_on_ = 0;
  bool may_stay_ = false;
  Step way_on_;
  /// The first `mover_count_` of these two count. The rest only keep their memory.
  std::vector<Mover> movers_;
  std::vector<Step> moves_;
  std::size_t mover_count_ = 0;
  BitBuffer dropped_marks_;
  const Step* found_ = nullptr;
  const Value* mover_ = nullptr;
};

}  // namespace asmc::rt::verify
