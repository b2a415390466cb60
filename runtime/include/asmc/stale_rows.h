// The rows of derived data that changes have made stale.
#pragma once

#include <asmc/word.h>

#include <cstdint>

namespace asmc::rt {

/// The number of a member's row.
using Place = std::uint32_t;

/// A bit of a row's state.
inline constexpr std::uint32_t kStale = 0x8000'0000;
/// The state of a place that has no row.
inline constexpr std::uint32_t kNoMember = kStale - 1;

struct StaleRows {
  /// The place must have a member.
  void mark_stale(Place place) {
    if ((states[place] & kStale) == 0) mark_fresh_row(place);
  }
  [[gnu::always_inline]] void mark_fresh_row(std::uint64_t place) {
    states[place] |= kStale;
    stale[stale_count++] = static_cast<Place>(place);
    fresh_for = kUnset;
    balance -= row_cost;
  }

  /// For a change at a member. False if there is more to it than marking a row.
  [[gnu::always_inline]] bool try_mark_stale(Word member) {
    const auto place =
        static_cast<std::uint64_t>(member.bits) - static_cast<std::uint64_t>(first_member);
    if (place >= plain_places || states[place] >= kNoMember || balance < 0) return false;
    mark_fresh_row(place);
    return true;
  }

  /// The domain for which it has answers at hand, or unset.
  Word fresh_for = kUnset;
  /// What is left to spend on rows, and the price of one.
  std::int64_t balance = 0;
  std::int64_t row_cost = 0;

  /// The first places are those of the words from `first_member` on, unless members are hashed.
  std::uint64_t plain_places = 0;
  std::int64_t first_member = 0;
  std::uint32_t* states = nullptr;
  /// It has room for every place.
  Place* stale = nullptr;
  std::uint64_t stale_count = 0;
};

/// Stands for a dependent to which a change of a dense location mostly means one stale row.
struct RowMarker {
  StaleRows* rows = nullptr;
  /// The word of the member whose row the first dense slot bears on.
  std::int64_t first_member = 0;
  const RowMarker* next = nullptr;
};

}  // namespace asmc::rt
