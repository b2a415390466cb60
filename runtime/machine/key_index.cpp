#include "runtime/machine/key_index.h"

#include <algorithm>
#include <utility>

namespace asmc::rt {
namespace {

std::uint32_t hash_key(Items key) {
  constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15;
  std::uint64_t state = 0;
  for (const Value& part : key) {
    state ^= part.is_object() ? hash(part) : static_cast<std::uint64_t>(part.word().bits);
    state = (state ^ (state >> 32U)) * kGoldenRatio;
  }
  return static_cast<std::uint32_t>(state >> 32U);
}

}  // namespace

std::optional<KeyIndex::Entry> KeyIndex::find(Items key) const {
  const std::uint32_t hash = hash_key(key);
  for (std::size_t at = wrap(hash); buckets_[at].entry != kVacant; at = wrap(at + 1)) {
    const Bucket bucket = buckets_[at];
    if (bucket.hash == hash && std::ranges::equal(key, this->key(bucket.entry)))
      return bucket.entry;
  }
  return std::nullopt;
}

KeyIndex::Entry KeyIndex::insert(Items key) {
  if ((size_ + 1) * 2 > buckets_.size()) grow();
  auto entry = static_cast<Entry>(live_.size());
  if (free_entries_.empty()) {
    keys_.resize((live_.size() + 1) * arity_);
    live_.push_back(true);
  } else {
    entry = free_entries_.back();
    free_entries_.pop_back();
    live_[entry] = true;
  }
  std::ranges::copy(key, &keys_[entry * arity_]);
  place({entry, hash_key(key)});
  ++size_;
  return entry;
}

void KeyIndex::erase(Entry entry) {
  std::size_t hole = wrap(hash_key(key(entry)));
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
