// What generated code calls.

#include <asmc/collections.h>
#include <asmc/machine.h>
#include <asmc/views.h>

#include <algorithm>

#include "runtime/views/upkeep.h"

namespace asmc::rt::views {
namespace {

/// Negative for what is no domain of the view.
std::int64_t size_of_domain(const Value& domain, const ViewLayout& layout) {
  if (layout.is_range) return domain.word().bits;
  const bool is_set = domain.is_object() && (domain.object()->kind == Kind::Set ||
                                             domain.object()->kind == Kind::Universe);
  return is_set ? static_cast<std::int64_t>(items(domain).size()) : -1;
}

}  // namespace

ViewRows::ViewRows(Machine& owner, const ViewLayout& its_layout, View<Link> needs)
    : machine(owner), layout(its_layout) {
  row_cost = layout.row_cost;
  for (const Link& need : needs) need.view->followers.push({this, need.dependence});
}

ViewRows::~ViewRows() { delete upkeep; }

std::int64_t begin_refresh(ViewRows& view, const Value& domain, std::int64_t least,
                           std::int64_t most) {
  const std::int64_t size = size_of_domain(domain, view.layout);
  const std::int64_t saving = std::clamp(size, least, most);
  if (view.upkeep == nullptr) {
    if (saving < view.layout.smallest_domain) return 0;
    view.upkeep = new Upkeep(view);
  }
  size >= 0 && size <= kLargestDomain ? view.upkeep->begin(domain, size, saving)
                                      : view.upkeep->drop();
  return static_cast<std::int64_t>(view.stale_count);
}

void forget_reads(ViewRows& view) { view.upkeep->readers().forget(view.current); }
Value current_member(ViewRows& view) { return view.upkeep->numbering().member_at(view.current); }
void keep_row(ViewRows& view, Items row) { view.upkeep->keep(row); }
void drop_row(ViewRows& view, GroupId state) { view.upkeep->drop_row(state); }

void tell_followers(ViewRows& view, GroupId group) { view.upkeep->tell_followers(group); }

void note_read(ViewRows& view, std::int64_t function, Items arguments) {
  view.upkeep->note_read(fingerprint_of(static_cast<std::uint64_t>(function), arguments));
}

void note_group(ViewRows& view, const ViewRows& other, Items keys) {
  view.upkeep->note_read(fingerprint_of_group(other, keys));
}

bool has_rows(const ViewRows& view) { return view.upkeep->groups().has_rows(); }

GroupId find_group(const ViewRows& view, Items keys) {
  return view.upkeep->groups().find(keys.begin());
}

Word total_of(const ViewRows& view, std::int64_t column, Items keys, Total kind) {
  return view.upkeep->groups().total(find_group(view, keys), static_cast<std::size_t>(column),
                                     kind);
}

bool has_bounded(const ViewRows& view, bool is_inclusive, Items keys_and_bound) {
  const Groups& groups = view.upkeep->groups();
  const GroupId group = groups.find(keys_and_bound.begin());
  return groups.count_of(group) != 0 &&
         groups.has_before(group, keys_and_bound.begin() + view.layout.keys, is_inclusive);
}

Value members(ViewRows& view, bool is_inclusive, Items keys_and_bound) {
  Groups& groups = view.upkeep->groups();
  const GroupId group = groups.find(keys_and_bound.begin());
  if (groups.count_of(group) == 0) return make_collection(Kind::Set, {});
  std::int64_t work = 0;
  const Value* bound = keys_and_bound.begin() + view.layout.keys;
  Value found = view.layout.order_width == 0 ? groups.members(group, work)
                : bound == keys_and_bound.end()
                    ? groups.foremost_members(group, work)
                    : groups.members_before(group, bound, is_inclusive, work);
  view.upkeep->budget().spend_trifles(work);
  return found;
}

Word foremost(const ViewRows& view, std::int64_t part, Items keys) {
  const Groups& groups = view.upkeep->groups();
  return Word::number(groups.foremost(groups.find(keys.begin()), static_cast<std::size_t>(part)));
}

bool has_positional_inputs(const Machine& machine) { return machine.positional_inputs; }

Value whole_range(std::int64_t first, std::int64_t size) {
  Builder all(static_cast<std::size_t>(size));
  for (std::int64_t index = 0; index != size; ++index) all.push(Value::integer(first + index));
  return all.finish_ordered(Kind::Set);
}

}  // namespace asmc::rt::views
