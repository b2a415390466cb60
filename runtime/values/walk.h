// Visits a nested value in order, using no more of the call stack than for a flat one.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <vector>

#include "runtime/values/tree.h"

namespace asmc::rt {

/// A stack that allocates only once it is deeper than most values are.
template <class Frame>
class FrameStack {
 public:
  bool empty() const { return size_ == 0; }
  void push(Frame frame) {
    if (size_ < kNear) {
      near_[size_] = frame;
    } else {
      far_.push_back(frame);
    }
    ++size_;
  }
  Frame top() const { return size_ <= kNear ? near_[size_ - 1] : far_.back(); }
  Frame pop() {
    if (--size_ < kNear) return near_[size_];
    const Frame frame = far_.back();
    far_.pop_back();
    return frame;
  }

 private:
  static constexpr std::size_t kNear = 16;

  std::size_t size_ = 0;
  Frame near_[kNear];
  std::vector<Frame> far_;
};

/// Where an item stands.
struct Position {
  const Value* parent;
  std::size_t index;
};

/// Calls `enter(value, position)` for every value. Where that returns true, the value's items
/// follow, and then `leave(value)`. The root has no parent.
template <class Enter, class Leave>
void walk(const Value& root, Enter enter, Leave leave) {
  if (!enter(root, Position{nullptr, 0})) return;
  FrameStack<Position> outer;
  // Copies of the trees that have been entered.
  std::vector<Value> copies;
  const auto open = [&](const Value& collection) {
    if (!block_of(collection).is_flat()) copies.push_back(flattened(collection));
    return Position{&collection, 0};
  };
  Position next = open(root);
  while (true) {
    const Block& parent = block_of(*next.parent);
    if (next.index < parent.size) {
      const Value& item = (parent.is_flat() ? parent : block_of(copies.back())).items[next.index];
      const bool descend = enter(item, next);
      ++next.index;
      if (!descend) continue;
      outer.push(next);
      next = open(item);
    } else {
      leave(*next.parent);
      if (!parent.is_flat()) copies.pop_back();
      if (outer.empty()) return;
      next = outer.pop();
    }
  }
}

/// Calls `visit` for every value, a collection before its items.
template <class Visit>
void walk(const Value& root, Visit visit) {
  walk(
      root,
      [&](const Value& value, Position) {
        visit(value);
        return value.holds_items();
      },
      [](const Value&) {});
}

}  // namespace asmc::rt
