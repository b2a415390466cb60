#include "tools/verify/packer.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace asmc::rt::verify {
namespace {

bool is_state(const FunctionInfo& function) {
  return function.role != Role::Monitored &&
         (function.role != Role::Cache || is_choice_cache(function));
}

bool may_hold_collection(const ModelInfo& model, const FunctionInfo& function) {
  const TypeKind kind = model.types[function.result].kind;
  return function.role != Role::Universe && (kind == TypeKind::Any || kind > TypeKind::Product);
}

}  // namespace

Packer::Packer(Engine& engine, Journal& journal)
    : machine_(engine.machine()),
      dictionary_(engine, journal),
      census_(dictionary_.permanent_elements()),
      context_(dictionary_.context()) {
  const bool has_choices = std::ranges::any_of(engine.model().functions, is_choice_cache);
  for (std::uint32_t function = 0; function < engine.model().functions.size(); ++function) {
    const FunctionInfo& info = engine.model().functions[function];
    Storage& storage = machine_.storage(function);
    if ((info.role == Role::Shared || is_choice_cache(info)) && storage.layout().blank.is_unset()) {
      unrecorded_.push_back(&storage);
    } else if (info.follows_first_values ||
               (has_choices && info.initial != kNone && may_hold_collection(engine.model(), info) &&
                storage.layout().blank.is_unset())) {
      filled_.push_back(&storage);
    }
  }
  take_unrecorded();
}

void Packer::widen(std::size_t width) {
  if (width <= loaded_.size()) return;
  for (BitBuffer* buffer : {&loaded_, &flips_, &packed_}) buffer->resize(width);
  dictionary_.widen(width);
}

inline void Packer::store(Variable& variable) {
  if (variable.loaded >= variable.bytes.size()) return store_value(variable);
  machine_.storage(variable.function).store_bytes(variable.slot, variable.bytes[variable.loaded]);
}

void Packer::load(Bits state) {
  dictionary_.catch_up();
  widen(std::max(state.size(), dictionary_.width()));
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
    if (variable->mentions_transient) {
      recount(*variable, variable->loaded, variable->wanted);
      recounted = true;
    }
    variable->loaded = variable->wanted;
    store(*variable);
  }
  for (std::uint32_t family = 0; recounted && family < machine_.info().families.size(); ++family) {
    machine_.set_family_size(family, census_.family_size(family));
  }
}

void Packer::store_value(Variable& variable) {
  if (variable.function == kNone) return;
  Storage& storage = machine_.storage(variable.function);
  const Slot slot = variable.slot >= 0 ? variable.slot : storage.locate(variable.location());
  storage.store(slot, variable.content(variable.loaded));
  if (slot < 0) storage.release_if_blank(slot);
  if (variable.slot < 0 || storage.layout().encoding != Encoding::Code8) return;
  for (auto code = static_cast<Code>(variable.bytes.size()); code <= variable.loaded; ++code) {
    variable.bytes.push_back(static_cast<std::uint8_t>(storage.bits_of(variable.content(code))));
  }
}

std::optional<Packer::Pattern> Packer::pattern_of(const Storage& storage, Slot slot,
                                                  const Value& value) {
  const Variable* variable = dictionary_.find(storage, slot);
  if (variable == nullptr || variable->bits.empty() || variable->is_hidden ||
      variable->mentions_transient) {
    return std::nullopt;
  }
  // A cell that is unset stands for its initial value.
  const Code code = value.is_unset() ? 0 : variable->values.find(value);
  if (code == ValueTable::kAbsent) return std::nullopt;
  Pattern pattern{variable->bits.front() / 64, 0};
  for (std::size_t index = 0; code >> index != 0; ++index) {
    if (variable->bits[index] / 64 != pattern.word) return std::nullopt;
    pattern.bits |= std::uint64_t{(code >> index) & 1U} << (variable->bits[index] % 64);
  }
  return pattern;
}

inline void Packer::note_code(const Variable& variable, Code code) {
  variable.toggle(flips_, code ^ variable.loaded);
}

void Packer::note_update(const Storage& storage, Slot slot) {
  Value value = storage.load(slot);
  Variable* variable = dictionary_.find(storage, slot);
  if (variable == nullptr) {
    if (!is_state(machine_.info().functions[storage.function()])) return;
    return novelties_.push_back(binding_at(storage, slot, std::move(value)));
  }
  // `pack_slowly` must see what may leave gaps, or override a fetched value.
  const bool must_wait = variable->mentions_transient || has_unrecorded_changes();
  const Code code = must_wait ? ValueTable::kAbsent : variable->values.find(value);
  if (code == ValueTable::kAbsent) return changes_.push_back({variable, std::move(value)});
  note_code(*variable, code);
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

std::vector<Binding> Packer::take_unrecorded() {
  std::vector<Binding> taken;
  for (Storage* storage : filled_) take_unrecorded(*storage, taken);
  taken.clear();
  for (Storage* storage : unrecorded_) take_unrecorded(*storage, taken);
  return taken;
}

// Also makes their cells blank again, as the loaded state has them.
void Packer::take_unrecorded(Storage& storage, std::vector<Binding>& taken) {
  for (Slot slot = storage.first_slot(); slot != storage.end_slot(); ++slot) {
    if (storage.is_blank(slot)) continue;
    const Variable* variable = dictionary_.find(storage, slot);
    if (variable != nullptr && variable->loaded != 0) continue;
    taken.push_back(binding_at(storage, slot, storage.load(slot)));
    storage.store(slot, kUnset);
    storage.release_if_blank(slot);
  }
}

void Packer::restore_choices() {
  for (Variable& variable : dictionary_.variables()) {
    if (variable.loaded == 0 || variable.function == kNone) continue;
    if (is_choice_cache(machine_.info().functions[variable.function])) store(variable);
  }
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
    const FunctionInfo& function = machine_.info().functions[binding.function];
    has_met_choice_ |= is_choice_cache(function) && function.first_values_of == kNone;
    Variable* variable = variable_of(binding);
    const bool is_updated = std::ranges::count(changes_, variable, &Change::variable) > 0;
    if (!is_updated) changes_.push_back({variable, std::move(binding.value)});
  }
}

void Packer::drop_notes() {
  take_unrecorded();
  std::ranges::fill(flips_, 0);
  changes_.clear();
  novelties_.clear();
}

Bits Packer::pack_slowly() {
  resolve_notes();
  for (auto& [variable, value, code] : changes_) {
    code = code_of(*variable, value);
    note_code(*variable, code);
  }
  apply_flips();
  const auto is_transient = [](const Change& change) {
    return change.variable->mentions_transient;
  };
  if (std::ranges::any_of(changes_, is_transient)) close_gaps();
  changes_.clear();
  return packed_;
}

Code Packer::code_of(Variable& variable, const Value& value) {
  const Code code = dictionary_.code(variable, value);
  widen(dictionary_.width());
  return code;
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
  first_gaps_ = census_.first_gaps();
  std::vector<Binding> moved;
  for (const Variable& variable : dictionary_.variables()) {
    const Code code = variable.mentions_transient ? variable.code_in(packed_) : 0;
    if (code == 0) continue;
    variable.toggle(packed_, code);
    moved.push_back({variable.function, variable.arguments, variable.values[code]});
  }
  for (Binding& binding : moved) {
    for (Value& argument : binding.arguments) argument = census_.renumbered(argument);
    Variable& variable = binding.function == kNone
                             ? context_
                             : dictionary_.variable(binding.function, items_of(binding.arguments));
    variable.toggle(packed_, code_of(variable, census_.renumbered(binding.value)));
  }
}

}  // namespace asmc::rt::verify
