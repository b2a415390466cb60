// Makes a list of a few items without a loop, so that what is known of each at compile time counts.
#pragma once

#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

/// A word's place on a scale that tells what handling it takes. Above `kScalarRank`, an object
/// ranks higher than all that it refers to, until the scale ends.
using Rank = std::uint16_t;
/// Small integers, elements, code and characters, whose bits are ordered as they are.
inline constexpr Rank kOrdinalRank = 0;
inline constexpr Rank kWordRank = 1;
inline constexpr Rank kScalarRank = 2;
inline constexpr Rank kTopRank = 0xFFFF;

inline bool is_ordinal(Word word) {
  return word.is_small() || (word.bits >= Word::element(0, 0).bits &&
                             word.bits < Word::tagged(Word::Tag::Object, 0).bits);
}

/// For a word that is a whole value.
inline Rank rank_of(Word word) { return is_ordinal(word) ? kOrdinalRank : kWordRank; }
inline Rank rank_of(const Value& value) {
  if (!value.is_object()) return rank_of(value.word());
  const Rank inner = value.object()->item_rank;
  return inner < kScalarRank ? kScalarRank : inner == kTopRank ? kTopRank : inner + 1;
}

/// A list whose items, and their rank, the caller must write at once.
ItemsObject& allocate_record(std::uint32_t size);

// An item as a word that holds one reference.
inline Word owned_word(Word word) { return word; }
inline Word owned_word(Value value) { return value.release(); }

/// Each part is a `Value`, or a `Word` that is a whole one.
template <class... Parts>
Value make_record(std::uint8_t known_type, Parts&&... parts) {
  ItemsObject& record = allocate_record(sizeof...(parts));
  Word* slot = reinterpret_cast<Word*>(record.items);
  Rank highest = kOrdinalRank;
  const Rank ranks[] = {rank_of(parts)...};
  for (const Rank rank : ranks) highest = rank > highest ? rank : highest;
  record.item_rank = highest;
  record.known_type = known_type;
  ((*slot++ = owned_word(static_cast<Parts&&>(parts))), ...);
  return Value::adopt(&record);
}

}  // namespace asmc::rt
