// A run as bytes: the engine's counters, the families, each function's locations, the scheduler.
#include <asmc/codec.h>
#include <asmc/declared_types.h>
#include <asmc/engine.h>
#include <asmc/fault.h>

#include <algorithm>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "runtime/engine/scheduler.h"
#include "runtime/engine/supervisor.h"
#include "runtime/values/walk.h"

namespace asmc::rt {
namespace {

constexpr std::uint64_t kEndOfLocations = 0;
constexpr std::uint64_t kLocation = 1;
/// No build computes more initial values of a function at the start.
constexpr std::size_t kMostFilled = 1U << 20U;

void require(bool condition) {
  if (!condition) throw DecodeError("not a snapshot of this model");
}

/// Inputs belong to the world, which is asked for them again, and a table is filled again.
bool is_saved(const FunctionInfo& function) {
  return function.role != Role::Monitored && function.source != Source::Table &&
         function.source != Source::Scratch;
}

std::string shape_of(const Machine& machine) {
  Encoder shape;
  shape.write_number(machine.info().fingerprint);
  for (std::uint32_t function = 0; function < machine.info().functions.size(); ++function) {
    if (!is_saved(machine.info().functions[function])) continue;
    shape.write_text(machine.info().functions[function].name);
    shape.write_number(machine.storage(function).layout().arity);
  }
  return shape.bytes();
}

/// A function as a snapshot lists it.
struct Listed {
  /// Null for a cache that this build lacks, or can fill again.
  Storage* storage;
  std::uint64_t arity;
};

/// Builds of one model save the same functions in the same order, but may differ in their caches.
std::vector<Listed> match_shape(std::string_view bytes, const Machine& machine) {
  const View<FunctionInfo> functions = machine.info().functions;
  const auto is_needed = [](const FunctionInfo& function) {
    return is_saved(function) && function.role != Role::Cache;
  };
  Decoder shape(bytes);
  require(shape.read_number() == machine.info().fingerprint);
  std::vector<Listed> listed;
  const FunctionInfo* next = functions.begin();
  while (!shape.at_end()) {
    const std::string_view name = shape.read_text();
    const std::uint64_t arity = shape.read_number();
    const auto is_it = [&](const FunctionInfo& function) {
      return is_saved(function) && function.name == name && function.parameters.size() == arity;
    };
    const FunctionInfo* found = std::find_if(next, functions.end(), [&](const auto& function) {
      return is_it(function) || is_needed(function);
    });
    if (found == functions.end() || !is_it(*found)) {
      // Earlier releases also list each temporary, which has one argument and never a value.
      require((name.ends_with(" cache") || arity == 1) && arity <= bytes.size());
      listed.push_back({nullptr, arity});
      continue;
    }
    // Many caches have one name, so another build's results could be taken for the wrong ones.
    const bool is_kept = found->role != Role::Cache || is_cache_of_run(*found);
    const auto index = static_cast<std::uint32_t>(found - functions.begin());
    listed.push_back({is_kept ? &machine.storage(index) : nullptr, arity});
    next = found + 1;
  }
  require(std::none_of(next, functions.end(), is_needed));
  return listed;
}

/// Whether a location that is not listed has its initial value, and not undef. An optimised build
/// may have computed all those at the start.
bool is_lazy(const Storage& storage) { return storage.layout().blank.is_unset(); }

void write_locations(const Storage& storage, Encoder& encoder) {
  std::vector<Value> arguments(storage.layout().arity);
  const auto write = [&](Slot slot) {
    if (storage.is_blank(slot)) return;
    encoder.write_number(kLocation);
    storage.arguments_of(slot, arguments.data());
    for (const Value& argument : arguments) encoder.write_value(argument);
    encoder.write_value(storage.load(slot));
  };
  // In the order in which a storage grows, so that it grows back to the same shape.
  for (Slot slot = 0; slot < storage.end_slot(); ++slot) write(slot);
  for (Slot slot = kBlankSlot - 1; slot >= storage.first_slot(); --slot) write(slot);
  encoder.write_number(kEndOfLocations);
}

/// A value that names only elements and code that the model has.
Value read_known_value(Decoder& decoder, const ModelInfo& model) {
  Value value = decoder.read_value();
  walk(value, [&](const Value& part) {
    const Word word = part.word();
    require(!word.is_unset());
    if (word.has(Word::Tag::Element)) require(word.family() < model.families.size());
    if (word.has(Word::Tag::Code)) require(word.index() < model.codes.size());
  });
  return value;
}

void read_locations(Decoder& decoder, const ModelInfo& model, const Listed& function) {
  Storage* storage = function.storage;
  std::vector<Value> arguments(function.arity);
  while (decoder.read_number() != kEndOfLocations) {
    for (Value& argument : arguments) argument = read_known_value(decoder, model);
    Value value = read_known_value(decoder, model);
    if (storage == nullptr) continue;
    if (storage->can_hold(value)) {
      storage->store(storage->locate(items_of(arguments)), std::move(value));
    } else {
      // Another build may remember results that this one never asks for.
      require(model.functions[storage->function()].role == Role::Cache);
    }
  }
  if (storage != nullptr) storage->compact();
}

void make_domain_undef(Machine& machine, Storage& storage) {
  const FunctionInfo& function = machine.info().functions[storage.function()];
  require(function.initial != kNone);
  const auto domain = combinations_of_types(machine, function.parameters, kMostFilled);
  if (!domain) throw DecodeError("too many locations");
  for (const std::vector<Value>& arguments : *domain) {
    storage.store(storage.locate(items_of(arguments)), Value());
  }
}

/// Gives each location what the build that saved the run meant by not listing it.
void read_defaults(Decoder& decoder, Engine& engine, const std::vector<Listed>& listed) {
  Machine& machine = engine.machine();
  const ModelInfo& model = engine.model();
  std::vector<std::pair<Storage*, bool>> saved;
  bool needs_initial_values = false;
  for (const Listed& function : listed) {
    const bool was_lazy = decoder.read_number() != 0;
    if (function.storage == nullptr) continue;
    saved.emplace_back(function.storage, was_lazy);
    needs_initial_values |= was_lazy && !is_lazy(*function.storage);
  }
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    if (is_cache_of_run(model.functions[function])) machine.storage(function).clear();
  }
  if (needs_initial_values) {
    require(model.start != kNone);
    // The start rule stores them first, and for good. The rest of what it does is undone.
    engine.look([&] { machine.call(model.start, {}); });
  }
  for (const auto& [storage, was_lazy] : saved) {
    if (!was_lazy || is_lazy(*storage)) storage->clear();
  }
  for (const auto& [storage, was_lazy] : saved) {
    if (!was_lazy && is_lazy(*storage)) make_domain_undef(machine, *storage);
  }
}

void write_defaults(const Machine& machine, Encoder& encoder) {
  for (std::uint32_t function = 0; function < machine.info().functions.size(); ++function) {
    if (!is_saved(machine.info().functions[function])) continue;
    encoder.write_number(is_lazy(machine.storage(function)) ? 1 : 0);
  }
}

void write_state(const Machine& machine, Encoder& encoder) {
  const ModelInfo& model = machine.info();
  for (std::uint32_t family = 0; family < model.families.size(); ++family) {
    encoder.write_number(machine.family_size(family));
  }
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    if (is_saved(model.functions[function])) write_locations(machine.storage(function), encoder);
  }
}

