#include "tools/solver/encoding/updates.h"

#include <map>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

/// Of two updates of one location.
Term disagree(const Update& one, const Update& other) {
  if (one.kind > other.kind) return disagree(other, one);
  if (other.kind == UpdateKind::Assign) return !equal(one.value, other.value);
  if (one.kind != UpdateKind::Assign)
    return one.kind == other.kind ? boolean(false) : equal(one.value, other.value);
  const Case* set = one.value.find(Kind::Set);
  if (set == nullptr) return boolean(true);
  return !(set->guard & equal(contains(*set, other.value), boolean(other.kind == UpdateKind::Add)));
}

void add_clash(const Update& one, const Update& original, std::vector<Clash>& clashes) {
  if (one.group != 0 && one.group == original.group) return;
  const Update other = renamed(original);
  Term meet = one.guard & other.guard;
  if (!meet.is_false()) meet = equal(one.arguments, other.arguments) & meet;
  if (meet.is_false()) return;
  Terms variables = one.variables;
  llvm::append_range(variables, other.variables);
  const Term happens = exists(variables, meet & disagree(one, other));
  if (happens.is_false()) return;
  clashes.push_back({one.slot, other.span,
                     one.kind != UpdateKind::Assign || other.kind != UpdateKind::Assign, happens});
}

bool is_plain(const Update& update) {
  return update.kind == UpdateKind::Assign && update.variables.empty();
}

}  // namespace

Update renamed(Update update) {
  if (update.variables.empty()) return update;
  Substitution rename = Substitution::renaming(update.variables);
  update.guard = rename(update.guard);
  update.value = substituted(update.value, rename);
  for (Value& argument : update.arguments) argument = substituted(argument, rename);
  return update;
}

void add_guarded(Updates& updates, Updates added, Term guard, const Terms& variables) {
  for (Update& update : added) {
    update.guard = guard & update.guard;
    llvm::append_range(update.variables, variables);
    if (!variables.empty()) update.group = 0;
    if (!update.guard.is_false()) updates.push_back(std::move(update));
  }
}

// Two updates of one location become one, which leaves fewer pairs that might clash.
Updates if_else(Term condition, Updates first, Updates second) {
  std::map<std::pair<Slot, Identity>, Update*> others;
  for (Update& other : second) {
    if (is_plain(other) && !first.empty())
      others.try_emplace({other.slot, identity_of(other.arguments)}, &other);
  }
  for (Update& one : first) {
    auto twin = is_plain(one) && !others.empty()
                    ? others.extract({one.slot, identity_of(one.arguments)})
                    : decltype(others)::node_type();
    if (!twin) {
      one.guard = condition & one.guard;
      continue;
    }
    one.guard = if_else(condition, one.guard, std::exchange(twin.mapped()->guard, boolean(false)));
    one.value = if_else(condition, one.value, twin.mapped()->value);
    one.group = 0;
  }
  std::erase_if(first, [](const Update& one) { return one.guard.is_false(); });
  add_guarded(first, std::move(second), !condition);
  return first;
}

Term hits(const Update& update, const Values& arguments) {
  const Update copy = renamed(update);
  return exists(copy.variables, equal(copy.arguments, arguments) & copy.guard);
}

std::vector<Clash> clashes_in(const Updates& updates) {
  struct Earlier {
    std::map<Identity, std::vector<const Update*>> by_constants;
    std::vector<const Update*> others;
    std::vector<const Update*> all;
  };
  std::map<Slot, Earlier> by_slot;
  std::vector<Clash> clashes;
  for (const Update& update : updates) {
    Earlier& earlier = by_slot[update.slot];
    const auto compare_with = [&](const std::vector<const Update*>& rivals) {
      for (const Update* rival : rivals) add_clash(*rival, update, clashes);
    };
    if (!update.variables.empty()) compare_with({&update});
    if (llvm::all_of(update.arguments, is_constant)) {
      std::vector<const Update*>& same = earlier.by_constants[identity_of(update.arguments)];
      compare_with(same);
      compare_with(earlier.others);
      same.push_back(&update);
    } else {
      compare_with(earlier.all);
      earlier.others.push_back(&update);
    }
    earlier.all.push_back(&update);
  }
  return clashes;
}

Term has_clash(const Updates& updates) {
  Terms ways;
  for (const Clash& clash : clashes_in(updates)) ways.push_back(clash.happens);
  return any(ways);
}

}  // namespace asmc::solver
