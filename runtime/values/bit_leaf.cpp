#include "runtime/values/bit_leaf.h"

namespace asmc::rt {

Value BitLeaf::make(Kind kind, std::int64_t base, std::span<const Word> members) {
  BitLeaf& leaf = *allocate_as<BitLeaf>(Form::Bits, kind);
  leaf.base = base;
  leaf.size = static_cast<std::uint32_t>(members.size());
  for (const Word member : members) {
    const std::size_t position = leaf.position_of(member);
    leaf.bits[position / kWordBits] |= std::uint64_t{1} << (position % kWordBits);
  }
  for (std::size_t word = 1; word < kWords; ++word) {
    leaf.before[word] =
        static_cast<std::uint16_t>(leaf.before[word - 1] + std::popcount(leaf.bits[word - 1]));
  }
  return Value::adopt(&leaf);
}

void BitLeaf::toggle(Word word) {
  const std::int16_t gain = has(word) ? -1 : 1;
  const auto changed = static_cast<std::int16_t>(position_of(word) / kWordBits);
  bits[changed] ^= std::uint64_t{1} << (position_of(word) % kWordBits);
  // Over all of them and in 16 bits, so that it is vectorised.
  for (std::int16_t index = 0; index < static_cast<std::int16_t>(kWords); ++index) {
    before[index] = static_cast<std::uint16_t>(before[index] + (index > changed ? gain : 0));
  }
  size += static_cast<std::uint32_t>(gain);
}

Word BitLeaf::member_at(std::size_t index) const {
  Word member;
  copy_members(index, {&member, 1});
  return member;
}

void BitLeaf::copy_members(std::size_t index, std::span<Word> out) const {
  std::size_t word =
      count_while(before, kWords, [&](std::size_t count) { return count <= index; }) - 1;
  std::uint64_t rest = bits[word];
  for (std::size_t passed = before[word]; passed < index; ++passed) rest &= rest - 1;
  for (Word& member : out) {
    while (rest == 0) rest = bits[++word];
    member = {base + static_cast<std::int64_t>(word * kWordBits) + std::countr_zero(rest)};
    rest &= rest - 1;
  }
}

}  // namespace asmc::rt
