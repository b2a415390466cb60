// A map's items are pairs, sorted by key.
#include <asmc/collections.h>

#include <utility>

#include "runtime/values/search.h"
#include "runtime/values/tree.h"

namespace asmc::rt {

Value map_at(const Value& map, const Value& key) {
  constexpr std::size_t kMostScanned = 8;
  const Block& block = block_of(map);
  if (block.size <= kMostScanned && block.is_flat() && !key.is_object()) {
    for (const Word pair : block.words()) {
      if (key_of_pair(pair) == key.word()) return flat_item(borrow(pair), 1);
    }
    return {};
  }
  const Word pair = find_item(block, key);
  return pair.is_unset() ? Value() : items(borrow(pair))[1];
}

Value map_assign(Value map, Value key, Value value) {
  const KeyPlace place = search_place(block_of(map), key);
  const Value parts[] = {std::move(key), std::move(value)};
  Value pair = make_collection(Kind::List, parts);
  return place.is_taken ? replaced(std::move(map), place.index, std::move(pair))
                        : inserted(std::move(map), place.index, std::move(pair));
}

Value map_erase(Value map, const Value& key) {
  const KeyPlace place = search_place(block_of(map), key);
  if (!place.is_taken) return map;
  const Value pair = items(map)[place.index];
  return erased(std::move(map), place.index, pair);
}

Value map_merge(Value map, const Value& added) {
  if (items(map).size() >= items(added).size()) {
    for (const Value& pair : items(added)) {
      const KeyPlace place = search_place(block_of(map), borrow(key_of_pair(pair.word())));
      map = (place.is_taken ? replaced : inserted)(std::move(map), place.index, pair);
    }
    return map;
  }
  Value merged = added;
  for (const Value& pair : items(map)) {
    const KeyPlace place = search_place(block_of(merged), borrow(key_of_pair(pair.word())));
    if (!place.is_taken) merged = inserted(std::move(merged), place.index, pair);
  }
  return merged;
}

}  // namespace asmc::rt
