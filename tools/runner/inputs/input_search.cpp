#include "tools/runner/inputs/input_search.h"

#include <asmc/declared_types.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

/// After so many draws for each value that is known, and no new one, there is taken to be none.
constexpr std::size_t kDrawsPerValue = 24;

}  // namespace

bool InputLocation::operator<(const InputLocation& other) const {
  if (function != other.function) return function < other.function;
  return std::ranges::lexicographical_compare(arguments, other.arguments, Ascending());
}

void unset_shared(Engine& engine, const std::vector<InputLocation>& locations) {
  for (const auto& [function, arguments] : locations) {
    if (engine.model().functions[function].role != Role::Shared) continue;
    Storage& storage = engine.machine().storage(function);
    storage.store(storage.locate(items_of(arguments)), kUnset);
  }
}

InputSearch::InputSearch(Engine& engine, const InputBounds& bounds)
    : engine_(engine), bounds_(bounds), assumptions_(assumptions_of(engine.model())) {
  std::erase_if(assumptions_, [](const Assumption& each) { return each.holds == kNone; });
}

Value InputSearch::draw(std::uint32_t function, Weights weights) {
  Machine& machine = engine_.machine();
  if (!bounds_[function].empty()) return bounds_[function].draw(machine, weights);
  return random_of_type(machine, engine_.model().functions[function].result, &bounds_);
}

bool InputSearch::complete(Assignment& values, std::uint64_t& tries) {
  struct Ending {
    InputSearch& search;
    ~Ending() {
      search.values_ = nullptr;
      search.decisions_.clear();
      search.decision_on_.clear();
      search.forget_answers();
    }
  } const ending{*this};

  values_ = &values;
  const std::size_t earlier = culprit_;
  while (tries > 0 && !is_interrupted()) {
    --tries;
    if (assumptions_hold()) {
      culprit_ = earlier;
      return true;
    }
    if (!back_up()) break;
  }
  return false;
}

Value InputSearch::answer(InputLocation location) {
  auto entry = values_->find(location);
  if (entry == values_->end()) {
    entry = values_->emplace(location, draw(location.function)).first;
    decision_on_.emplace(location, decisions_.size());
    decisions_.push_back({entry});
  }
  answered_.push_back(std::move(location));
  return entry->second;
}

bool InputSearch::assumptions_hold() {
  for (culprit_ = 0; culprit_ < assumptions_.size(); ++culprit_) {
    forget_answers();
    if (!engine_.machine().call(assumptions_[culprit_].holds, {}).is_true()) return false;
  }
  return true;
}

void InputSearch::forget_answers() {
  engine_.forget_inputs();
  unset_shared(engine_, answered_);
  answered_.clear();
}

bool InputSearch::back_up() {
  std::set<std::size_t> suspects;
  for (const InputLocation& location : answered_) {
    if (const auto found = decision_on_.find(location); found != decision_on_.end()) {
      suspects.insert(found->second);
    }
  }
  while (!suspects.empty()) {
    const std::size_t latest = suspects.extract(std::prev(suspects.end())).value();
    for (; decisions_.size() > latest + 1; decisions_.pop_back()) {
      decision_on_.erase(decisions_.back().entry->first);
      values_->erase(decisions_.back().entry);
    }
    Decision& decision = decisions_.back();
    decision.suspects.merge(suspects);
    if (revise(decision)) return true;
    suspects = decision.suspects;
  }
  return false;
}

bool InputSearch::revise(Decision& decision) {
  auto& [location, value] = *decision.entry;
  decision.tried.insert(value);
  for (std::size_t draws = 0; draws < kDrawsPerValue * (decision.tried.size() + 1); ++draws) {
    // A light value must not be taken for none.
    value = draw(location.function, draws < kDrawsPerValue ? Weights::Heeded : Weights::Ignored);
    if (!decision.tried.contains(value)) return true;
  }
  return false;
}

}  // namespace asmc::rt
