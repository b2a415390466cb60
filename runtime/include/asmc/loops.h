// What counted loops and loops over a few items need.
#pragma once

#include <asmc/fail.h>
#include <asmc/operations.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// A short set or list of words, without an object.
template <std::size_t Most>
class FewItems {
 public:
  template <class... Words>
  [[gnu::always_inline]] void make_list(Words... items) {
    ((items_[size_++] = items), ...);
  }
  /// Of small integers.
  template <class... Words>
  [[gnu::always_inline]] void make_set(Words... items) {
    make_list(items...);
    if constexpr (sizeof...(Words) > 1) sort_and_merge<sizeof...(Words)>();
  }
  void push(const Value& item) { items_[size_++] = item.word(); }

  const Word* begin() const { return items_; }
  const Word* end() const { return items_ + size_; }

 private:
  // Without a branch, since nothing could predict it.
  template <std::size_t Size>
  [[gnu::always_inline]] void sort_and_merge() {
    for (std::size_t end = 1; end != Size; ++end) {
      for (std::size_t at = end; at != 0; --at) {
        const std::int64_t one = items_[at - 1].bits;
        const std::int64_t other = items_[at].bits;
        const std::int64_t swap = (one ^ other) & -static_cast<std::int64_t>(other < one);
        items_[at - 1].bits = one ^ swap;
        items_[at].bits = other ^ swap;
      }
    }
    size_ = 1;
    for (std::size_t at = 1; at != Size; ++at) {
      const bool is_new = items_[at] != items_[size_ - 1];
      items_[size_] = items_[at];
      size_ += is_new ? 1 : 0;
    }
  }

  Word items_[Most]{};
  std::size_t size_ = 0;
};

template <std::size_t Most>
std::int64_t size_of(const FewItems<Most>& list) {
  return list.end() - list.begin();
}
template <std::size_t Most>
Value item_at(const FewItems<Most>& list, std::int64_t index, Site site) {
  if (index >= 0 && index < size_of(list)) [[likely]] {
    return list.begin()[index];
  }
  Builder whole;
  for (const Word item : list) whole.push(item);
  return search_item_at(whole.finish(Kind::List), index, site);
}

/// Where the ordinary rounds from `next` on end, in a loop with one round apart.
constexpr std::int64_t end_of_stretch(std::int64_t next, std::int64_t apart, std::int64_t end) {
  return next <= apart && apart < end ? apart : end;
}

}  // namespace asmc::rt
