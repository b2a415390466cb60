// Goes on from a state through all that can be passed. A search stores where that ends, and takes
// every step from there, so no move is put off for ever.
#pragma once

#include <cstddef>
#include <vector>

#include "tools/verify/reductions/passage.h"

namespace asmc::rt::verify {

/// Where a shortcut ends depends on nothing but where it begins, so all threads and ranks agree.
class Shortcuts {
 public:
  struct End {
    /// Valid until the next call.
    Bits state;
    bool changes_visibly;
  };

  Shortcuts(const OrderPlan& plan, Stepper& stepper, Budget& budget)
      : stepper_(stepper), passage_(plan, stepper, budget) {}

  End follow(Bits start, const Specification& specification);
  /// All the states on the way, with the first and the last.
  std::vector<BitBuffer> trace(Bits start, const Specification& specification);

 private:
  /// The rest of a shortcut that has been taken before.
  struct Rest {
    StateTable::Id end;
    std::uint32_t length;
    bool changes_visibly;
  };

  /// Fills `way_`. False if that does not tell where a shortcut from a later state on it ends.
  bool walk(Bits start, const Specification& specification, bool recalls);
  /// The way has come back to this position.
  void leave_circle(std::size_t position);
  std::uint64_t fingerprint(Bits state);

  Stepper& stepper_;
  Passage passage_;
  /// The first `length_` count. The first has been reached by no step.
  std::vector<Passage::Step> way_;
  std::size_t length_ = 0;
  /// Who has made each step. Unset where there was only one way on.
  std::vector<Value> movers_;
  /// Those who have gone round in a circle.
  std::vector<Value> passed_over_;
  /// Where the way may come back to, from the position `first_visited_` on.
  StateTable visited_;
  std::size_t first_visited_ = 0;
  /// What is known of the way's last state.
  const Rest* recalled_ = nullptr;

  // Neighbours in a search share most of their successors, so a short memory serves.
  StateTable known_;
  std::vector<Rest> rests_;
  StateTable ends_;
};

}  // namespace asmc::rt::verify
