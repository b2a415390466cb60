// An exact set of bit strings that numbers them in order of arrival.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace asmc::rt::verify {

/// A string of bits. Zeros at its end mean nothing, so strings of any two lengths can be equal.
using Bits = std::span<const std::uint64_t>;
using BitBuffer = std::vector<std::uint64_t>;

inline bool test_bit(Bits bits, std::size_t position) {
  return position / 64 < bits.size() && ((bits[position / 64] >> (position % 64)) & 1U) != 0;
}

inline void flip_bit(BitBuffer& bits, std::size_t position) {
  if (position / 64 >= bits.size()) bits.resize(position / 64 + 1);
  bits[position / 64] ^= std::uint64_t{1} << (position % 64);
}

inline Bits trimmed(Bits bits) {
  while (!bits.empty() && bits.back() == 0) bits = bits.first(bits.size() - 1);
  return bits;
}

inline bool same_bits(Bits left, Bits right) {
  if (left.size() > right.size()) std::swap(left, right);
  std::uint64_t difference = 0;
  for (std::size_t index = 0; index < right.size(); ++index) {
    difference |= right[index] ^ (index < left.size() ? left[index] : 0);
  }
  return difference == 0;
}

/// Any number of threads may read a table that none is changing.
class StateTable {
 public:
  using Id = std::uint32_t;
  using Hash = std::uint32_t;
  static constexpr Id kAbsent = 0xFFFF'FFFF;
  /// The index cannot grow beyond what a hash can address, and ids leave one bit to their users.
  static constexpr std::size_t kCapacity = 0x7FFF'FFFF;

  StateTable() { clear(); }

  static Hash hash(Bits bits) {
    std::uint64_t state = 0;
    // From the end, where zeros leave the state as it is.
    for (std::size_t index = bits.size(); index-- > 0;) {
      state = (state ^ bits[index]) * 0x9E37'79B9'7F4A'7C15U;
      state = (state ^ (state >> 32U)) * 0xD6E8'FEB8'6659'FD93U;
    }
    return static_cast<Hash>(state >> 32U);
  }

  // A look-up misses the cache twice. Asking early, in this order, lets many misses overlap.
  void prefetch_entry(Hash hash) const { __builtin_prefetch(&index_[home(hash)]); }
  void prefetch_bits(Hash hash) const {
    const Entry& entry = index_[next_candidate(hash, home(hash))];
    if (entry.id != kAbsent) __builtin_prefetch(&words_[entry.id * stride_]);
  }

  Id find(Bits bits, Hash hash) const { return index_[locate(bits, hash)].id; }
  /// The string is new if its id is the former size. Throws `std::bad_alloc` at the capacity.
  Id insert(Bits bits, Hash hash);
  Id insert(Bits bits) { return insert(bits, hash(bits)); }

  /// Valid until the next insertion.
  Bits operator[](Id id) const { return {&words_[id * stride_], stride_}; }
  std::size_t size() const { return size_; }
  void clear();

 private:
  struct Entry {
    Hash hash = 0;
    Id id = kAbsent;
  };

  std::size_t home(Hash hash) const { return hash >> shift_; }
  std::size_t next_candidate(Hash hash, std::size_t place) const {
    while (index_[place].id != kAbsent && index_[place].hash != hash) place = (place + 1) & mask_;
    return place;
  }
  std::size_t locate(Bits bits, Hash hash) const {
    std::size_t place = next_candidate(hash, home(hash));
    while (index_[place].id != kAbsent && !same_bits((*this)[index_[place].id], bits)) {
      place = next_candidate(hash, (place + 1) & mask_);
    }
    return place;
  }
  bool is_crowded(std::size_t size) const { return size * 8 > index_.size() * 5; }
  void grow_index();
  /// Makes room for more strings, of this many words.
  void relocate(std::size_t stride);

  std::vector<Entry> index_;
  std::size_t mask_ = 0;
  unsigned shift_ = 0;
  /// All strings, each padded to `stride_` words.
  BitBuffer words_;
  std::size_t stride_ = 1;
  std::size_t size_ = 0;
};

}  // namespace asmc::rt::verify
