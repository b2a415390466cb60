// The part of a view that generated code reaches without a call; see views.h.
#pragma once

#include <asmc/buffer.h>
#include <asmc/stale_rows.h>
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

using GroupId = std::uint32_t;
inline constexpr std::uint32_t kNowhere = 0xFFFF'FFFF;

// A row's state is its group, `kNoMember` or one of these, with the bit `kStale`.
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

/// A hashed group that a row has lately joined. Keys that are objects are never remembered.
struct RecentGroup {
  Word key = kUnset;
  GroupId group = kNowhere;
};

struct ViewRows : StaleRows {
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
  RecentGroup& recent_at(Word key) {
    return recent[static_cast<std::uint64_t>(key.bits) % kRecentGroups];
  }

  /// The domain that it has rows for. It is unset if there are none, and while they change in a way
  /// that can run out of memory.
  Word domain = kUnset;
  /// For its `Budget`.
  std::int64_t lookups = 0;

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
  /// Room for rows that have joined a group and are not in its list yet. There is none unless
  /// tallies and lists are all that the view keeps.
  Place* next_joiner = nullptr;
  Place* joiners_end = nullptr;
  static constexpr std::size_t kRecentGroups = 16;
  RecentGroup recent[kRecentGroups];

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
