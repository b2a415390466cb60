// Walks through a tree of decisions whose shape shows only as it is walked.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace asmc::rt {

class Trail {
 public:
  std::uint32_t decide(std::uint32_t count) {
    if (next_ == decisions_.size()) decisions_.push_back({0, count});
    return decisions_[next_++].taken;
  }
  /// Goes back to the root, headed for the same leaf.
  void rewind() { next_ = 0; }
  /// The same, but headed for the next leaf. False after the last one.
  bool advance() {
    rewind();
    while (!decisions_.empty() && ++decisions_.back().taken == decisions_.back().count) {
      decisions_.pop_back();
    }
    return !decisions_.empty();
  }
  void clear() {
    decisions_.clear();
    next_ = 0;
  }

 private:
  struct Decision {
    std::uint32_t taken;
    std::uint32_t count;
  };

  std::vector<Decision> decisions_;
  std::size_t next_ = 0;
};

}  // namespace asmc::rt
