// A journal entry is a variable's number and its next value, or `kNewVariable`, the key of a
// location and its first value. So an entry means the same wherever in the journal it comes.
#include "tools/verify/dictionary.h"

#include <asmc/codec.h>
#include <asmc/collections.h>

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

#include "tools/verify/census.h"

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kNewVariable = kNone;

Value key_of(std::uint32_t function, Items arguments) {
  Builder key(arguments.size() + 1);
  key.push(Word::small(function));
  for (const Value& argument : arguments) key.push(argument);
  return key.finish_ordered(Kind::List);
}

}  // namespace

const std::string& Journal::operator[](std::size_t index) const {
  const std::scoped_lock lock(mutex_);
  return entries_[index];
}

void Journal::propose(std::size_t seen, const std::string& entry) {
  if (keeper_ && seen == size()) return keeper_(entry);
  const std::scoped_lock lock(mutex_);
  if (seen != entries_.size()) return;
  entries_.push_back(entry);
  size_.store(entries_.size(), std::memory_order_release);
}

void Journal::append(std::string entry) {
  const std::scoped_lock lock(mutex_);
  entries_.push_back(std::move(entry));
  size_.store(entries_.size(), std::memory_order_release);
}

Code Variable::code_in(Bits state) const {
  Code code = 0;
  for (std::size_t index = 0; index < bits.size(); ++index) {
    if (test_bit(state, bits[index])) code |= Code{1} << index;
  }
  return code;
}

Binding binding_at(const Storage& storage, Slot slot, Value value) {
  Binding binding{storage.function(), std::vector<Value>(storage.layout().arity), std::move(value)};
  storage.arguments_of(slot, binding.arguments.data());
  return binding;
}

std::vector<Binding> contents_of(const Storage& storage) {
  std::vector<Binding> contents;
  for (Slot slot = storage.first_slot(); slot != storage.end_slot(); ++slot) {
    if (!storage.is_blank(slot)) contents.push_back(binding_at(storage, slot, storage.load(slot)));
  }
  return contents;
}

Dictionary::Dictionary(Engine& engine, Journal& journal)
    : engine_(engine), journal_(journal), by_slot_(engine.model().functions.size()) {
  for (std::uint32_t family = 0; family < engine.model().families.size(); ++family) {
    permanent_.push_back(engine.machine().family_size(family));
  }
  add_value(variables_.emplace_back(), kUndef);
}

Variable* Dictionary::find_slowly(const Storage& storage, Slot slot) {
  std::vector<Value> arguments(storage.layout().arity);
  storage.arguments_of(slot, arguments.data());
  const auto place = by_key_.find(key_of(storage.function(), {arguments.data(), arguments.size()}));
  if (place == by_key_.end()) return nullptr;
  if (slot >= 0) {
    std::vector<Variable*>& dense = by_slot_[storage.function()];
    dense.resize(std::max(dense.size(), static_cast<std::size_t>(slot) + 1));
    dense[static_cast<std::size_t>(slot)] = place->second;
    place->second->slot = slot;
  }
  return place->second;
}

Variable& Dictionary::variable(std::uint32_t function, Items arguments) {
  const Value key = key_of(function, arguments);
  for (; !by_key_.contains(key); catch_up()) {
    Encoder entry;
    entry.write_number(kNewVariable);
    entry.write_value(key);
    entry.write_value(first_value(function, arguments));
    journal_.propose(seen_, entry.bytes());
  }
  return *by_key_.find(key)->second;
}

// No state has yet had a location without a variable differ, so the machine's cell is as it began.
Value Dictionary::first_value(std::uint32_t function, Items arguments) {
  const View<FunctionInfo> functions = engine_.model().functions;
  if (is_choice_cache(functions[function])) return kUnset;
  // An initial value that was chosen differs from state to state, so here it must count as unknown.
  std::vector<Binding> chosen;
  const auto take_chosen_values = [&] {
    for (std::uint32_t cache = 0; cache < functions.size(); ++cache) {
      if (!is_cache_of_run(functions[cache])) continue;
      std::ranges::move(contents_of(engine_.machine().storage(cache)), std::back_inserter(chosen));
      engine_.machine().storage(cache).clear();
    }
  };
  take_chosen_values();
  const std::size_t held = chosen.size();
  Value value = engine_.peek(function, arguments).value_or(kUnset);
  take_chosen_values();
  for (const Binding& binding : std::span(chosen).first(held)) {
    Storage& cache = engine_.machine().storage(binding.function);
    cache.store(cache.locate(items_of(binding.arguments)), binding.value);
  }
  return value;
}

Code Dictionary::code(Variable& variable, const Value& value) {
  for (;; catch_up()) {
    if (const Code known = variable.values.find(value); known != ValueTable::kAbsent) return known;
    Encoder entry;
    entry.write_number(variable.number);
    entry.write_value(value);
    journal_.propose(seen_, entry.bytes());
  }
}

void Dictionary::replay(const std::string& entry) {
  Decoder decoder(entry);
  const std::uint64_t number = decoder.read_number();
  if (number == kNewVariable) add_variable(decoder.read_value());
  Variable& variable = number == kNewVariable ? variables_.back() : variables_[number];
  add_value(variable, decoder.read_value());
  // A cell that holds its initial value is quicker to read than one that is unset.
  if (variable.values.size() == 1 && !variable.mentions_transient &&
      engine_.machine().storage(variable.function).can_hold(variable.values[0])) {
    variable.first_content = variable.values[0];
  }
}

void Dictionary::add_variable(const Value& key) {
  Variable& variable = variables_.emplace_back();
  by_key_.emplace(key, &variable);
  variable.number = static_cast<std::uint32_t>(variables_.size() - 1);
  variable.function = static_cast<std::uint32_t>(items(key)[0].integer());
  variable.arguments.assign(flat_items(key).begin() + 1, flat_items(key).end());
  variable.mentions_transient = mentions_newer_element(key, permanent_);
  const Role role = engine_.model().functions[variable.function].role;
  variable.is_hidden = role == Role::Hidden || role == Role::Cache;
  const Storage& storage = engine_.machine().storage(variable.function);
  variable.first_content = storage.load(storage.find(variable.location()));
}

void Dictionary::add_value(Variable& variable, Value value) {
  const Code code = variable.values.size();
  if (std::has_single_bit(code)) {
    variable.bits.push_back(static_cast<std::uint32_t>(bits_.size()));
    if (!variable.is_hidden) flip_bit(visible_bits_, bits_.size());
    bits_.push_back({&variable, code});
  }
  variable.mentions_transient =
      variable.mentions_transient || mentions_newer_element(value, permanent_);
  variable.values.add(std::move(value));
}

}  // namespace asmc::rt::verify
