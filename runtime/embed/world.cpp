#include "runtime/embed/world.h"

#include <asmc/declared_types.h>

#include <algorithm>

namespace asmc::rt {

void HostModules::add(std::string source, HostModule module) {
  by_source_.insert_or_assign(Any(source), std::move(module));
}

Any HostModules::call(std::string_view native, const std::vector<Any>& arguments) {
  if (native == "#has_module") return by_source_.contains(arguments[0]);
  Fetched& fetched = by_instance_[arguments[0]];
  if (native == "#answer") return fetched.answer;

  if (!fetched.serve) fetched.serve = by_source_.at(arguments[1]);
  fetched.answer =
      fetched.serve(arguments[2].as<std::string>(), arguments[3].as<std::vector<Any>>());
  return {};
}

World::World(Engine& engine, Setup setup) : engine_(engine), setup_(std::move(setup)) {
  engine_.set_host(this);
  connect_choices();
  connect_policy();
}

void World::connect_choices() { engine_.set_choice_source(setup_.choices ? this : nullptr); }

void World::connect_policy() {
  if (setup_.scheduler) {
    engine_.set_policy(this);
  } else {
    engine_.set_policy(setup_.policy.value_or(engine_.model().scheduling.policy));
  }
}

std::optional<Value> World::input(std::uint32_t function, Items arguments, Site site) {
  const FunctionInfo& info = engine_.model().functions[function];
  const auto found = setup_.inputs.find({function, to_any(shown_arguments(info, arguments))});
  if (found == setup_.inputs.end()) return std::nullopt;

  Value value = found->second.to_value(engine_.model().dialect);
  if (!has_type(engine_.machine(), info.result, value)) {
    const std::string message = std::string("the input '") + info.name +
                                "' was set to {}, which is not in " +
                                engine_.model().types[info.result].name;
    fail(site, message.c_str(), value);
  }
  return value;
}

std::optional<Value> World::first_input(std::uint32_t cache, Items arguments, Site /*site*/) {
  const FunctionInfo& info = engine_.model().functions[cache];
  const auto found =
      setup_.first_inputs.find({info.first_values_of, to_any(shown_arguments(info, arguments))});
  if (found == setup_.first_inputs.end()) return std::nullopt;
  return found->second.to_value(engine_.model().dialect);
}

Value World::call_native(std::uint32_t native, Items arguments, Site site) {
  const NativeInfo& info = engine_.model().natives[native];
  const NativeDispatch to_module = [&](std::uint32_t, const std::vector<Any>& converted) {
    return setup_.modules.call(info.name, converted);
  };
  return dispatch_native(HostModules::owns(info) ? to_module : setup_.natives, engine_.model(),
                         native, arguments, site);
}

void World::print(std::string_view line) {
  if (setup_.output) setup_.output(line);
}

std::uint64_t World::choose(std::uint64_t count, Site site) {
  const std::uint64_t choice = setup_.choices(count);
  if (choice >= count) fail(site, "the host's choice source gave a number that is too large");
  return choice;
}

void World::pick(Items active, std::vector<std::size_t>& chosen) {
  chosen = setup_.scheduler(to_any(active));
  std::sort(chosen.begin(), chosen.end());
  chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
  if (chosen.empty() || chosen.back() >= active.size()) {
    fail(kNoSite, "the host's scheduler must pick at least one agent, and only active ones");
  }
}

}  // namespace asmc::rt
