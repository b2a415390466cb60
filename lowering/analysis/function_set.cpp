#include "lowering/analysis/function_set.h"

#include <algorithm>
#include <bit>

namespace asmc::loops {

void FunctionSet::insert(FunctionId function) {
  const std::size_t word = function.index / kWordBits;
  if (word >= words_.size()) words_.resize(word + 1);
  words_[word] |= std::uint64_t{1} << (function.index % kWordBits);
}

bool FunctionSet::insert_all(const FunctionSet& other) {
  words_.resize(std::max(words_.size(), other.words_.size()));
  std::uint64_t added = 0;
  for (std::size_t word = 0; word < other.words_.size(); ++word) {
    added |= other.words_[word] & ~words_[word];
    words_[word] |= other.words_[word];
  }
  return added != 0;
}

bool FunctionSet::contains(FunctionId function) const {
  const std::size_t word = function.index / kWordBits;
  return word < words_.size() && ((words_[word] >> (function.index % kWordBits)) & 1U) != 0;
}

bool FunctionSet::intersects(const FunctionSet& other) const {
  for (std::size_t word = 0; word < std::min(words_.size(), other.words_.size()); ++word) {
    if ((words_[word] & other.words_[word]) != 0) return true;
  }
  return false;
}

std::vector<FunctionId> FunctionSet::members() const {
  std::vector<FunctionId> all;
  for (std::uint32_t word = 0; word < words_.size(); ++word) {
    for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
      all.push_back({word * kWordBits + static_cast<std::uint32_t>(std::countr_zero(bits))});
    }
  }
  return all;
}

}  // namespace asmc::loops
