#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/machine.h>
#include <asmc/scalars.h>

#include <limits>
#include <utility>

#include "runtime/machine/step_start.h"

namespace asmc::rt {
namespace {

Value count_value(std::uint64_t count) { return Word::number(static_cast<double>(count)); }

}  // namespace

[[gnu::cold]] Machine::Machine(const ModelInfo& info) : info_(&info) {
  for (const FamilyInfo& family : info.families) {
    family_sizes_.push(static_cast<std::uint32_t>(family.named.size()));
  }
  while (coverage.size() != info.coverage.size() + info.marks) coverage.push(0);
}

[[gnu::cold]] Machine::~Machine() = default;

void Machine::finish_step() {
  updates.finish();
  if (has_slots_to_sweep_) sweep_slots();
  family_undo_.forget();
  if (has_fetched_) members_at_start_.truncate(0);
  has_fetched_ = false;
}

bool Machine::has_awaited_change() {
  if (!change_test(updates)) return false;
  mover->determined = true;
  return true;
}

bool Machine::finish_alone() {
  if (has_fetched_ || is_interrupted || !updates.is_self_contained()) return false;
  if (updates.undo.awaits_change() && !has_awaited_change()) return false;
  finish_checked();
  return true;
}

void Machine::finish_checked() {
  updates.undo.set_irrevocable(true);
  finish_step();
  updates.undo.set_irrevocable(false);
}

void Machine::abandon_step() {
  updates.roll_back();
  if (has_slots_to_sweep_) sweep_slots();
  for (std::uint32_t index = family_undo_.size(); index-- != 0;) {
    family_sizes_[family_undo_[index].family] = family_undo_[index].size;
  }
  family_undo_.truncate(0);
  members_at_start_.truncate(0);
}

[[gnu::noinline]] void Machine::sweep_slots() {
  for (Storage* storage : storages_) storage->sweep();
  has_slots_to_sweep_ = false;
}

void Machine::forget_inputs() {
  for (const auto& [storage, slot] : inputs_) {
    storage->store(slot, kUnset);
    storage->release_if_blank(slot);
  }
  inputs_.truncate(0);
}

Value Machine::read(std::uint32_t function, Items arguments, Site site) {
  Storage& locations = storage(function);
  Value value = locations.load(locations.find(arguments));
  if (!value.is_unset()) return value;
  const FunctionInfo& declared = info_->functions[function];
  if (declared.initial != kNone) return call(declared.initial, arguments);
  return is_input(declared) ? fetch_input(locations, arguments, site) : Value();
}

Value Machine::members_of(std::uint32_t type) {
  const TypeInfo& declared = info_->types[type];
  if (!is_fetching || !declared.members_change)
    return enumerate(call(declared.members, {}), kNoSite);
  while (members_at_start_.size() <= type) members_at_start_.push(Value());
  if (members_at_start_[type].is_undef()) {
    updates.undo.set_busy();
    has_fetched_ = true;
    const StepStart start(updates);
    Value members = enumerate(call(declared.members, {}), kNoSite);
    members_at_start_[type] = std::move(members);
  }
  return members_at_start_[type];
}

Value Machine::fetch_input(Storage& storage, Items arguments, Site site) {
  Value value = environment->input(storage.function(), arguments, site);
  if (!storage.can_hold(value)) fail(site, "the input {} does not fit the function's type", value);
  const Slot slot = storage.locate(arguments);
  if (info_->functions[storage.function()].role == Role::Monitored) inputs_.push({&storage, slot});
  storage.store(slot, value);
  updates.undo.set_busy();
  has_fetched_ = true;
  return value;
}

Word Machine::fresh_element(std::uint32_t family, Site site) {
  std::uint32_t& size = family_sizes_[family];
  if (size == std::numeric_limits<std::uint32_t>::max()) {
    fail(site, "the reserve is used up: a domain can have {} elements", count_value(size));
  }
  if (family_undo_.empty() || family_undo_[family_undo_.size() - 1].family != family) {
    family_undo_.push({family, size});
  }
  updates.undo.set_busy();
  return Word::element(family, size++);
}

Value Machine::expand(const Value& collection, Site site) const {
  if (collection.kind() == Kind::String) return string_units(collection);
  if (collection.kind() != Kind::Range)
    fail(site, "expected a collection, but found {}", collection);
  const Range range = range_of(collection);
  check_enumeration(range_size(range), site);
  const auto size = static_cast<std::size_t>(range_size(range));
  Builder numbers(size);
  for (std::size_t index = 0; index != size; ++index) {
    numbers.push(Word::number(range.first + static_cast<double>(index) * range.step));
  }
  return numbers.finish(Kind::List);
}

void Machine::refuse_enumeration(double size, Site site) const {
  fail(site, "this has {} members, and the limit is {}; --max-enumeration raises it",
       Word::number(size), count_value(limits.enumeration));
}

void Machine::refuse_iterations(Site site) const {
  fail(site, "this loop takes more than {} rounds in one step; --max-iterations raises the limit",
       count_value(limits.iterations));
}

void Machine::refuse_recursion(Site site) const {
  fail(site, "calls are nested more than {} deep; --max-recursion raises the limit",
       count_value(depth));
}

void rethrow_from_call(Site site) {
  constexpr std::size_t kLongestChain = 64;
  try {
    throw;
  } catch (Fault& fault) {
    if (site != kNoSite && !fault.has_all_calls && fault.calls.size() < kLongestChain) {
      fault.calls.push_back(site);
    }
    throw;
  }
}

}  // namespace asmc::rt