void read_state(Decoder& decoder, Machine& machine, const std::vector<Listed>& listed) {
  const ModelInfo& model = machine.info();
  for (std::uint32_t family = 0; family < model.families.size(); ++family) {
    const std::uint64_t size = decoder.read_number();
    require(size >= model.families[family].named.size() &&
            size <= std::numeric_limits<std::uint32_t>::max());
    machine.set_family_size(family, static_cast<std::uint32_t>(size));
  }
  for (const Listed& function : listed) read_locations(decoder, model, function);
}

void write_clock(const Clock& clock, Encoder& encoder) {
  encoder.write_number(static_cast<std::uint64_t>(clock.now));
  encoder.write_number(static_cast<std::uint64_t>(clock.tick));
  encoder.write_number(clock.was_read ? 1 : 0);
}

void read_clock(Decoder& decoder, Clock& clock) {
  clock.now = static_cast<std::int64_t>(decoder.read_number());
  clock.tick = static_cast<std::int64_t>(decoder.read_number());
  clock.was_read = decoder.read_number() != 0;
  clock.origin.reset();
}

}  // namespace

std::string Engine::save() const {
  if (supervisor_) supervisor_->write_state();
  Encoder encoder;
  encoder.write_text(shape_of(*machine_));
  encoder.write_number(steps_);
  encoder.write_number(generator_.state());
  encoder.write_number(has_chosen_ ? 1 : 0);
  write_clock(clock_, encoder);
  write_defaults(*machine_, encoder);
  write_state(*machine_, encoder);
  encoder.write_value(turn());
  encoder.write_value(scheduler_ ? scheduler_->quiet_agents() : Value());
  encoder.write_value(supervisor_ ? supervisor_->memory() : Value());
  return encoder.bytes();
}

bool Engine::restore(std::string_view snapshot) {
  abandon();
  has_failed_ = false;
  try {
    Decoder decoder(snapshot);
    const std::vector<Listed> listed = match_shape(decoder.read_text(), *machine_);
    const std::uint64_t steps = decoder.read_number();
    generator_ = Generator(decoder.read_number());
    has_chosen_ = decoder.read_number() != 0;
    read_clock(decoder, clock_);
    read_defaults(decoder, *this, listed);
    read_state(decoder, *machine_, listed);
    adopt_state(steps, read_known_value(decoder, model()));
    const Value quiet_agents = read_known_value(decoder, model());
    if (scheduler_) scheduler_->set_quiet_agents(quiet_agents);
    const Value memory = read_known_value(decoder, model());
    if (supervisor_) supervisor_->recall(memory);
    return decoder.at_end();
  } catch (const DecodeError&) {
    return false;
  } catch (const Fault&) {
    return false;
  }
}

}  // namespace asmc::rt
