#include <asmc/buffer.h>

#include <cstdlib>
#include <limits>

#include "runtime/values/allocation.h"

namespace asmc::rt {

void* grow_block(void* block, std::uint32_t& capacity, std::size_t item_size) {
  constexpr std::uint32_t kFirstCapacity = 4;
  if (capacity > std::numeric_limits<std::uint32_t>::max() / 2) throw std::bad_alloc();
  const std::uint32_t doubled = capacity == 0 ? kFirstCapacity : capacity * 2;
  void* grown = insist_on_memory([&] { return std::realloc(block, doubled * item_size); });
  capacity = doubled;
  return grown;
}

void free_block(void* block) noexcept { std::free(block); }

}  // namespace asmc::rt
