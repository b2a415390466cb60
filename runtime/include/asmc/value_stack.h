// The frame of suspended work: a few values, which are mostly plain words.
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

  /// These two are for the bottom item, if that is a word: for an empty stack, and to empty it.
  void push_first(Word word) {
    put(0, word);
    size_ = 1;
  }
  Word pop_first() {
    size_ = 0;
    return within_[0].word();
  }

  void clear();
  void assign(Items values);
  void copy(const ValueStack& other);
  /// The same, without a call. Both must be plain.
  void copy_plain(const ValueStack& other) {
    size_ = other.size_;
    __builtin_memcpy(static_cast<void*>(within_), other.within_, sizeof within_);
  }
  void swap(ValueStack& other);

  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }
  const Value& operator[](std::size_t index) const;
  /// If not, it may have held an object or outgrown itself since it was last cleared.
  bool is_plain() const { return is_plain_; }
  Value as_list() const;

 private:
  static constexpr std::size_t kWithin = 6;

  [[gnu::always_inline]] void put(std::size_t index, const Value& value) {
    if (value.is_object()) is_plain_ = false;
    new (&within_[index]) Value(value);
  }
  void put(std::size_t index, Word word) { new (&within_[index]) Value(word); }
  [[gnu::cold]] void push_beyond(const Value& value);
  [[gnu::cold]] void push_beyond(Word word);
  /// The caller gets the reference.
  Word pop_beyond();

  union {
    Value within_[kWithin];
  };
  std::size_t size_ = 0;
  bool is_plain_ = true;
  Buffer<Value> beyond_;
};

}  // namespace asmc::rt
