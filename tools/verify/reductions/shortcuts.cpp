#include "tools/verify/reductions/shortcuts.h"

#include <algorithm>

#include "tools/verify/reductions/labelling.h"

namespace asmc::rt::verify {
namespace {

/// A mover may go on by itself for ever, and the others must have their turn.
constexpr std::size_t kLongestShortcut = 256;
constexpr std::size_t kMostRemembered = std::size_t{1} << 20U;

}  // namespace

Shortcuts::End Shortcuts::follow(Bits start, const Specification& specification) {
  if (known_.size() > kMostRemembered) {
    known_.clear();
    rests_.clear();
    ends_.clear();
  }
  const bool is_straight = walk(start, specification, true);
  Rest rest =
      recalled_ != nullptr ? *recalled_ : Rest{ends_.insert(way_[length_ - 1].target), 0, false};
  for (std::size_t position = length_; position-- > 0;) {
    if (is_straight && known_.insert(way_[position].target) == rests_.size())
      rests_.push_back(rest);
    rest.changes_visibly |= way_[position].changes_visibly;
    ++rest.length;
  }
  return {ends_[rest.end], rest.changes_visibly};
}

std::vector<BitBuffer> Shortcuts::trace(Bits start, const Specification& specification) {
  walk(start, specification, false);
  std::vector<BitBuffer> states;
  for (const Passage::Step& step : std::span(way_).first(length_)) states.push_back(step.target);
  return states;
}

bool Shortcuts::walk(Bits start, const Specification& specification, bool recalls) {
  way_.resize(kLongestShortcut + 1);
  movers_.resize(way_.size());
  way_[0].target.assign(start.begin(), start.end());
  length_ = 1;
  first_visited_ = 0;
  passed_over_.clear();
  visited_.clear();
  recalled_ = nullptr;
  for (std::size_t steps = 0; steps < kLongestShortcut; ++steps) {
    const Bits state = way_[length_ - 1].target;
    const StateTable::Id known =
        recalls && passed_over_.empty() ? known_.find(state) : StateTable::kAbsent;
    if (known != StateTable::kAbsent && steps + rests_[known].length < kLongestShortcut) {
      recalled_ = &rests_[known];
      return true;
    }
    const Passage::Result result = passage_.find(state, specification, passed_over_);
    if (result == Passage::Result::None) return passed_over_.empty();
    // The state before one that is excluded may be a dead end, which the search must see.
    if (result == Passage::Result::Excluded) {
      length_ = std::max<std::size_t>(length_ - 1, 1);
      return false;
    }
    visited_.insert(state);
    way_[length_] = passage_.step();
    movers_[length_] = passage_.mover() != nullptr ? *passage_.mover() : Value(kUnset);
    const StateTable::Id again = visited_.find(way_[length_++].target);
    if (again == StateTable::kAbsent) continue;
    const std::size_t before = passed_over_.size();
    leave_circle(first_visited_ + again);
    if (passed_over_.size() == before) return false;
  }
  return false;
}

// All who enter a circle leave it at the same state.
void Shortcuts::leave_circle(std::size_t position) {
  for (std::size_t step = position + 1; step < length_; ++step) {
    if (!movers_[step].is_unset()) passed_over_.push_back(movers_[step]);
  }
  const std::span circle = std::span(way_).subspan(position, length_ - 1 - position);
  const auto exit = std::ranges::min_element(
      circle, {}, [&](const Passage::Step& step) { return fingerprint(step.target); });
  first_visited_ = position + static_cast<std::size_t>(exit - circle.begin());
  length_ = first_visited_ + 1;
  visited_.clear();
}

// By values, since codes depend on which thread has come first.
std::uint64_t Shortcuts::fingerprint(Bits state) {
  std::uint64_t sum = 0;
  for (const Variable& variable : stepper_.packer().dictionary().variables()) {
    const Code code = variable.code_in(state);
    if (code == 0) continue;
    std::uint64_t fact = mixed(variable.function);
    for (const Value& argument : variable.arguments) fact = mixed(fact + hash(argument));
    sum += mixed(fact + hash(variable.values[code]));
  }
  return sum;
}

}  // namespace asmc::rt::verify
