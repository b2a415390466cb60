// The open-addressing table that numbers the hashed locations of one function.
#pragma once

#include <asmc/value.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace asmc::rt {

/// Gives each list of arguments a small number, which it keeps until it is erased.
class KeyIndex {
 public:
  using Entry = std::uint32_t;

  explicit KeyIndex(std::size_t arity) : arity_(arity), buckets_(kFirstBucketCount) {}

  /// Inline, so that its loops are unrolled for a known arity.
  [[gnu::always_inline]] std::optional<Entry> find(Items key) const {
    for (const Value& part : key) {
      if (part.is_object()) return find_with_objects(key);
    }
    return probe(key, mix(key, bits_of),
                 [](const Value& left, const Value& right) { return left.word() == right.word(); });
  }
  /// The key must be new.
  Entry insert(Items key);
  void erase(Entry entry);

  bool is_live(Entry entry) const { return live_[entry]; }
  Items key(Entry entry) const { return {&keys_[entry * arity_], arity_}; }

 private:
  static constexpr std::size_t kFirstBucketCount = 8;
  static constexpr Entry kVacant = 0xFFFF'FFFF;

  struct Bucket {
    Entry entry = kVacant;
    std::uint32_t hash = 0;
  };

  static std::uint64_t bits_of(const Value& part) {
    return static_cast<std::uint64_t>(part.word().bits);
  }
  template <class Bits>
  [[gnu::always_inline]] static std::uint32_t mix(Items key, Bits bits) {
    constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15;
    std::uint64_t state = 0;
    for (const Value& part : key) {
      state ^= bits(part);
      state = (state ^ (state >> 32U)) * kGoldenRatio;
    }
    return static_cast<std::uint32_t>(state >> 32U);
  }
  static std::uint32_t hash_of(Items key);

  template <class Equal>
  [[gnu::always_inline]] std::optional<Entry> probe(Items key, std::uint32_t hash,
                                                    Equal equal) const {
    for (std::size_t at = wrap(hash); buckets_[at].entry != kVacant; at = wrap(at + 1)) {
      const Bucket bucket = buckets_[at];
      if (bucket.hash == hash &&
          std::equal(key.begin(), key.end(), &keys_[bucket.entry * key.size()], equal)) {
        return bucket.entry;
      }
    }
    return std::nullopt;
  }
  std::optional<Entry> find_with_objects(Items key) const;

  std::size_t wrap(std::size_t position) const { return position & (buckets_.size() - 1); }
  void place(Bucket bucket);
  void grow();

  std::size_t arity_;
  std::size_t size_ = 0;
  std::vector<Bucket> buckets_;
  std::vector<Value> keys_;
  std::vector<bool> live_;
  std::vector<Entry> free_entries_;
};

}  // namespace asmc::rt
