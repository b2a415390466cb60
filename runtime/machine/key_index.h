// The open-addressing table that numbers the hashed locations of one function.
#pragma once

#include <asmc/value.h>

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

  std::optional<Entry> find(Items key) const;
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
