// Finding a key in a set, a bag or a map. The key of a map's pair is its first item, and any other
// item is its own key.
#pragma once

#include <cstddef>

#include "runtime/values/block.h"
#include "runtime/values/member_index.h"

namespace asmc::rt {

/// Where the last item with a key is, or else where one belongs.
struct KeyPlace {
  std::size_t index;
  bool is_taken;
};

KeyPlace search_place(const Block& sorted, const Value& key);
/// For a tree of ordinals and an ordinal key. It need not count the items that it passes.
bool tree_has_ordinal(const Block& sorted, const Value& key);
/// How many items have a lesser key.
std::size_t count_below(const Block& sorted, const Value& key);

/// As `search_place`, without a call for a flat set or bag of ordinals.
inline KeyPlace find_place(const Block& sorted, const Value& key) {
  const Word wanted = key.word();
  if (!sorted.is_flat() || !sorted.is_ordinal() || !is_ordinal(wanted)) {
    return search_place(sorted, key);
  }
  const std::size_t count =
      count_while(sorted.begin(), sorted.size, [&](Word word) { return word.bits <= wanted.bits; });
  const bool is_taken = count > 0 && sorted.begin()[count - 1] == wanted;
  return {count - (is_taken ? 1 : 0), is_taken};
}

// These two need no order, and so can use an index.

inline bool has_key(const Block& sorted, const Value& key) {
  if (may_have_index(sorted)) {
    if (const auto item = look_up_in_index(sorted, key)) return !item->is_unset();
  } else if (!sorted.is_flat() && sorted.is_ordinal() && is_ordinal(key.word())) {
    return tree_has_ordinal(sorted, key);
  }
  return find_place(sorted, key).is_taken;
}

/// The item with the key, or `kUnset`. It counts no reference.
inline Word find_item(const Block& sorted, const Value& key) {
  if (may_have_index(sorted)) {
    if (const auto item = look_up_in_index(sorted, key)) return *item;
  }
  const KeyPlace place = search_place(sorted, key);
  return place.is_taken ? ItemRange(sorted).word_at(place.index) : kUnset;
}

}  // namespace asmc::rt
