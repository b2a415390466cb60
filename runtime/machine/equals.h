// Finds what is repeated in a list, in linear time.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace asmc::rt {

/// For each position in turn, calls `visit` with it and the first that `are_equal` accepts beside
/// it, which may be itself. The upper bits of `hash_at` must be good.
template <class Hash, class Equal, class Visit>
void match_equals(std::size_t count, Hash hash_at, Equal are_equal, Visit visit) {
  constexpr std::size_t kFew = 8;
  if (count <= kFew) {
    for (std::size_t position = 0; position != count; ++position) {
      std::size_t first = 0;
      while (first != position && !are_equal(first, position)) ++first;
      visit(position, first);
    }
    return;
  }
  constexpr std::uint32_t kVacant = 0xFFFF'FFFF;
  std::vector<std::uint32_t> table(std::bit_ceil(count * 2), kVacant);
  const int shift = std::countl_zero(std::uint64_t{table.size() - 1});
  for (std::size_t position = 0; position != count; ++position) {
    std::size_t place = hash_at(position) >> shift;
    while (table[place] != kVacant && !are_equal(table[place], position)) {
      place = (place + 1) & (table.size() - 1);
    }
    if (table[place] == kVacant) table[place] = static_cast<std::uint32_t>(position);
    visit(position, std::size_t{table[place]});
  }
}

}  // namespace asmc::rt
