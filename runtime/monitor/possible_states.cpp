#include "runtime/monitor/possible_states.h"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "runtime/monitor/logged_step.h"

namespace asmc::rt::monitor {
namespace {

int compare_cells(const Value& left, const Value& right) {
  if (left.is_unset() || right.is_unset()) return int{right.is_unset()} - int{left.is_unset()};
  return left == right ? 0 : compare(left, right);
}

int compare_lists(const std::vector<Binding>& left, const std::vector<Binding>& right) {
  if (left.size() != right.size()) return left.size() < right.size() ? -1 : 1;
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (const int order = compare_locations(left[index], right[index])) return order;
    if (const int order = compare_cells(left[index].value, right[index].value)) return order;
  }
  return 0;
}

/// Both are sorted. Of the bindings of one location, the last counts.
std::vector<Binding> overlaid(std::vector<Binding> earlier, std::vector<Binding> later) {
  std::vector<Binding> all;
  all.reserve(earlier.size() + later.size());
  auto next = earlier.begin();
  for (Binding& binding : later) {
    while (next != earlier.end() && compare_locations(*next, binding) <= 0) {
      all.push_back(std::move(*next++));
    }
    if (!all.empty() && compare_locations(all.back(), binding) == 0) all.pop_back();
    all.push_back(std::move(binding));
  }
  std::move(next, earlier.end(), std::back_inserter(all));
  return all;
}

void append_contents(const Storage& storage, std::vector<Binding>& contents) {
  for (Slot slot = storage.first_slot(); slot != storage.end_slot(); ++slot) {
    if (!storage.is_blank(slot)) contents.push_back(binding_of(storage, slot));
  }
}

bool holds_state(const FunctionInfo& function) {
  return function.role != Role::Monitored &&
         (function.role != Role::Cache || is_choice_cache(function));
}

/// CoreASM's `add` and `remove` first store the location's initial value, which may have been
/// chosen.
bool may_be_filled(const Machine& machine, std::uint32_t function) {
  const FunctionInfo& info = machine.info().functions[function];
  const TypeKind kind = machine.info().types[info.result].kind;
  return info.initial != kNone && machine.storage(function).layout().blank.is_unset() &&
         (kind == TypeKind::Any || kind == TypeKind::Set || kind == TypeKind::Bag) &&
         machine.info().dialect == Dialect::CoreAsm;
}

PossibleState surroundings_of(Engine& engine) {
  PossibleState state{.clock = engine.clock()};
  state.family_sizes.resize(engine.model().families.size());
  for (std::uint32_t family = 0; family < state.family_sizes.size(); ++family) {
    state.family_sizes[family] = engine.machine().family_size(family);
  }
  return state;
}

}  // namespace

// A long run would otherwise be freed by as deep a recursion.
Past::~Past() {
  while (before != nullptr && before.use_count() == 1) before = std::exchange(before->before, {});
}

bool operator<(const PossibleState& left, const PossibleState& right) {
  for (const auto list :
       {&PossibleState::differences, &PossibleState::unrecorded, &PossibleState::inputs}) {
    if (const int order = compare_lists(left.*list, right.*list)) return order < 0;
  }
  if (const int order = compare(left.turn, right.turn)) return order < 0;
  return std::tie(left.family_sizes, left.clock.now, left.clock.tick) <
         std::tie(right.family_sizes, right.clock.now, right.clock.tick);
}

void add_state(std::set<PossibleState>& states, PossibleState state) {
  auto place = states.lower_bound(state);
  if (place != states.end() && !(state < *place)) {
    if (place->unread_ticks >= state.unread_ticks) return;
    place = states.erase(place);
  }
  states.insert(place, std::move(state));
}

PossibleStates::PossibleStates(Engine& engine) : engine_(engine), machine_(engine.machine()) {
  const View<FunctionInfo> functions = engine.model().functions;
  const bool has_choices = std::ranges::any_of(functions, is_choice_cache);
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    is_unrecorded_.push_back(is_cache_of_run(functions[function]) ||
                             (has_choices && may_be_filled(machine_, function)));
    if (is_unrecorded_.back()) unrecorded_functions_.push_back(function);
  }
}

void PossibleStates::store(const Binding& binding) {
  Storage& storage = machine_.storage(binding.function);
  const Slot slot = storage.locate(items_of(binding.arguments));
  storage.store(slot, binding.value);
  storage.release_if_blank(slot);
}

void PossibleStates::load_unrecorded() {
  for (const std::uint32_t function : unrecorded_functions_) machine_.storage(function).clear();
  for (const Binding& binding : entered_->unrecorded) store(binding);
  engine_.clock() = entered_->clock;
}

