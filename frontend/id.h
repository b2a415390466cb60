// Typed 32-bit handles, and the vector that they index.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace asmc {

// Each tag makes a distinct type, so that mixing up two kinds of handle fails to compile.
template <class Tag>
struct Id {
  static constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

  uint32_t index = kNone;

  constexpr bool valid() const { return index != kNone; }
  friend constexpr auto operator<=>(Id, Id) = default;

  template <class State>
  friend State AbslHashValue(State state, Id id) {  // NOLINT(readability-identifier-naming)
    return State::combine(std::move(state), id.index);
  }
};

// The handles from 0 up to a count, for use in a range-based loop.
template <class IdT>
class IdRange {
 public:
  struct Iterator {
    uint32_t index;

    IdT operator*() const { return IdT{index}; }
    Iterator& operator++() {
      ++index;
      return *this;
    }
    friend bool operator==(Iterator, Iterator) = default;
  };

  explicit IdRange(size_t count) : count_(static_cast<uint32_t>(count)) {}

  Iterator begin() const { return {0}; }
  Iterator end() const { return {count_}; }

 private:
  uint32_t count_;
};

// Entities named by handles. As with std::vector, add() invalidates references to the elements.
template <class IdT, class T>
class IdVector {
 public:
  IdVector() = default;
  explicit IdVector(size_t count) : items_(count) {}
  IdVector(size_t count, const T& item) : items_(count, item) {}

  IdT add(T item) {
    items_.push_back(std::move(item));
    return IdT{static_cast<uint32_t>(items_.size() - 1)};
  }

  decltype(auto) operator[](IdT id) { return items_[id.index]; }
  decltype(auto) operator[](IdT id) const { return items_[id.index]; }

  size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  IdRange<IdT> ids() const { return IdRange<IdT>(items_.size()); }

  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<T> items_;
};

}  // namespace asmc
