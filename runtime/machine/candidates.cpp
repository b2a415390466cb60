// Finds the members of a set at which a function has a value, by searching the function's cells.

#include <asmc/cells.h>
#include <asmc/collections.h>
#include <asmc/operations.h>

#include <algorithm>
#include <cstring>

namespace asmc::rt {
namespace {

/// Below this, or in an array that is mostly about other things, a search saves nothing.
constexpr std::size_t kSmallestSet = 64;
constexpr std::size_t kMostCellsPerMember = 8;
/// Nor does it if more than one member in so many is found.
constexpr std::size_t kDensestResult = 4;

const std::uint8_t* search(const std::uint8_t* first, const std::uint8_t* end, std::uint8_t code) {
  const void* found = std::memchr(first, code, static_cast<std::size_t>(end - first));
  return found == nullptr ? end : static_cast<const std::uint8_t*>(found);
}

template <class Code>
const Code* search(const Code* first, const Code* end, Code code) {
  return std::find(first, end, code);
}

template <class Code>
Value members_with(const Storage& function, const Value& set, std::int64_t code) {
  const ItemRange members = items(set);
  const std::int64_t origin = function.layout().axes[0].first;
  const std::int64_t first = members[0].word().bits;
  const std::int64_t last = members[members.size() - 1].word().bits;
  if (first < origin || last >= origin + function.end_slot() ||
      static_cast<std::size_t>(last - first) > members.size() * kMostCellsPerMember) {
    return set;
  }
  // Between two elements there are only elements; between two integers there may be fractions.
  const bool are_elements = members[0].word().has(Word::Tag::Element);
  if (!are_elements &&
      !std::ranges::all_of(members, [](const Value& member) { return member.word().is_small(); }))
    return set;
  const bool has_gaps = static_cast<std::size_t>(last - first) + 1 != members.size();
  const auto* cells = static_cast<const Code*>(function.dense_cells());
  const Code* end = cells + (last - origin) + 1;
  Builder found;
  std::size_t count = 0;
  for (const Code* cell = cells + (first - origin);
       (cell = search(cell, end, static_cast<Code>(code))) != end; ++cell) {
    if (++count * kDensestResult > members.size()) return set;
    const Word member{origin + (cell - cells)};
    if (!has_gaps || contains(set, member)) found.push(member);
  }
  return found.finish_ordered(Kind::Set);
}

}  // namespace

Value candidates(const Storage& function, const Value& set, const Value& wanted) {
  if (items(set).size() < kSmallestSet || wanted.is_undef() || !function.can_hold(wanted))
    return set;
  const std::int64_t code =
      wanted.word().bits - function.layout().code_base + CodedCell<std::uint8_t, 0>::kFirstCode;
  switch (function.layout().encoding) {
    case Encoding::Code8:
      return members_with<std::uint8_t>(function, set, code);
    case Encoding::Code16:
      return members_with<std::uint16_t>(function, set, code);
    case Encoding::Code32:
      return members_with<std::uint32_t>(function, set, code);
    case Encoding::Word:
      return members_with<std::int64_t>(function, set, wanted.word().bits);
    default:
      return set;
  }
}

}  // namespace asmc::rt
