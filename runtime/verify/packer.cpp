#include "runtime/verify/packer.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace asmc::rt::verify {
namespace {

bool is_state(const FunctionInfo& function) {
  return function.role != Role::Monitored &&
         (function.role != Role::Cache || holds_choices(function));
}

}  // namespace

Packer::Packer(Engine& engine, Journal& journal)
    : machine_(engine.machine()),
      dictionary_(engine, journal),
      census_(dictionary_.permanent_elements()),
      context_(dictionary_.context()) {
  for (std::uint32_t function = 0; function < engine.model().functions.size(); ++function) {
    const FunctionInfo& info = engine.model().functions[function];
    Storage& storage = machine_.storage(function);
    if ((info.role == Role::Shared || holds_choices(info)) && storage.layout().blank.is_unset()) {
      unrecorded_.push_back(&storage);
    }
  }
  take_unrecorded();
}

void Packer::load(Bits state) {
  dictionary_.catch_up();
  if (loaded_.size() < state.size()) loaded_.resize(state.size());
  stale_.clear();
  for (std::size_t index = 0; index < loaded_.size(); ++index) {
    const std::uint64_t word = index < state.size() ? state[index] : 0;
    for (std::uint64_t flips = std::exchange(loaded_[index], word) ^ word; flips != 0;
         flips &= flips - 1) {
      const auto [variable, weight] = dictionary_.bit(index * 64 + std::countr_zero(flips));
      if (variable->wanted == variable->loaded) stale_.push_back(variable);
      variable->wanted ^= weight;
    }
  }
  bool recounted = false;
  for (Variable* variable : stale_) {
    recount(*variable, std::exchange(variable->loaded, variable->wanted), variable->wanted);
    recounted = recounted || variable->mentions_transient;
    store(*variable);
  }
  for (std::uint32_t family = 0; recounted && family < machine_.info().families.size(); ++family) {
    machine_.set_family_size(family, census_.family_size(family));
  }
}

void Packer::store(const Variable& variable) {
  if (variable.function == kNone) return;
  Storage& storage = machine_.storage(variable.function);
  const Slot slot = variable.slot >= 0 ? variable.slot : storage.locate(variable.location());
  storage.store(slot,
                variable.loaded == 0 ? variable.first_content : variable.values[variable.loaded]);
  if (slot < 0) storage.release_if_blank(slot);
}

void Packer::note_updates() {
  for (const UndoRecord& record : machine_.updates.records()) {
    const Storage& storage = *record.storage;
    if (Variable* variable = dictionary_.find(storage, record.slot)) [[likely]] {
      changes_.push_back({variable, storage.load(record.slot)});
    } else if (is_state(machine_.info().functions[storage.function()])) {
      novelties_.push_back(binding_at(storage, record.slot, storage.load(record.slot)));
    }
  }
}

void Packer::note_context(Value context) {
  if (context != this->context()) changes_.push_back({&context_, std::move(context)});
}

void Packer::note_state_of(const Machine& other) {
  for (std::uint32_t function = 0; function < other.info().functions.size(); ++function) {
    if (!is_state(other.info().functions[function])) continue;
    const Storage& own = machine_.storage(function);
    const Storage& theirs = other.storage(function);
    for (Binding& binding : contents_of(theirs)) {
      if (own.load(own.find(items_of(binding.arguments))) == binding.value) continue;
      novelties_.push_back(std::move(binding));
    }
    for (Binding& binding : contents_of(own)) {
      if (!theirs.is_blank(theirs.find(items_of(binding.arguments)))) continue;
      binding.value = theirs.layout().blank;
      novelties_.push_back(std::move(binding));
    }
  }
}

// Also makes their cells blank again, as the loaded state has them.
std::vector<Binding> Packer::take_unrecorded() {
  std::vector<Binding> fetched;
  for (Storage* storage : unrecorded_) {
    for (Slot slot = storage->first_slot(); slot != storage->end_slot(); ++slot) {
      if (storage->is_blank(slot)) continue;
      const Variable* variable = dictionary_.find(*storage, slot);
      if (variable != nullptr && variable->loaded != 0) continue;
      fetched.push_back(binding_at(*storage, slot, storage->load(slot)));
      storage->store(slot, kUnset);
      storage->release_if_blank(slot);
    }
  }
  return fetched;
}

void Packer::resolve_notes() {
  std::vector<Binding> fetched = take_unrecorded();
  const auto variable_of = [&](const Binding& binding) {
    return &dictionary_.variable(binding.function, items_of(binding.arguments));
  };
  for (Binding& binding : novelties_) {
    changes_.push_back({variable_of(binding), std::move(binding.value)});
  }
  novelties_.clear();
  for (Binding& binding : fetched) {
    Variable* variable = variable_of(binding);
    const bool is_updated = std::ranges::count(changes_, variable, &Change::variable) > 0;
    if (!is_updated) changes_.push_back({variable, std::move(binding.value)});
  }
}

void Packer::drop_notes() {
  take_unrecorded();
  changes_.clear();
  novelties_.clear();
}

Bits Packer::pack() {
  if (!novelties_.empty() || !unrecorded_.empty()) resolve_notes();
  packed_.resize(loaded_.size());
  // Most states are a word or two, for which a call of memcpy would be the greater cost.
  for (std::size_t index = 0; index < loaded_.size(); ++index) packed_[index] = loaded_[index];
  changed_visibly_ = false;
  bool touches_transient = false;
  for (auto& [variable, value, code] : changes_) {
    code = dictionary_.code(*variable, value);
    const Code difference = code ^ variable->loaded;
    toggle(*variable, difference);
    changed_visibly_ |= difference != 0 && !variable->is_hidden;
    touches_transient |= variable->mentions_transient;
  }
  if (touches_transient) close_gaps();
  changes_.clear();
  return packed_;
}

inline void Packer::toggle(const Variable& variable, Code difference) {
  // The number of rounds is the variable's own, which predicts better than that of the changed
  // bits.
  for (const std::uint32_t position : variable.bits) {
    if (position / 64 >= packed_.size()) packed_.resize(position / 64 + 1);
    packed_[position / 64] ^= std::uint64_t{difference & 1U} << (position % 64);
    difference >>= 1U;
  }
}

void Packer::recount(const Variable& variable, Code before, Code after) {
  if (!variable.mentions_transient || before == after) return;
  if (after != 0) census_.add(variable.values[after]);
  if (before != 0) census_.remove(variable.values[before]);
  for (const Value& argument : variable.arguments) {
    if (before == 0) census_.add(argument);
    if (after == 0) census_.remove(argument);
  }
}

// The census is of the loaded state, and is lent to the packed one for the while.
void Packer::close_gaps() {
  for (const Change& change : changes_) {
    recount(*change.variable, change.variable->loaded, change.code);
  }
  if (census_.has_gaps()) renumber();
  for (const Change& change : changes_) {
    recount(*change.variable, change.code, change.variable->loaded);
  }
}

void Packer::renumber() {
  std::vector<Binding> moved;
  for (const Variable& variable : dictionary_.variables()) {
    const Code code = variable.mentions_transient ? variable.code_in(packed_) : 0;
    if (code == 0) continue;
    toggle(variable, code);
    moved.push_back({variable.function, variable.arguments, variable.values[code]});
  }
  for (Binding& binding : moved) {
    for (Value& argument : binding.arguments) argument = census_.renumbered(argument);
    Variable& variable = dictionary_.variable(binding.function, items_of(binding.arguments));
    toggle(variable, dictionary_.code(variable, census_.renumbered(binding.value)));
  }
}

}  // namespace asmc::rt::verify
