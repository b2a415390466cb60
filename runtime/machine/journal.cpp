#include <asmc/journal.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "runtime/values/allocation.h"

namespace asmc::rt {

// It has no entries to copy, so the pages that it never needs stay untouched.
void Journal::grow(std::size_t entries) {
  const std::size_t capacity = std::max(entries, capacity_ + capacity_ / 2);
  void* block = insist_on_memory([&] { return std::malloc(capacity * sizeof(Entry)); });
  free_block(first_);
  first_ = static_cast<Entry*>(block);
  capacity_ = capacity;
  clear();
}

void Journal::grow_with_entries(std::size_t more) {
  Journal larger;
  larger.grow(std::max(static_cast<std::size_t>(next_ - first_) + more, capacity_ * 2));
  next_ = std::copy(first_, next_, larger.first_);
  std::swap(first_, larger.first_);
  capacity_ = larger.capacity_;
  close();
}

}  // namespace asmc::rt
