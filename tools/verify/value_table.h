// A set of values that numbers them in order of arrival.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace asmc::rt::verify {

using Code = std::uint32_t;

class ValueTable {
 public:
  static constexpr Code kAbsent = 0xFFFF'FFFF;

  Code find(const Value& value) const { return index_[locate(value)]; }
  /// The value must be new.
  void add(Value value) {
    values_.push_back(std::move(value));
    Code unindexed = size() - 1;
    if (values_.size() * 2 > index_.size()) {
      index_.assign(index_.size() * 2, kAbsent);
      --shift_;
      unindexed = 0;
    }
    for (Code code = unindexed; code < size(); ++code) index_[locate(values_[code])] = code;
  }

  const Value& operator[](Code code) const { return values_[code]; }
  Code size() const { return static_cast<Code>(values_.size()); }

 private:
  static constexpr unsigned kFirstBits = 3;

  // The golden ratio spreads the consecutive words of an enum or a counter without collisions.
  std::size_t home(std::uint64_t bits) const { return (bits * 0x9E37'79B9'7F4A'7C15U) >> shift_; }
  std::size_t locate(const Value& value) const {
    std::size_t place =
        home(value.is_object() ? hash(value) : static_cast<std::uint64_t>(value.word().bits));
    while (index_[place] != kAbsent && values_[index_[place]] != value) {
      place = (place + 1) & (index_.size() - 1);
    }
    return place;
  }

  std::vector<Value> values_;
  std::vector<Code> index_ = std::vector<Code>(std::size_t{1} << kFirstBits, kAbsent);
  unsigned shift_ = 64 - kFirstBits;
};

}  // namespace asmc::rt::verify
