// A map is an array of pairs, sorted by key.
#include <asmc/collections.h>

#include <algorithm>
#include <utility>

#include "runtime/values/block.h"

namespace asmc::rt {
namespace {

/// Where a key's pair is, or belongs.
struct Place {
  std::size_t index;
  bool taken;
};

Place find_key(const Value& map, const Value& key) {
  const Items pairs = items(map);
  const bool ordinal = is_ordinal(key.word());
  const Value* found = std::partition_point(pairs.begin(), pairs.end(), [&](const Value& pair) {
    const Value& other = items(pair)[0];
    return ordinal && is_ordinal(other.word()) ? other.word().bits < key.word().bits
                                               : compare(other, key) < 0;
  });
  return {static_cast<std::size_t>(found - pairs.begin()),
          found != pairs.end() && items(*found)[0] == key};
}

}  // namespace

Value map_at(const Value& map, const Value& key) {
  const Place place = find_key(map, key);
  return place.taken ? items(items(map)[place.index])[1] : Value();
}

Value map_assign(Value map, Value key, Value value) {
  const Place place = find_key(map, key);
  const Value parts[] = {std::move(key), std::move(value)};
  Value pair = make_collection(Kind::List, parts);
  return place.taken ? replace_at(std::move(map), place.index, std::move(pair))
                     : insert_at(std::move(map), place.index, std::move(pair));
}

Value map_erase(Value map, const Value& key) {
  const Place place = find_key(map, key);
  if (!place.taken) return map;
  return erase_at(std::move(map), place.index);
}

}  // namespace asmc::rt
