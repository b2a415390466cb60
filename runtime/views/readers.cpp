#include "runtime/views/readers.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::views {

Fingerprint fingerprint_of(std::uint64_t owner, Items arguments) {
  constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15;
  std::uint64_t state = (owner + 1) * kGoldenRatio;
  for (const Value& part : arguments) {
    state ^= part.is_object() ? hash(part) : static_cast<std::uint64_t>(part.word().bits);
    state = (state ^ (state >> 32U)) * kGoldenRatio;
  }
  return static_cast<Fingerprint>(state >> 32U);
}

void Readers::add(Fingerprint read, Place reader) {
  if (first_of_row_.size() <= reader) first_of_row_.resize(reader + 1, kEnd);
  Link& first = first_of_row_[reader];
  // A row often reads a location once to check it, and again to use it.
  if (first != kEnd && entries_[first].read == read) return;
  if (first_free_ == kEnd) grow();
  const Link entry = std::exchange(first_free_, entries_[first_free_].next_of_row);
  entries_[entry] = {read, reader, kEnd, kEnd, std::exchange(first, entry)};
  link(entry);
  ++size_;
}

void Readers::link(Link entry) {
  const Link next = std::exchange(buckets_[bucket_of(entries_[entry].read)], entry);
  entries_[entry].previous = kEnd;
  entries_[entry].next = next;
  if (next != kEnd) entries_[next].previous = entry;
}

void Readers::forget_reads(Place reader) {
  for (Link at = std::exchange(first_of_row_[reader], kEnd); at != kEnd; --size_) {
    Entry& entry = entries_[at];
    (entry.previous == kEnd ? buckets_[bucket_of(entry.read)] : entries_[entry.previous].next) =
        entry.next;
    if (entry.next != kEnd) entries_[entry.next].previous = entry.previous;
    at = std::exchange(entry.next_of_row, std::exchange(first_free_, at));
  }
}

// No entry is free.
void Readers::grow() {
  constexpr std::size_t kFewest = 16;
  const auto used = static_cast<Link>(entries_.size());
  std::vector<Link> buckets(std::max(2 * entries_.size(), kFewest), kEnd);
  entries_.resize(buckets.size());
  buckets_ = std::move(buckets);
  for (Link entry = 0; entry != used; ++entry) link(entry);
  for (auto entry = static_cast<Link>(entries_.size()); entry-- != used;) {
    entries_[entry].next_of_row = std::exchange(first_free_, entry);
  }
}

}  // namespace asmc::rt::views
