// Which rows of a view have read which locations, where the compiler could not tell.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/views/numbering.h"

namespace asmc::rt::views {

/// Stands for a location, or for a group of another view. Two may share one, which only makes rows
/// stale that need not be.
using Fingerprint = std::uint32_t;
Fingerprint fingerprint_of(std::uint64_t owner, Items arguments);

class Readers {
 public:
  std::size_t size() const { return size_; }
  void add(Fingerprint read, Place reader);
  /// Forgets all that the row has read.
  void forget(Place reader) {
    if (reader < first_of_row_.size()) forget_reads(reader);
  }

  template <class Visit>
  void for_each(Fingerprint read, const Visit& visit) const {
    if (size_ == 0) return;
    for (Link at = buckets_[bucket_of(read)]; at != kEnd; at = entries_[at].next) {
      if (entries_[at].read == read) visit(entries_[at].reader);
    }
  }

 private:
  using Link = std::uint32_t;
  static constexpr Link kEnd = 0xFFFF'FFFF;

  struct Entry {
    Fingerprint read;
    Place reader;
    /// In the bucket.
    Link previous;
    Link next;
    /// Or, of a free entry, the next free one.
    Link next_of_row;
  };

  std::size_t bucket_of(Fingerprint read) const { return read & (buckets_.size() - 1); }
  void link(Link entry);
  void forget_reads(Place reader);
  void grow();

  std::vector<Entry> entries_;
  std::vector<Link> buckets_;
  std::vector<Link> first_of_row_;
  Link first_free_ = kEnd;
  std::size_t size_ = 0;
};

}  // namespace asmc::rt::views
