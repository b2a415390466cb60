// Tells the states that have turned up a short while ago, which most successors have.
#pragma once

#include <cstddef>

#include "tools/verify/state_table.h"

namespace asmc::rt::verify {

/// It forgets a state when another takes its place, so it needs no branch that is hard to predict.
class RecentStates {
 public:
  /// Those that it does not remember, in order. Valid until the next call.
  Rows sift(Rows states);

 private:
  template <std::size_t Width>
  std::uint64_t* sift_into(std::uint64_t* next, Rows states);

  BitBuffer places_;
  std::size_t width_ = 0;
  int shift_ = 0;
  BitBuffer sifted_;
};

}  // namespace asmc::rt::verify
