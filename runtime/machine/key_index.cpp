#include "runtime/machine/key_index.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "runtime/values/short_strings.h"

namespace asmc::rt {

std::optional<KeyIndex::Entry> KeyIndex::find_with_objects(Items key) const {
  if (key.size() != 1 || !is_short_string(key[0])) return probe(key, hash_of(key), std::equal_to());
  // Most are a word or a name alone, which need no call once its hash is known.
  const Items only(key.begin(), 1);
  const String& text = string_of(key[0]);
  const std::uint64_t bits = text.hash != 0 ? text.hash : hash(key[0]);
  return probe(only, mix(only, [&](const Value&) { return bits; }),
               [&](const Value&, const Value& known) {
                 return is_short_string(known) && are_equal_short(text, string_of(known));
               });
}

std::uint32_t KeyIndex::hash_of(Items key) {
  return mix(key, [](const Value& part) { return part.is_object() ? hash(part) : bits_of(part); });
}

KeyIndex::Entry KeyIndex::insert(Items key) {
  if ((size_ + 1) * 2 > buckets_.size()) grow();
  auto entry = static_cast<Entry>(live_.size());
  if (free_entries_.empty()) {
    while (keys_.size() < (live_.size() + 1) * arity_) keys_.emplace_back();
    live_.push_back(true);
  } else {
    entry = free_entries_.back();
    free_entries_.pop_back();
    live_[entry] = true;
  }
  std::ranges::copy(key, &keys_[entry * arity_]);
  place({entry, hash_of(key)});
  ++size_;
  return entry;
}

void KeyIndex::erase(Entry entry) {
  std::size_t hole = wrap(hash_of(key(entry)));
  while (buckets_[hole].entry != entry) hole = wrap(hole + 1);
  // Later buckets of the run move back, so that no tombstone is needed.
  for (std::size_t at = wrap(hole + 1); buckets_[at].entry != kVacant; at = wrap(at + 1)) {
    if (wrap(at - buckets_[at].hash) >= wrap(at - hole)) {
      buckets_[hole] = buckets_[at];
      hole = at;
    }
  }
  buckets_[hole] = {};
  std::fill_n(&keys_[entry * arity_], arity_, Value());
  live_[entry] = false;
  free_entries_.push_back(entry);
  --size_;
}

void KeyIndex::place(Bucket bucket) {
  std::size_t at = wrap(bucket.hash);
  while (buckets_[at].entry != kVacant) at = wrap(at + 1);
  buckets_[at] = bucket;
}

void KeyIndex::grow() {
  for (const Bucket bucket : std::exchange(buckets_, std::vector<Bucket>(buckets_.size() * 2))) {
    if (bucket.entry != kVacant) place(bucket);
  }
}

}  // namespace asmc::rt
