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
  if (left.size() != right.size()) [[unlikely]] {
    return std::ranges::equal(trimmed(left), trimmed(right));
  }
  // Most strings are a word or two, for which a call of memcmp would be the greater cost.
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (left[index] != right[index]) return false;
  }
  return true;
}

constexpr std::uint64_t hash_of(Bits bits) {
  std::uint64_t state = 0;
  // From the end, where zeros leave the state as it is.
  for (std::size_t index = bits.size(); index-- > 0;) {
    state = (state ^ bits[index]) * 0x9E37'79B9'7F4A'7C15U;
    state = (state ^ (state >> 32U)) * 0xD6E8'FEB8'6659'FD93U;
  }
  return state;
}

/// Strings of one width, side by side.
struct Rows {
  std::size_t size() const { return words.size() / width; }
  Bits operator[](std::size_t index) const { return words.subspan(index * width, width); }

  Bits words;
  std::size_t width = 1;
};

/// Any number of threads may read a table that none is changing.
class StateTable {
 public:
  using Id = std::uint32_t;
  static constexpr Id kAbsent = 0xFFFF'FFFF;
  /// The index cannot grow beyond what a hash can address, and ids leave one bit to their users.
  static constexpr std::size_t kCapacity = 0x7FFF'FFFF;

  StateTable() { clear(); }

  Id find(Bits bits) const { return index_[locate(bits, hash(bits))].id; }
  /// The string is new if its id is the former size. Throws `std::bad_alloc` at the capacity.
  Id insert(Bits bits) { return insert(bits, hash(bits)); }

  // In a large table these are much quicker, since their cache misses overlap.

  /// Finds each of the other table's strings.
  void find_all(const StateTable& other, std::vector<Id>& ids) const {
    find_all(other.rows(), ids);
  }
  /// Inserts, in order, those of the other table's strings whose ids are absent, and fills them in.
  void insert_absent(const StateTable& other, std::vector<Id>& ids) {
    insert_absent(other.rows(), ids);
  }
  /// Inserts them in order, and gives their ids.
  void insert_all(Rows rows, std::vector<Id>& ids);

  /// Valid until the next insertion.
  Bits operator[](Id id) const { return {&words_[id * stride_], stride_}; }
  Rows rows() const { return {words_, stride_}; }
  std::size_t size() const { return size_; }
  /// Leaves room for as many strings as it had.
  void clear();

 private:
  using Hash = std::uint32_t;

  struct Entry {
    Hash hash = 0;
    Id id = kAbsent;
  };

  static Hash hash(Bits bits) { return static_cast<Hash>(hash_of(bits) >> 32U); }

  std::size_t home(Hash hash) const { return hash >> shift_; }
  std::size_t locate(Bits bits, Hash hash) const {
    for (std::size_t place = home(hash);; place = (place + 1) & mask_) {
      const Entry entry = index_[place];
      if (entry.id == kAbsent || (entry.hash == hash && same_bits((*this)[entry.id], bits))) {
        return place;
      }
    }
  }
  Id insert(Bits bits, Hash hash) {
    Entry& entry = index_[locate(bits, hash)];
    return entry.id != kAbsent ? entry.id : append(bits, hash, entry);
  }
  void find_all(Rows rows, std::vector<Id>& ids) const;
  /// A `Width` of 0 stands for any.
  template <std::size_t Width>
  void find_batch(Rows rows, std::span<Id> ids) const;
  void insert_absent(Rows rows, std::vector<Id>& ids);
  Id append(Bits bits, Hash hash, Entry& vacancy);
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
