// Views: the answers to a query over a large domain, kept up to date as the state changes.
//
// Each member of the domain has a *row*, which generated code works out from the state: it is left
// out, or kept with its keys, its place in an order and terms to add up. The rows that have the
// same keys are a *group*. The write barrier tells a view which rows are stale, and they are worked
// out again before the next lookup:
//
//   if (!is_fresh(view, domain)) {
//     for (auto rows = begin(view, domain, ...); rows != 0; --rows) {
//       ... next(view, domain) ...; then keep(view, ...), leave_out(view) or give_up(view)
//     }
//     if (!end(view)) scan instead
//   }
//
// A row that is given up, or that throws, is *irregular*: a scan might fail on it. While there is
// one, and while scanning is cheaper, the view gives no answers.
#pragma once

#include <asmc/value.h>
#include <asmc/view_rows.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt::views {

using shared::NumberSort;

template <const ViewLayout& Layout>
struct QueryView : ViewRows {
  explicit QueryView(Machine& owner) : ViewRows(owner, Layout, {}) {}
  template <std::size_t Size>
  QueryView(Machine& owner, const Link (&needs)[Size]) : ViewRows(owner, Layout, needs) {}

  /// Of the keys that a row or a lookup begins with.
  template <class... Parts>
  GroupId plain_group_of(const Parts&... parts) const {
    if constexpr (Layout.keys == 1) {
      const Word words[] = {word_of(parts)...};
      return plain_group(words[0]);
    }
    return Layout.keys == 0 ? 0 : kNowhere;
  }
  std::int64_t* tally_of(GroupId group) const {
    return tallies + std::size_t{group} * (1 + Layout.columns);
  }
  /// A row has gone from one plain group to another, or the same.
  [[gnu::always_inline]] void note_move(GroupId left, GroupId joined) {
    const Word keys[] = {Word{first_key + left}, Word{first_key + joined}};
    for (const auto [follower, dependence] : followers) {
      if (dependence != Dependence::AtMember || !follower->try_mark_stale(keys[0]) ||
          (joined != left && !follower->try_mark_stale(keys[1]))) [[unlikely]] {
        tell_followers(*this, left);
        return tell_followers(*this, joined);
      }
    }
  }
  /// For a view that lists its groups. The one that a row leaves is tidied whenever it has halved.
  [[gnu::always_inline]] bool try_move_row(Word key) {
    const GroupId left = states[current];
    const GroupId joined = recent_at(key).key == key ? recent_at(key).group : plain_group(key);
    if (next_joiner == joiners_end || left >= kLeftOut || joined == kNowhere || joined == left) {
      return false;
    }
    const std::int64_t rest = tallies[left] - 1;
    if ((rest & (rest - 1)) == 0) return false;
    tallies[left] = rest;
    ++tallies[joined];
    *next_joiner++ = current;
    states[current] = joined;
    current = kNowhere;
    return true;
  }
  void take_stale_row() {
    const Place place = stale[--stale_count];
    states[place] &= ~kStale;
    current = place;
    if constexpr (Layout.notes_reads) forget_reads(*this);
  }
};

/// Hands the parts of a row or a lookup, each a word or a value, to a general case.
template <class Use, class... Parts>
[[gnu::noinline]] auto with_boxed(Use use, Parts... parts) {
  const Value boxed[] = {Value(static_cast<Parts&&>(parts))..., Value()};
  return use(Items(boxed, sizeof...(Parts)));
}

// Bringing it up to date. A domain is a set, or the size of a range.

inline bool is_fresh(ViewRows& view, const Value& domain) {
  if (view.fresh_for != domain.word()) return false;
  ++view.lookups;
  return true;
}

/// Gives the number of stale rows. A lookup counts as saving a scan of the domain, but of no fewer
/// members than `least`, and no more than `most`.
inline std::int64_t begin(ViewRows& view, const Value& domain, std::int64_t least,
                          std::int64_t most) {
  if (view.domain == domain.word() && view.current == kNowhere && view.balance >= 0) [[likely]] {
    return static_cast<Place>(view.stale_count);
  }
  return static_cast<Place>(begin_refresh(view, domain, least, most));
}

template <const ViewLayout& Layout>
Value next(QueryView<Layout>& view, const Value& /*domain*/) {
  view.take_stale_row();
  return current_member(view);
}
template <const ViewLayout& Layout>
std::int64_t next_in_range(QueryView<Layout>& view, std::int64_t first, std::int64_t /*size*/) {
  view.take_stale_row();
  return first + view.current;
}

/// Of the keys, the order and the terms. A term that is no number makes the row irregular.
template <const ViewLayout& Layout, class... Parts>
[[gnu::always_inline]] inline void keep(QueryView<Layout>& view, const Parts&... parts) {
  const Word row[] = {word_of(parts)..., Word()};
  if constexpr (Layout.keys == 1 && Layout.order_width == 0 && Layout.columns == 0) {
    if (view.try_move_row(row[0])) return;
  }
  const GroupId left = view.states[view.current];
  const GroupId joined = view.plain_group_of(parts...);
  bool is_plain = Layout.order_width == 0 && view.is_only_tallied && left < view.plain_groups &&
                  joined != kNowhere;
  for (std::size_t column = 0; column != Layout.columns; ++column) {
    is_plain = is_plain && is_modest(row[Layout.keys + column]);
  }
  if (!is_plain) return with_boxed([&view](Items boxed) { keep_row(view, boxed); }, parts...);
  std::int64_t* const from = view.tally_of(left);
  std::int64_t* const to = view.tally_of(joined);
  Word* const terms = view.terms + std::size_t{view.current} * Layout.columns;
  view.states[view.current] = joined;
  view.current = kNowhere;
  --from[0];
  ++to[0];
  for (std::size_t column = 0; column != Layout.columns; ++column) {
    const Word term = row[Layout.keys + column];
    from[1 + column] -= terms[column].bits;
    to[1 + column] += term.bits;
    terms[column] = term;
  }
  view.note_move(left, joined);
}

