#include "runtime/views/upkeep.h"

#include <asmc/collections.h>
#include <asmc/fail.h>
#include <asmc/machine.h>

#include <algorithm>
#include <utility>

namespace asmc::rt::views {
namespace {

RowMarker marker_of(ViewRows& view, const Source& source) {
  const View<Axis> axes = view.machine.storage(source.function).layout().axes;
  if (source.dependence != Dependence::AtMember || axes.size() != 1) return {};
  return {.rows = &view, .first_member = axes[0].first};
}

}  // namespace

Fingerprint fingerprint_of_group(const ViewRows& view, Items keys) {
  return fingerprint_of(reinterpret_cast<std::uintptr_t>(&view), keys);
}

Upkeep::Watcher::Watcher(Upkeep& upkeep, const Source& source)
    : Dependent(upkeep.view_.machine.storage(source.function), marker_of(upkeep.view_, source)),
      upkeep_(upkeep),
      source_(source),
      arguments_(function().layout().arity) {}

void Upkeep::Watcher::on_change(Slot slot, const Value& /*old_value*/, const Value& /*new_value*/) {
  if (source_.dependence == Dependence::Whole) return upkeep_.drop();
  function().arguments_of(slot, arguments_.data());
  if (source_.dependence == Dependence::AtMember) {
    return upkeep_.note_change_at(arguments_[source_.argument]);
  }
  upkeep_.note_change_of_read(
      fingerprint_of(source_.function, {arguments_.data(), arguments_.size()}));
}

Upkeep::Upkeep(ViewRows& view) : view_(view), budget_(view) {
  for (const Source& source : view.layout.sources) watchers_.emplace_back(*this, source);
}

void Upkeep::begin(const Value& domain, std::int64_t size, std::int64_t saving) {
  constexpr std::int64_t kRowsPerFault = 100;
  if (is_unsound()) drop();
  budget_.note_saving(saving, size);
  if (view_.current != kNowhere) {
    budget_.spend_rows(kRowsPerFault);
    drop_row(kIrregular);
  }
  if (built_ && view_.domain != domain.word() && !follow_domain(domain)) drop();
  if (built_ && !budget_.is_solvent()) drop();
  if (!built_ && saving >= view_.layout.smallest_domain && budget_.is_time_to_build(saving, size)) {
    build(domain, static_cast<std::size_t>(size));
  }
}

void Upkeep::keep(Items row) {
  const auto is_number = [](const Value& term) {
    return term.word().is_small() || term.word().is_real();
  };
  if (!std::all_of(row.end() - view_.layout.columns, row.end(), is_number))
    return drop_row(kIrregular);
  const Place place = std::exchange(view_.current, kNowhere);
  Groups& groups = built_->groups;
  GroupId group = groups.find(row.begin());
  const Word domain = std::exchange(view_.domain, kUnset);
  bool has_changed = true;
  if (group == view_.states[place]) {
    has_changed = groups.change(group, place, row);
  } else {
    set_state(place, kLeftOut);
    view_.states[place] = group = groups.insert(group, place, row);
  }
  view_.domain = domain;
  if (has_changed && !view_.followers.empty()) tell_followers(group);
}

void Upkeep::note_read(Fingerprint read) {
  constexpr std::size_t kMostReadsPerRow = 32;
  constexpr std::size_t kSpareReads = 1U << 16U;
  if (built_->readers.size() > built_->members * kMostReadsPerRow + kSpareReads) {
    drop();
    fail(kNoSite, "the rows of a view read too much");
  }
  const Word domain = std::exchange(view_.domain, kUnset);
  budget_.spend_trifles(1);
  built_->readers.add(read, view_.current);
  view_.domain = domain;
}

void Upkeep::build(const Value& domain, std::size_t size) {
  if (domain.holds_items()) {
    built_.emplace(view_, Numbering::for_set(domain, must_hash_), size);
    make_room(static_cast<Place>(size));
    for (const Value& member : items(domain)) add_member(built_->numbering.add(member, size));
  } else {
    built_.emplace(view_, Numbering::of_range(view_.layout.first), size);
    make_room(static_cast<Place>(size));
    for (Place place = 0; place != size; ++place) add_member(place);
  }
  built_->domain = domain;
  view_.domain = domain.word();
  budget_.open();
  for (Watcher& watcher : watchers_) watcher.follow();
}

void Upkeep::drop() {
  if (!built_) return;
  view_.fresh_for = view_.domain = kUnset;
  view_.current = kNowhere;
  view_.stale_count = view_.plain_places = view_.irregular = 0;
  built_.reset();
  budget_.note_drop();
  for (Watcher& watcher : watchers_) watcher.stop_following();
  for (const Link& follower : view_.followers) {
    if (follower.view->upkeep != nullptr) follower.view->upkeep->drop();
  }
}

bool Upkeep::follow_domain(const Value& domain) {
  view_.fresh_for = view_.domain = kUnset;
  if (domain.holds_items()) {
    if (!follow_set(domain)) return false;
  } else {
    const auto size = static_cast<Place>(domain.integer());
    while (built_->members < size) add_member(static_cast<Place>(built_->members));
    while (built_->members > size) remove_member(static_cast<Place>(built_->members - 1));
  }
  const Place* const end =
      std::remove_if(view_.stale, view_.stale + view_.stale_count, [&](Place place) {
        if (view_.states[place] != (kNoMember | kStale)) return false;
        view_.states[place] = kNoMember;
        return true;
      });
  view_.stale_count = static_cast<std::uint64_t>(end - view_.stale);
  built_->domain = domain;
  view_.domain = domain.word();
  return true;
}

bool Upkeep::follow_set(const Value& set) {
  Numbering& numbering = built_->numbering;
  for (SetChanges changes(built_->domain, set); changes.next();) {
    if (!changes.is_added()) {
      remove_member(numbering.find(changes.item()));
    } else if (const Place place = numbering.add(changes.item(), items(set).size());
               place != kNowhere) {
      add_member(place);
    } else {
      // A set that grows downwards would be numbered anew for each member.
      must_hash_ = numbering.lies_before_all(changes.item());
      return false;
    }
  }
  return true;
}

void Upkeep::make_room(Place places) {
  built_->stale.resize(places);
  view_.stale = built_->stale.data();
  built_->states.resize(places, kNoMember);
  view_.states = built_->states.data();
  built_->groups.make_room(places);
  if (const std::optional<std::int64_t> first = built_->numbering.first()) {
    view_.first_member = *first;
    view_.plain_places = places;
  }
}

void Upkeep::add_member(Place place) {
  if (place >= built_->states.size()) make_room(place + place / 4 + 1);
  set_state(place, kLeftOut);
  ++built_->members;
  view_.mark_stale(place);
}

void Upkeep::remove_member(Place place) {
  set_state(place, kNoMember);
  built_->readers.forget(place);
  built_->numbering.remove(place);
  --built_->members;
  budget_.spend_rows(1);
}

void Upkeep::note_change_at(const Value& member) {
  if (is_unsound()) return drop();
  const Place place = built_->numbering.find(member);
  if (place < built_->states.size() && view_.states[place] < kNoMember) [[likely]] {
    view_.mark_stale(place);
  } else {
    budget_.spend_trifles(1);
  }
  if (!budget_.is_solvent()) drop();
}

[[gnu::noinline]] void Upkeep::tell_followers(GroupId group) {
  Value buffer;
  const Items keys = built_->groups.keys_of(group, buffer);
  for (const auto [follower, dependence] : view_.followers) {
    if (follower->upkeep == nullptr) continue;
    if (dependence == Dependence::AtMember) {
      follower->upkeep->note_change_at(keys[0]);
    } else {
      follower->upkeep->note_change_of_read(fingerprint_of_group(view_, keys));
    }
  }
}

void Upkeep::note_change_of_read(Fingerprint read) {
  if (is_unsound()) return drop();
  budget_.spend_trifles(1);
  built_->readers.for_each(read, [&](Place reader) {
    budget_.spend_trifles(1);
    view_.mark_stale(reader);
  });
  if (!budget_.is_solvent()) drop();
}

void Upkeep::set_state(Place place, GroupId state) {
  const GroupId old = view_.states[place] & ~kStale;
  if (old < kLeftOut) {
    if (!view_.followers.empty()) tell_followers(old);
    const Word domain = std::exchange(view_.domain, kUnset);
    built_->groups.erase(old, place);
    view_.domain = domain;
  }
  view_.irregular += (state == kIrregular ? 1 : 0) - (old == kIrregular ? 1 : 0);
  view_.states[place] = (view_.states[place] & kStale) | state;
}

}  // namespace asmc::rt::views
