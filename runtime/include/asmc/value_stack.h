// A few values, which are mostly plain words, and are replaced often.
#pragma once

#include <asmc/buffer.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <new>

namespace asmc::rt {

/// Until it holds an object or outgrows itself, it counts no references and allocates nothing.
class ValueStack {
 public:
  ValueStack() : within_{} {}
  ValueStack(const ValueStack&) = delete;
  ValueStack& operator=(const ValueStack&) = delete;
  ~ValueStack() { clear(); }

  // An `Item` is a `Value` or a `Word`.

  template <class Item>
  [[gnu::always_inline]] void push(const Item& value) {
    if (size_ >= kWithin) [[unlikely]] {
      return push_beyond(value);
    }
    put(size_++, value);
  }
  /// Undef if it is empty.
  [[gnu::always_inline]] Value pop() {
    if (size_ - 1 >= kWithin) [[unlikely]] {
      return Value::adopt(pop_beyond());
    }
    return Value::adopt(within_[--size_].word());
  }

  [[gnu::always_inline]] void clear() {
    if (!is_plain_) [[unlikely]] {
      release();
    }
    size_ = 0;
  }
  template <class... Item>
  [[gnu::always_inline]] void assign(const Item&... values) {
    clear();
    (push(values), ...);
  }
  void assign(Items values);
  [[gnu::always_inline]] void copy(const ValueStack& other) {
    if (!is_plain_ || !other.is_plain_) [[unlikely]] {
      return copy_each(other);
    }
    size_ = other.size_;
    __builtin_memcpy(static_cast<void*>(within_), other.within_, sizeof within_);
  }
  void swap(ValueStack& other);

  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }
  /// Undef past the end.
  [[gnu::always_inline]] const Value& operator[](std::size_t index) const {
    if (index >= size_) [[unlikely]] {
      return kNothing;
    }
    return index < kWithin ? within_[index] : beyond_[static_cast<std::uint32_t>(index - kWithin)];
  }
  Value as_list() const;

 private:
  static constexpr std::size_t kWithin = 6;
  static const Value kNothing;

  [[gnu::always_inline]] void put(std::size_t index, const Value& value) {
    if (value.is_object()) is_plain_ = false;
    new (&within_[index]) Value(value);
  }
  void put(std::size_t index, Word word) { new (&within_[index]) Value(word); }
  void push_beyond(const Value& value);
  void push_beyond(Word word);
  /// The caller gets the reference.
  Word pop_beyond();
  void copy_each(const ValueStack& other);
  void release();

  union {
    Value within_[kWithin];
  };
  std::size_t size_ = 0;
  bool is_plain_ = true;
  Buffer<Value> beyond_;
};

}  // namespace asmc::rt
