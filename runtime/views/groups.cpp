#include "runtime/views/groups.h"

#include <asmc/collections.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "runtime/values/block.h"

namespace asmc::rt::views {
namespace {

constexpr std::size_t kFirstRoom = 6;

bool has_many_leavers(std::size_t listed, std::int64_t rows) {
  constexpr std::size_t kFew = 16;
  return listed > 2 * static_cast<std::size_t>(rows) + kFew;
}

GroupId window_for(std::size_t members) {
  constexpr std::size_t kNarrowest = 64;
  constexpr std::size_t kWidest = 1U << 14U;
  return static_cast<GroupId>(std::clamp(members / 4, kNarrowest, kWidest));
}

/// Where the words of a key's kind begin.
std::int64_t origin_of(Word key) {
  if (key.has(Word::Tag::Element)) return Word::element(key.family(), 0).bits;
  return key.is_bool() || key.is_undef() ? kUndef.bits : 0;
}

}  // namespace

void RunningSum::change(Word term, std::int64_t times) {
  if (term.is_small()) {
    integers_ += static_cast<std::uint64_t>(term.bits * times);
    magnitude_ += ((std::abs(term.bits) >> kMagnitudeShift) + 1) * times;
    return;
  }
  if (!reals_) reals_ = std::make_unique<ExactSum>();
  times > 0 ? reals_->add(term.real()) : reals_->subtract(term.real());
}

// The modest terms stay below the limit too, so both together are a small integer.
Word RunningSum::total(std::int64_t more, Total kind) const {
  constexpr int kMostBits = 50;
  if (magnitude_ >> (kMostBits - kMagnitudeShift) != 0) return kUndef;
  auto sum = static_cast<double>(static_cast<std::int64_t>(integers_) + more);
  if (reals_) {
    ExactSum all = *reals_;
    all.add(sum);
    sum = all.rounded();
  }
  return kind == Total::Real ? Word::real(sum) : Word::number(sum);
}

Groups::Groups(ViewRows& view, Numbering& numbering, std::size_t members)
    : view_(view),
      layout_(view.layout),
      numbering_(numbering),
      window_(layout_.keys == 1 ? window_for(members) : 0),
      index_(layout_.keys),
      ranking_(layout_.order_width) {
  view.plain_groups = layout_.keys == 0 ? 1 : 0;
  view.is_only_tallied = true;
  make_groups(view.plain_groups);
}

Groups::~Groups() {
  view_.next_joiner = view_.joiners_end = nullptr;
  std::ranges::fill(view_.recent, RecentGroup());
}

void Groups::make_room(Place places) {
  places_ = places;
  terms_.resize(std::size_t{places} * layout_.columns);
  view_.terms = terms_.data();
  ranking_.make_room(places);
}

void Groups::make_groups(std::size_t groups) {
  details_.resize(groups);
  tallies_.resize(groups * (1 + layout_.columns));
  view_.tallies = tallies_.data();
}

GroupId Groups::add_group(Items keys) {
  if (view_.plain_groups < window_) {
    make_groups(window_);
    view_.first_key = origin_of(keys[0].word());
    view_.plain_groups = window_;
    if (const GroupId plain = view_.plain_group(keys[0].word()); plain != kNowhere) return plain;
  }
  const GroupId group = hashed(index_.insert(keys));
  if (group == details_.size()) make_groups(group + 1);
  return group;
}

GroupId Groups::insert(GroupId group, Place place, Items row) {
  if (group == kNowhere) group = add_group({row.begin(), layout_.keys});
  if (view_.next_joiner == view_.joiners_end) list_joiners(kNowhere);
  if (layout_.keys == 1 && group >= view_.plain_groups && !row[0].is_object()) {
    view_.recent_at(row[0].word()) = {row[0].word(), group};
  }
  ++tally_of(group)[0];
  ++rows_;
  if (layout_.columns != 0) {
    set_terms(group, place, row);
  }
  Details& joined = details_[group];
  if (layout_.order_width != 0) {
    ranking_.insert(joined.heap, place, rank_of(row.begin() + layout_.keys));
  } else if (is_listed_) {
    list(group, place);
    if (!joined.members.is_undef()) follow_members(joined, place, true);
  }
  return group;
}

bool Groups::change(GroupId group, Place place, Items row) {
  if (layout_.order_width != 0) {
    return ranking_.change(details_[group].heap, place, rank_of(row.begin() + layout_.keys));
  }
  if (layout_.columns == 0) return false;
  add_terms(group, place, -1);
  set_terms(group, place, row);
  return true;
}

void Groups::set_terms(GroupId group, Place place, Items row) {
  std::transform(row.end() - layout_.columns, row.end(),
                 &terms_[std::size_t{place} * layout_.columns],
                 [](const Value& term) { return term.word(); });
  add_terms(group, place, 1);
}

void Groups::erase(GroupId group, Place place) {
  --rows_;
  if (layout_.columns != 0) add_terms(group, place, -1);
  Details& left = details_[group];
  if (layout_.order_width != 0) {
    ranking_.erase(left.heap, place);
  } else if (is_listed_) {
    if (has_many_leavers(left.places.size(), count_of(group))) tidy(group);
    if (!left.members.is_undef()) follow_members(left, place, false);
  }
  if (--tally_of(group)[0] != 0) return;
  left = {};
  if (group < view_.plain_groups) return;
  if (layout_.keys == 1) view_.recent_at(index_.key(group - view_.plain_groups)[0].word()) = {};
  index_.erase(group - view_.plain_groups);
}

void Groups::add_terms(GroupId group, Place place, std::int64_t times) {
  for (std::size_t column = 0; column != layout_.columns; ++column) {
    const Word term = terms_[std::size_t{place} * layout_.columns + column];
    if (is_modest(term)) {
      tally_of(group)[1 + column] += term.bits * times;
      continue;
    }
    std::unique_ptr<RunningSum[]>& sums = details_[group].sums;
    if (!sums) sums = std::make_unique<RunningSum[]>(layout_.columns);
    sums[column].change(term, times);
    immodest_terms_ += times;
    view_.is_only_tallied = immodest_terms_ == 0 && !is_listed_;
  }
}

void Groups::list_all() {
  is_listed_ = false;
  for (GroupId group = 0; group != details_.size(); ++group) {
    details_[group].places.clear();
    details_[group].places.reserve(static_cast<std::size_t>(count_of(group)));
  }
  for (Place place = 0; place != places_; ++place) {
    if (view_.states[place] < kLeftOut) details_[view_.states[place]].places.push_back(place);
  }
  is_listed_ = true;
  view_.is_only_tallied = false;
}

[[gnu::noinline]] void Groups::make_room_in_list(GroupId group) {
  std::vector<Place>& places = details_[group].places;
  if (has_many_leavers(places.size(), count_of(group))) tidy(group);
  places.reserve(std::max(
      {kFirstRoom, static_cast<std::size_t>(count_of(group)), places.size() + places.size() / 2}));
}

// If memory runs out, some are listed again later, which does no harm.
void Groups::list_joiners(GroupId likely) {
  constexpr std::size_t kMostJoiners = 1024;
  if (!is_listed_ || has_sets_ || layout_.columns != 0 || !view_.followers.empty()) return;
  Place* const first = joiners_.data();
  Place* run = first;
  for (const Place joiner : std::span(first, view_.next_joiner)) {
    const GroupId group = view_.states[joiner] & ~kStale;
    if (group == likely) {
      *run++ = joiner;
    } else if (group < kLeftOut) {
      list(group, joiner);
    }
  }
  if (run != first) details_[likely].places.insert(details_[likely].places.end(), first, run);
  joiners_.resize(kMostJoiners);
  view_.next_joiner = joiners_.data();
  view_.joiners_end = joiners_.data() + joiners_.size();
}

void Groups::drop_leavers(GroupId group) {
  std::vector<Place>& places = details_[group].places;
  // Without a branch, so that the misses of the cache overlap.
  std::size_t kept = 0;
  for (const Place place : places) {
    places[kept] = place;
    kept += (view_.states[place] & ~kStale) == group ? 1 : 0;
  }
  places.resize(kept);
}

void Groups::tidy(GroupId group) {
  drop_leavers(group);
  std::vector<Place>& places = details_[group].places;
  if (places.size() > 2 * static_cast<std::size_t>(count_of(group))) {
    numbering_.sort(places, places_);
  }
  if (places.capacity() > 2 * places.size() + kFirstRoom) places.shrink_to_fit();
}

void Groups::follow_members(Details& group, Place place, bool joins) {
  Value members = std::move(group.members);
  if (group.changes_to_follow == 0) return;
  --group.changes_to_follow;
  group.members = joins ? with_item(std::move(members), numbering_.member_at(place))
                        : without_item(std::move(members), numbering_.member_at(place));
}

Value Groups::members(GroupId group, std::int64_t& work) {
  constexpr std::int64_t kListedPerChange = 8;
  Details& asked = details_[group];
  const bool is_asked_again = std::exchange(asked.was_listed, true);
  if (!is_listed_ || (is_asked_again && !has_sets_)) list_all();
  if (is_asked_again) {
    has_sets_ = true;
    view_.next_joiner = view_.joiners_end = nullptr;
  }
  asked.changes_to_follow = static_cast<std::uint32_t>(count_of(group) / kListedPerChange);
  if (!asked.members.is_undef()) return asked.members;
  drop_leavers(group);
  list_joiners(group);
  numbering_.sort(asked.places, places_);
  work += count_of(group);
  Value found = numbering_.set_of(asked.places);
  if (is_asked_again) asked.members = found;
  if (!has_sets_) asked.places = std::vector<Place>();
  return found;
}

Value Groups::members_before(GroupId group, const Value* bound, bool is_inclusive,
                             std::int64_t& work) {
  return members_meeting(group, rank_of(bound), is_inclusive, work);
}

Value Groups::foremost_members(GroupId group, std::int64_t& work) {
  const Heap& heap = details_[group].heap;
  if (may_tie_for_top(heap))
    return members_meeting(group, ranking_.rank_at(heap[0].place), true, work);
  Value member = numbering_.member_at(heap[0].place);
  if (sole_foremost_.is_undef()) {
    sole_foremost_ = make_collection(Kind::Set, {&member, 1});
  } else {
    replace_at(sole_foremost_, 0, std::move(member));
  }
  return sole_foremost_;
}

Value Groups::members_meeting(GroupId group, const Rank& bound, bool is_inclusive,
                              std::int64_t& work) {
  listed_.clear();
  ranking_.list(details_[group].heap, bound, is_inclusive, listed_);
  work += static_cast<std::int64_t>(listed_.size());
  if (listed_.size() > 1) numbering_.sort(listed_, places_);
  return numbering_.set_of(listed_);
}

bool Groups::has_before(GroupId group, const Value* bound, bool is_inclusive) const {
  return ranking_.meets(details_[group].heap[0].place, rank_of(bound).data(), is_inclusive);
}

Word Groups::total(GroupId group, std::size_t column, Total kind) const {
  if (group == kNowhere) return RunningSum().total(0, kind);
  const std::int64_t modest = tally_of(group)[1 + column];
  const std::unique_ptr<RunningSum[]>& sums = details_[group].sums;
  return sums ? sums[column].total(modest, kind) : RunningSum().total(modest, kind);
}

Rank Groups::rank_of(const Value* numbers) const {
  Rank rank{};
  for (std::size_t part = 0; part != layout_.order_width; ++part) {
    rank[part] = directed(numbers[part].word().number(), part);
  }
  return rank;
}

}  // namespace asmc::rt::views
