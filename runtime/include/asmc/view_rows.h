// The part of a view that generated code reaches without a call; see views.h.
#pragma once

#include <asmc/buffer.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {
class Machine;
}

namespace asmc::rt::views {

using shared::Dependence;

/// A function that rows read.
struct Source {
  std::uint32_t function;
  Dependence dependence;
  /// The position of the member among the arguments.
  std::uint32_t argument;
};

struct ViewLayout {
  View<Source> sources;
  /// Whether the domain is a range, and if so its first member.
  bool is_range;
  std::int64_t first;
  std::uint32_t keys;
  /// How many numbers order a row, and a bit for each that is ordered from high to low.
  std::uint32_t order_width;
  std::uint32_t descending;
  /// How many terms of a row are added up.
  std::uint32_t columns;
  /// Whether rows call `note_read` or `note_group`.
  bool notes_reads;
  /// The thresholds `smallest_viewed_domain` and `members_per_row`.
  std::int64_t smallest_domain;
  std::int64_t row_cost;
};

/// The number of a member's row.
using Place = std::uint32_t;
using GroupId = std::uint32_t;
inline constexpr std::uint32_t kNowhere = 0xFFFF'FFFF;

// A row's state is its group or one of these three, and a bit that tells whether it is stale.
inline constexpr std::uint32_t kStale = 0x8000'0000;
inline constexpr GroupId kNoMember = kStale - 1;
inline constexpr GroupId kIrregular = kStale - 2;
inline constexpr GroupId kLeftOut = kStale - 3;

/// Whether any number of such terms add up without overflow or rounding.
constexpr bool is_modest(Word term) {
  constexpr std::uint64_t kLimit = 1U << 24U;
  return static_cast<std::uint64_t>(term.bits) + kLimit < 2 * kLimit;
}

class Upkeep;
struct ViewRows;

/// Another view that rows look up, or whose rows look up this one.
struct Link {
  ViewRows* view;
  /// `AtMember` if the key that a row looks up is always its member.
  Dependence dependence;
};

struct ViewRows {
  /// The functions and the views that it needs must outlive it.
  ViewRows(Machine& owner, const ViewLayout& its_layout, View<Link> needs);
  ViewRows(const ViewRows&) = delete;
  ViewRows& operator=(const ViewRows&) = delete;
  ~ViewRows();

  /// Gives nowhere for a key whose group, if there is one, must be hashed for.
  GroupId plain_group(Word key) const {
    const auto offset =
        static_cast<std::uint64_t>(key.bits) - static_cast<std::uint64_t>(first_key);
    return offset < plain_groups ? static_cast<GroupId>(offset) : kNowhere;
  }
  /// The place must have a member.
  void mark_stale(Place place, std::int64_t cost) {
    if ((states[place] & kStale) != 0) return;
    states[place] |= kStale;
    stale[stale_count++] = place;
    fresh_for = kUnset;
    balance -= cost;
  }

  /// For a change at a member. False if there is more to it than marking a row.
  bool try_mark_stale(Word member, std::int64_t cost) {
    const auto place =
        static_cast<std::uint64_t>(member.bits) - static_cast<std::uint64_t>(first_member);
    if (place >= plain_places || states[place] >= kNoMember || balance < cost) return false;
    mark_stale(static_cast<Place>(place), cost);
    return true;
  }

  /// The domain for which it has answers at hand, or unset.
  Word fresh_for = kUnset;
  /// The domain that it has rows for. It is unset if there are none, and while they change in a way
  /// that can run out of memory.
  Word domain = kUnset;
  // For its `Budget`.
  std::int64_t lookups = 0;
  std::int64_t balance = 0;

  /// The first places are those of the words from `first_member` on, unless members are hashed.
  std::uint32_t plain_places = 0;
  std::int64_t first_member = 0;
  std::uint32_t* states = nullptr;
  /// It has room for every place.
  Place* stale = nullptr;
  std::uint32_t stale_count = 0;
  /// The row that is being worked out.
  Place current = kNowhere;
  std::uint32_t irregular = 0;

  /// The first groups are those of the words from `first_key` on, if a row has at most one key.
  std::uint32_t plain_groups = 0;
  std::int64_t first_key = 0;
  /// For each group, the number of its rows, and for each column the sum of its modest terms.
  std::int64_t* tallies = nullptr;
  /// For each place, the term of each column.
  Word* terms = nullptr;
  /// The tallies are all that it keeps of its groups: every term is modest, and none is listed.
  bool is_only_tallied = false;

  Buffer<Link> followers;
  Machine& machine;
  const ViewLayout& layout;
  /// Null until the domain has been large.
  Upkeep* upkeep = nullptr;
};

// The general cases of what views.h has.
std::int64_t begin_refresh(ViewRows& view, const Value& domain, std::int64_t least,
                           std::int64_t most);
void forget_reads(ViewRows& view);
Value current_member(ViewRows& view);
void keep_row(ViewRows& view, Items row);
void drop_row(ViewRows& view, GroupId state);
void tell_followers(ViewRows& view, GroupId group);
[[gnu::pure]] GroupId find_group(const ViewRows& view, Items keys);
enum class Total : std::uint8_t { Real, Number };
Word total_of(const ViewRows& view, std::int64_t column, Items keys, Total kind);

}  // namespace asmc::rt::views
