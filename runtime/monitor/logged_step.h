// What a log says of one step, and how the monitor is to read it.
#pragma once

#include <asmc/declared_types.h>
#include <asmc/engine.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace asmc::rt::monitor {

struct LoggedStep {
  /// Both lists are sorted by location.
  std::vector<Binding> inputs;
  /// Of observed functions. One that could not be read has no value, not even undef.
  std::vector<Binding> updates;
  /// If the log has any, it has all.
  std::optional<std::vector<std::uint64_t>> choices;
  /// Where the log's notation writes different values alike: the update that is written as the
  /// given one would be, or null.
  std::function<const Binding*(const Binding&)> find_alike;
};

struct Settings {
  /// By function: whether the log shows all its changes.
  std::vector<bool> observed;
  /// Whether it shows the trivial updates too, and no others.
  bool is_exact = false;
  /// By function: the values to try for an input. Empty for all those of its type.
  std::vector<std::vector<Value>> bounds;
  const TypeBounds* type_bounds = nullptr;
  std::optional<Policy> policy;
  Limits limits;
  /// For the steps whose time is not logged. A manual clock moves on by nothing or by one tick in
  /// each step, and both are tried.
  Clock::Mode clock = Clock::Mode::Virtual;
  std::int64_t tick = 0;
  std::uint64_t most_states = 1'000'000;
  /// Whether each possible state remembers a run that leads to it.
  bool keeps_runs = false;
  /// Called before each attempt at a step. It may throw, which ends the monitor's use.
  std::function<void()> heartbeat;
};

/// Whether a trace lists the function's updates.
inline bool can_be_observed(const FunctionInfo& function) {
  return function.shown && function.role != Role::Monitored && function.role != Role::Static;
}

/// Has the settings observe the functions with these names, or else all. Gives the first name that
/// neither such a function nor an input has, or null.
const std::string* observe(Settings& settings, const ModelInfo& model,
                           const std::vector<std::string>& names);

/// The input that gives the step's time in the finest unit, or null.
const Binding* time_in(const LoggedStep& step, const ModelInfo& model);

int compare_locations(const Binding& left, const Binding& right);
void sort_by_location(std::vector<Binding>& bindings);
/// Sorts them, and leaves the last of each location.
void keep_latest(std::vector<Binding>& bindings);
/// In a sorted list. Null if the location is not there.
const Binding* find_location(const std::vector<Binding>& sorted, std::uint32_t function,
                             Items arguments);

Binding binding_of(const Storage& storage, Slot slot);
/// What the location's cell holds, which may be unset.
Value cell_of(const Machine& machine, const Binding& location);
/// Between steps. Generated code relies on this when it computes an initial value.
bool is_in_domain(Engine& engine, const Binding& location);

}  // namespace asmc::rt::monitor
