#include "runtime/embed/world.h"

namespace asmc::rt {

bool GivenInputs::Order::operator()(Key left, Key right) const {
  if (left.function != right.function) return left.function < right.function;
  for (std::size_t index = 0; index < left.arguments.size(); ++index) {
    if (const int order = compare(left.arguments[index], right.arguments[index])) return order < 0;
  }
  return false;
}

void GivenInputs::set(std::uint32_t function, Items arguments, const Value& value) {
  if (const auto found = values_.find(Key(function, arguments)); found != values_.end()) {
    found->second = value;
  } else {
    values_.emplace(Location{function, {arguments.begin(), arguments.end()}}, value);
  }
}

std::optional<Value> GivenInputs::find(std::uint32_t function, Items arguments) const {
  const auto found = values_.find(Key(function, arguments));
  return found != values_.end() ? std::optional(found->second) : std::nullopt;
}

GivenInputs GivenInputs::copy(Dialect dialect) const {
  const auto rebuilt = [&](const Value& value) { return Any::from_value(value).to_value(dialect); };
  GivenInputs copy;
  for (const auto& [location, value] : values_) {
    std::vector<Value> arguments;
    for (const Value& argument : location.arguments) arguments.push_back(rebuilt(argument));
    copy.set(location.function, items_of(arguments), rebuilt(value));
  }
  return copy;
}

void World::connect_choices() { engine_.set_choice_source(callbacks.choices ? this : nullptr); }

void World::connect_policy() {
  engine_.set_policy(callbacks.scheduler ? this : nullptr);
  engine_.set_policy(callbacks.policy.value_or(engine_.model().scheduling.policy));
}

std::optional<Value> World::input(std::uint32_t function, Items arguments, Site /*site*/) {
  return inputs.find(function, arguments);
}

std::optional<Value> World::first_input(std::uint32_t cache, Items arguments, Site /*site*/) {
  return first_inputs.find(engine_.model().functions[cache].first_values_of, arguments);
}

// Sema declares three natives for the host's modules, whose names no model can spell.
Value World::call_native(std::uint32_t native, Items arguments, Site site) {
  if (*engine_.model().natives[native].name != '#')
    return callbacks.natives(native, arguments, site);
  // Only whether the host has a module is asked, until it has one.
  return callbacks.modules ? callbacks.modules(native, arguments, site) : kFalse;
}

void World::print(std::string_view line) {
  if (callbacks.output) callbacks.output(line);
}

std::uint64_t World::choose(std::uint64_t count, Site site) {
  const std::uint64_t choice = callbacks.choices(count);
  if (choice >= count) fail(site, "the host's choice source gave a number that is too large");
  return choice;
}

void World::pick(Items active, std::vector<std::size_t>& chosen) {
  chosen = callbacks.scheduler(active);
}

}  // namespace asmc::rt
