#include "tools/solver/encoding/state.h"

#include <set>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"
#include "tools/solver/values/unknowns.h"

namespace asmc::solver {
namespace {

/// Keys that have the same one differ only in their numbers.
std::string pattern_of(const Key& key) {
  std::string pattern = key.signature;
  for (const Term each : key.numbers) pattern += each->sort == Sort::Int ? 'i' : 'r';
  return pattern;
}

/// Generators without guards that give all that these do, and overlap little.
Generators covering(const Generators& candidates) {
  Generators result;
  std::vector<Key> single;
  std::set<std::string> covered;
  for (const Generator& candidate : candidates) {
    const std::optional<std::vector<Key>> keys = keys_of({candidate.item}, kMostListed);
    if (!keys) result.push_back(renamed(candidate));
    for (const Key& key : keys.value_or(std::vector<Key>())) {
      if (llvm::none_of(key.numbers,
                        [&](Term each) { return mentions(each, candidate.variables); })) {
        single.push_back(key);
      } else if (covered.insert(pattern_of(key)).second) {
        const Key general = key.generalized();
        result.push_back({general.numbers, boolean(true), general.arguments[0]});
      }
    }
  }
  for (const Key& key : single) {
    if (!covered.contains(pattern_of(key))) result.push_back({{}, boolean(true), key.arguments[0]});
  }
  return result;
}

Value after_partial(const Value& old, const Update& original, const Values& arguments) {
  const Update update = renamed(original);
  const Generator change{update.variables, equal(update.arguments, arguments) & update.guard,
                         update.value};
  return by_case(old, [&](const Case& set) {
    if (set.kind() != Kind::Set) return value_of(set);
    Generators members = set.contents->generators;
    if (update.kind == UpdateKind::Add) {
      members.push_back(change);
    } else {
      members = filtered(members, [&](const Value& member) {
        return !exists(change.variables, equal(change.item, member) & change.guard);
      });
    }
    return collection_of(Kind::Set, std::move(members));
  });
}

}  // namespace

Location::Location(Slot of, Values at)
    : slot(of),
      arguments(std::move(at)),
      identity(identity_of(arguments)),
      is_constant(llvm::all_of(arguments, solver::is_constant)) {}

Value State::read(const Location& location) {
  const std::pair key(location.slot, location.identity);
  if (const auto known = values_.find(key); known != values_.end()) return known->second;
  Value value = compute(location);
  return values_[key] = std::move(value);
}

Value State::members(Slot universe) {
  if (const auto known = members_.find(universe); known != members_.end()) return known->second;
  Generators candidates;
  add_candidates(universe, candidates);
  const Value all_candidates = collection_of(Kind::Set, covering(candidates));
  Generators generators =
      filtered(all_candidates.cases()[0].contents->generators, [&](const Value& item) {
        return read({universe, {item}}).is_true();
      });
  return members_[universe] = collection_of(Kind::Set, std::move(generators));
}

UpdatedState::UpdatedState(State* before, const Updates& updates, Naming naming)
    : before_(before), naming_(naming) {
  for (const Update& update : updates) {
    SlotUpdates& of_slot = updates_[update.slot];
    const bool is_indexed = llvm::all_of(update.arguments, is_constant);
    (is_indexed ? of_slot.by_constants[identity_of(update.arguments)] : of_slot.others)
        .push_back(update);
  }
}

Value UpdatedState::read(const Location& location) {
  const auto found = updates_.find(location.slot);
  const bool is_affected =
      found != updates_.end() && (!location.is_constant || !found->second.others.empty() ||
                                  found->second.by_constants.contains(location.identity));
  if (is_affected) return State::read(location);
  return before_ != nullptr ? before_->read(location) : Value();
}

Value UpdatedState::compute(const Location& location) {
  const SlotUpdates& of_slot = updates_.at(location.slot);
  std::vector<const Update*> relevant;
  const auto add = [&](const Updates& updates) {
    for (const Update& update : updates) relevant.push_back(&update);
  };
  add(of_slot.others);
  if (!location.is_constant) {
    for (const auto& [identity, updates] : of_slot.by_constants) add(updates);
  } else if (of_slot.by_constants.contains(location.identity)) {
    add(of_slot.by_constants.at(location.identity));
  }

  Term is_assigned;
  Value assigned;
  for (const Update* original : relevant) {
    if (original->kind != UpdateKind::Assign) continue;
    const Update update = renamed(*original);
    const Term fits = equal(update.arguments, location.arguments) & update.guard;
    if (fits.is_false()) continue;
    Substitution put = witness(update.variables, fits);
    assigned =
        if_else(put(fits), update.variables.empty() ? update.value : substituted(update.value, put),
                assigned);
    is_assigned = is_assigned | put(fits);
  }
  Value kept = is_assigned.is_true() || before_ == nullptr ? Value() : before_->read(location);
  for (const Update* update : relevant) {
    if (update->kind != UpdateKind::Assign) kept = after_partial(kept, *update, location.arguments);
  }
  const Value value = if_else(is_assigned, assigned, kept);
  return naming_ == Naming::NewValues ? map_terms(value, named) : value;
}

void UpdatedState::add_candidates(Slot universe, Generators& candidates) {
  before_->add_candidates(universe, candidates);
  const auto found = updates_.find(universe);
  if (found == updates_.end()) return;
  const auto add = [&](const Updates& updates) {
    for (const Update& update : updates)
      candidates.push_back({update.variables, update.guard, update.arguments[0]});
  };
  add(found->second.others);
  for (const auto& [identity, updates] : found->second.by_constants) add(updates);
}

}  // namespace asmc::solver
