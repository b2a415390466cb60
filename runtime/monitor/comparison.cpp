#include "runtime/monitor/comparison.h"

#include <utility>

namespace asmc::rt::monitor {

Comparison::Comparison(const Engine& engine, const LoggedStep& step, const Settings& settings) {
  const Machine& machine = engine.machine();
  const auto is_lazy = [&](const Value& cell, std::uint32_t function) {
    return cell.is_unset() && engine.model().functions[function].initial != kNone;
  };
  std::vector<bool> is_made(step.updates.size());
  for (const UndoRecord& record : machine.updates.undo.records()) {
    if (!settings.observed[record.storage->function()]) continue;
    Binding update = binding_of(*record.storage, record.slot);
    const Binding* logged =
        find_location(step.updates, update.function, items_of(update.arguments));
    bool agrees = logged != nullptr && logged->value == update.value;
    if (const Binding* alike = !agrees && step.find_alike ? step.find_alike(update) : nullptr) {
      logged = alike;
      agrees = true;
    }
    if (logged != nullptr) is_made[static_cast<std::size_t>(logged - step.updates.data())] = true;
    const bool may_be_left_out = logged == nullptr && !settings.is_exact;
    if (agrees || (may_be_left_out && record.old_value == update.value)) continue;
    if (may_be_left_out && is_lazy(record.old_value, update.function)) {
      doubts_.push_back({std::move(update), true});
    } else {
      disagreements_.push_back({std::move(update), true});
    }
  }
  for (std::size_t index = 0; index < is_made.size(); ++index) {
    if (is_made[index]) continue;
    const Binding& logged = step.updates[index];
    const Value cell = settings.is_exact ? Value(kUnset) : cell_of(machine, logged);
    if (is_lazy(cell, logged.function) && !settings.is_exact) {
      doubts_.push_back({logged, false});
    } else if (cell.is_unset() || cell != logged.value) {
      disagreements_.push_back({{logged.function, logged.arguments, cell}, false});
    }
  }
}

const std::vector<Disagreement>& Comparison::conclude(Engine& engine) {
  for (auto& [location, is_updated] : doubts_) {
    std::optional<Value> initial;
    if (is_in_domain(engine, location)) {
      initial = engine.read(location.function, items_of(location.arguments));
    }
    if (initial == location.value) continue;
    if (!is_updated) location.value = initial.value_or(kUnset);
    disagreements_.push_back({std::move(location), is_updated});
  }
  doubts_.clear();
  return disagreements_;
}

}  // namespace asmc::rt::monitor
