// The arguments or the outputs of a request.
#pragma once

#include <asmc/buffer.h>
#include <asmc/value.h>

#include <cstddef>
#include <new>

namespace asmc::rt {

/// Values that are replaced all at once, mostly by as many plain words.
class ValueRow {
 public:
  /// Takes values or words.
  template <class... Item>
  [[gnu::always_inline]] void assign(const Item&... values) {
    if (plain_size_ != sizeof...(Item)) [[unlikely]] {
      reset(sizeof...(Item));
    }
    [[maybe_unused]] std::size_t index = 0;
    (put(index++, values), ...);
  }
  void assign(Items values);
  void clear() { reset(0); }

  /// Undef past the end.
  const Value& operator[](std::size_t index) const {
    return index < kWithin ? within_[index] : beyond(index - kWithin);
  }
  std::size_t size() const { return size_; }
  /// If so, it holds no object.
  bool is_plain() const { return plain_size_ != kNotPlain; }
  Value as_list() const;

 private:
  static constexpr std::size_t kWithin = 4;
  static constexpr std::uint32_t kNotPlain = ~std::uint32_t{0};

  // What is overwritten is a plain word.
  [[gnu::always_inline]] void put(std::size_t index, const Value& value) {
    if (index >= kWithin) return beyond_.push(value);
    if (value.is_object()) plain_size_ = kNotPlain;
    new (&within_[index]) Value(value);
  }
  [[gnu::always_inline]] void put(std::size_t index, Word word) {
    if (index >= kWithin) return beyond_.push(word);
    new (&within_[index]) Value(word);
  }
  /// Makes it ready for so many to be put.
  void reset(std::size_t size);
  const Value& beyond(std::size_t index) const;

  /// The size, if all are words and within.
  std::uint32_t plain_size_ = 0;
  std::uint32_t size_ = 0;
  Value within_[kWithin];
  Buffer<Value> beyond_;
};

}  // namespace asmc::rt
