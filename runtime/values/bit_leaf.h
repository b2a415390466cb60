// A leaf of a tree that holds ordinal words which lie close together, as one bit each.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/values/block.h"

namespace asmc::rt {

struct BitLeaf : Block {
  static constexpr std::size_t kWordBits = 64;
  static constexpr std::size_t kWords = 32;
  static constexpr std::size_t kSpan = kWords * kWordBits;

  /// The members must ascend, and be among the `kSpan` words from `base` on.
  static Value make(Kind kind, std::int64_t base, std::span<const Word> members);

  bool spans(Word word) const { return rt::is_ordinal(word) && position_of(word) < kSpan; }
  // These three are for a word that it spans.
  bool has(Word word) const {
    const std::size_t position = position_of(word);
    return ((bits[position / kWordBits] >> (position % kWordBits)) & 1U) != 0;
  }
  std::size_t count_below(Word word) const {
    const std::size_t position = position_of(word);
    const std::uint64_t below = (std::uint64_t{1} << (position % kWordBits)) - 1;
    const int within = std::popcount(bits[position / kWordBits] & below);
    return before[position / kWordBits] + static_cast<std::size_t>(within);
  }
  /// Adds the word, or removes it if it is a member.
  void toggle(Word word);

  Word member_at(std::size_t index) const;
  /// Fills `out` with the members from an index on.
  void copy_members(std::size_t index, std::span<Word> out) const;

  std::int64_t base = 0;
  std::uint64_t bits[kWords] = {};
  /// How many members the earlier words of `bits` have.
  std::uint16_t before[kWords] = {};

 private:
  std::size_t position_of(Word word) const {
    return static_cast<std::uint64_t>(word.bits) - static_cast<std::uint64_t>(base);
  }
};

}  // namespace asmc::rt
