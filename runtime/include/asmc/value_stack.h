// A few values, which are mostly plain words, and are replaced often.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <new>

namespace asmc::rt {

/// Until it holds an object or outgrows itself, it counts no references and allocates nothing.
class ValueStack {
 public:
  ValueStack() : first_(within_), top_(within_), limit_(within_ + kWithin) {}
  ValueStack(const ValueStack&) = delete;
  ValueStack& operator=(const ValueStack&) = delete;
  ~ValueStack();

  // An `Item` is a `Value` or a `Word`.

  template <class Item>
  [[gnu::always_inline]] void push(const Item& value) {
    if (top_ == limit_) [[unlikely]] {
      grow();
    }
    put(top_++, value);
  }
  /// It must not be empty.
  [[gnu::always_inline]] Value pop() { return Value::adopt((--top_)->word()); }

  [[gnu::always_inline]] void clear() {
    if (may_hold_objects_) [[unlikely]] {
      release();
    }
    top_ = first_;
  }
  template <class... Item>
  [[gnu::always_inline]] void assign(const Item&... values) {
    clear();
    if constexpr (sizeof...(Item) > kWithin) {
      (push(values), ...);
    } else {
      Value* next = first_;
      (put(next++, values), ...);
      top_ = next;
    }
  }
  void assign(Items values);
  /// It must be empty.
  [[gnu::always_inline]] void copy(const ValueStack& other) {
    const std::size_t size = other.size();
    if (other.may_hold_objects_ || size > kWithin) [[unlikely]] {
      return append(other.items());
    }
    top_ = first_ + size;
    __builtin_memcpy(static_cast<void*>(first_), other.first_, sizeof within_);
  }
  void append(Items values);

  bool empty() const { return top_ == first_; }
  std::size_t size() const { return static_cast<std::size_t>(top_ - first_); }
  Items items() const { return {first_, size()}; }

 private:
  static constexpr std::size_t kWithin = 4;

  [[gnu::always_inline]] void put(Value* place, const Value& value) {
    if (value.is_object()) may_hold_objects_ = true;
    new (place) Value(value);
  }
  static void put(Value* place, Word word) { new (place) Value(word); }
  [[gnu::cold]] void grow();
  void release();

  Value* first_;
  Value* top_;
  Value* limit_;
  bool may_hold_objects_ = false;
  union {
    Value within_[kWithin]{};
  };
};

}  // namespace asmc::rt