void PossibleStates::enter(const PossibleState& state, std::uint64_t steps) {
  leave();
  entered_ = &state;
  steps_ = steps;
  for (const Binding& difference : state.differences) {
    replaced_.push_back({difference.function, difference.arguments, cell_of(machine_, difference)});
    store(difference);
  }
  for (std::uint32_t family = 0; family < state.family_sizes.size(); ++family) {
    machine_.set_family_size(family, state.family_sizes[family]);
  }
  load_unrecorded();
  engine_.adopt_state(steps, state.turn);
}

void PossibleStates::forget(const std::vector<Binding>& fetched) {
  for (const Binding& input : fetched) store({input.function, input.arguments, kUnset});
}

void PossibleStates::restore(const std::vector<Binding>& fetched) {
  forget(fetched);
  load_unrecorded();
  if (!unrecorded_functions_.empty()) engine_.adopt_state(steps_, entered_->turn);
}

void PossibleStates::leave() {
  for (const Binding& binding : replaced_) store(binding);
  replaced_.clear();
  entered_ = nullptr;
}

PossibleState PossibleStates::state_of(Engine& started) const {
  PossibleState state = surroundings_of(started);
  state.turn = started.turn();
  for (std::uint32_t function = 0; function < is_unrecorded_.size(); ++function) {
    if (!holds_state(started.model().functions[function])) continue;
    append_contents(started.machine().storage(function),
                    is_unrecorded_[function] ? state.unrecorded : state.differences);
  }
  sort_by_location(state.unrecorded);
  sort_by_location(state.differences);
  return state;
}

PossibleState PossibleStates::begin_successor() {
  PossibleState successor = surroundings_of(engine_);
  successor.clock.next_state();
  return successor;
}

void PossibleStates::complete_successor(PossibleState& successor, std::vector<Binding> fetched,
                                        std::vector<Binding> updates) {
  for (const std::uint32_t function : unrecorded_functions_) {
    if (!holds_state(engine_.model().functions[function])) continue;
    append_contents(machine_.storage(function), successor.unrecorded);
  }
  sort_by_location(successor.unrecorded);
  successor.differences = entered_->differences;
  forget(fetched);
  std::ranges::move(updates, std::back_inserter(fetched));
  apply(successor, std::move(fetched));
}

PossibleState PossibleStates::changed(PossibleState state, std::vector<Binding> changes) {
  apply(state, std::move(changes));
  return state;
}

// The value that a state has unless it differs. A lazy one is computed, so that writing it back
// makes no other state.
Value PossibleStates::shared_value(const Binding& location) {
  const Items arguments = items_of(location.arguments);
  if (const Binding* replaced = find_location(replaced_, location.function, arguments)) {
    return replaced->value;
  }
  Value value = cell_of(machine_, location);
  const bool is_lazy = value.is_unset() && unrecorded_functions_.empty() &&
                       engine_.model().functions[location.function].initial != kNone;
  if (!is_lazy || !is_in_domain(engine_, location)) return value;
  const std::optional<Value> initial = engine_.peek(location.function, arguments);
  if (!initial || !machine_.storage(location.function).can_hold(*initial)) return value;
  store({location.function, location.arguments, *initial});
  return *initial;
}

void PossibleStates::apply(PossibleState& state, std::vector<Binding> changes) {
  sort_by_location(changes);
  std::vector<Binding> recorded;
  std::vector<Binding> unrecorded;
  for (Binding& change : changes) {
    if (!holds_state(engine_.model().functions[change.function])) continue;
    (is_unrecorded_[change.function] ? unrecorded : recorded).push_back(std::move(change));
  }
  state.unrecorded = overlaid(std::move(state.unrecorded), std::move(unrecorded));
  state.differences = overlaid(std::move(state.differences), std::move(recorded));
  std::erase_if(state.differences, [&](const Binding& difference) {
    return difference.value == shared_value(difference);
  });
}

void PossibleStates::replace(std::set<PossibleState> successors) {
  leave();
  states_.clear();
  while (!successors.empty()) {
    states_.push_back(std::move(successors.extract(successors.begin()).value()));
  }
  std::vector<Binding> former = std::exchange(states_.front().differences, {});
  for (Binding& binding : former) {
    Value old = cell_of(machine_, binding);
    store(binding);
    binding.value = std::move(old);
  }
  for (const Binding& binding : former) machine_.storage(binding.function).compact();
  for (std::size_t index = 1; index < states_.size(); ++index) {
    std::vector<Binding>& differences = states_[index].differences;
    differences = overlaid(former, std::move(differences));
    std::erase_if(differences, [&](const Binding& binding) {
      return binding.value == cell_of(machine_, binding);
    });
    differences.shrink_to_fit();
  }
}

}  // namespace asmc::rt::monitor
