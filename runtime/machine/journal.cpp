#include <asmc/journal.h>

#include <algorithm>
#include <cstdlib>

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

}  // namespace asmc::rt
