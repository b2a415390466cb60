// A run as bytes: the engine's counters, the families, each function's locations, the scheduler.
#include <asmc/codec.h>
#include <asmc/declared_types.h>
#include <asmc/engine.h>
#include <asmc/fault.h>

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
  return function.role != Role::Monitored && function.source != Source::Table;
}

/// Builds of one model can exchange snapshots if they save the same functions.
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

void read_locations(Decoder& decoder, const ModelInfo& model, Storage& storage) {
  std::vector<Value> arguments(storage.layout().arity);
  while (decoder.read_number() != kEndOfLocations) {
    for (Value& argument : arguments) argument = read_known_value(decoder, model);
    Value value = read_known_value(decoder, model);
    if (storage.can_hold(value)) {
      storage.store(storage.locate(items_of(arguments)), std::move(value));
    } else {
      // Another build may remember results that this one never asks for.
      require(model.functions[storage.function()].role == Role::Cache);
    }
  }
  storage.compact();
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
void read_defaults(Decoder& decoder, Engine& engine) {
  Machine& machine = engine.machine();
  const ModelInfo& model = engine.model();
  std::vector<std::pair<Storage*, bool>> saved;
  bool needs_initial_values = false;
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    if (!is_saved(model.functions[function])) continue;
    const auto [storage, was_lazy] =
        saved.emplace_back(&machine.storage(function), decoder.read_number() != 0);
    needs_initial_values |= was_lazy && !is_lazy(*storage);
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

void read_state(Decoder& decoder, Machine& machine) {
  const ModelInfo& model = machine.info();
  for (std::uint32_t family = 0; family < model.families.size(); ++family) {
    const std::uint64_t size = decoder.read_number();
    require(size >= model.families[family].named.size() &&
            size <= std::numeric_limits<std::uint32_t>::max());
    machine.set_family_size(family, static_cast<std::uint32_t>(size));
  }
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    if (!is_saved(model.functions[function])) continue;
    read_locations(decoder, model, machine.storage(function));
  }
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
    require(decoder.read_text() == shape_of(*machine_));
    const std::uint64_t steps = decoder.read_number();
    generator_ = Generator(decoder.read_number());
    has_chosen_ = decoder.read_number() != 0;
    read_clock(decoder, clock_);
    read_defaults(decoder, *this);
    read_state(decoder, *machine_);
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