inline void leave_out(ViewRows& view) {
  if (view.states[view.current] != kLeftOut) return drop_row(view, kLeftOut);
  view.current = kNowhere;
}
inline void give_up(ViewRows& view) { drop_row(view, kIrregular); }

/// The row under way depends on a location, or on a group of another view.
void note_read(ViewRows& view, std::int64_t function, Items arguments);
void note_group(ViewRows& view, const ViewRows& other, Items keys);

inline bool end(ViewRows& view) {
  if (view.irregular != 0 || view.domain.is_unset()) return false;
  view.fresh_for = view.domain;
  ++view.lookups;
  return true;
}

// Lookups, in a view that is fresh. In an ordered one, a bound follows the keys of those that take
// `is_inclusive`, and they look only at the rows that come before it.

bool has_rows(const ViewRows& view);

/// The sum of a column that has only 0 and 1.
template <const ViewLayout& Layout, class... Keys>
[[gnu::always_inline]] inline std::int64_t count_in_column(const QueryView<Layout>& view,
                                                           std::int64_t column,
                                                           const Keys&... keys) {
  GroupId group = view.plain_group_of(keys...);
  if (group == kNowhere) [[unlikely]] {
    group = with_boxed([&view](Items boxed) { return find_group(view, boxed); }, keys...);
  }
  return group == kNowhere ? 0 : view.tally_of(group)[1 + column];
}
template <const ViewLayout& Layout, class... Keys>
[[gnu::always_inline]] inline std::int64_t count(const QueryView<Layout>& view,
                                                 const Keys&... keys) {
  return count_in_column(view, -1, keys...);
}

bool has_bounded(const ViewRows& view, bool is_inclusive, Items keys_and_bound);
/// As a set. Without a bound, those of an ordered view are the group's foremost.
Value members(ViewRows& view, bool is_inclusive, Items keys_and_bound);
/// A part of the order of the group's first row. If it has none, a bound that every row meets.
[[gnu::pure]] Word foremost(const ViewRows& view, std::int64_t part, Items keys);

/// The sum of a column, or undef where adding up in another order might overflow or round.
template <Total Kind, const ViewLayout& Layout, class... Keys>
[[gnu::always_inline]] inline Word sum(const QueryView<Layout>& view, std::int64_t column,
                                       const Keys&... keys) {
  const GroupId group = view.plain_group_of(keys...);
  if (group == kNowhere || !view.is_only_tallied) [[unlikely]] {
    return with_boxed([&view, column](Items boxed) { return total_of(view, column, boxed, Kind); },
                      keys...);
  }
  const std::int64_t total = view.tally_of(group)[1 + column];
  if (!Word::fits_small(total)) __builtin_unreachable();
  return Kind == Total::Real ? Word::real(static_cast<double>(total)) : Word::small(total);
}

/// Whether a value is a number of the sort, which a double can stand for in an order.
inline bool is_of_sort(const Value& value, std::int64_t sort) {
  const Word word = value.word();
  if (word.is_small()) return sort != static_cast<std::int64_t>(NumberSort::Real);
  return sort != static_cast<std::int64_t>(NumberSort::Integer) && word.is_real() &&
         !__builtin_isnan(word.real());
}
bool has_positional_inputs(const Machine& machine);

/// For inference, which learns from the second operand what the members are.
inline Value among(Value found, const Value& /*domain*/) { return found; }
Value whole_range(std::int64_t first, std::int64_t size);
/// The set that a lookup has found, or if that is undef, all of a range.
inline Value or_range(Value found, std::int64_t first, std::int64_t size) {
  return found.is_undef() ? whole_range(first, size) : static_cast<Value&&>(found);
}

/// The members of `or_range`, for a loop, without building any.
class Narrowed {
 public:
  Narrowed(Value found, std::int64_t first, std::int64_t size)
      : found_(static_cast<Value&&>(found)), first_(first), size_(size) {
    if (found_.is_undef()) return;
    size_ = static_cast<std::int64_t>(items(found_).size());
    if (items(found_).is_at_hand(0)) at_hand_ = flat_items(found_).begin();
  }

  std::int64_t size() const { return size_; }
  std::int64_t operator[](std::int64_t index) const {
    if (at_hand_ != nullptr) return at_hand_[index].word().bits;
    return found_.is_undef() ? first_ + index
                             : items(found_).word_at(static_cast<std::size_t>(index)).bits;
  }

 private:
  Value found_;
  const Value* at_hand_ = nullptr;
  std::int64_t first_;
  std::int64_t size_;
};

}  // namespace asmc::rt::views
