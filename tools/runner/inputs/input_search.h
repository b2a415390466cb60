// Drawing inputs, and searching for ones that meet the model's assumptions.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "tools/runner/inputs/assumptions.h"
#include "tools/runner/inputs/bounds.h"

namespace asmc::rt {

struct InputLocation {
  std::uint32_t function;
  std::vector<Value> arguments;

  bool operator<(const InputLocation& other) const;
};
using Assignment = std::map<InputLocation, Value>;

/// Makes the host be asked again for those of the locations that are shared.
void unset_shared(Engine& engine, const std::vector<InputLocation>& locations);

/// The assumptions are evaluated, and each input that they ask for is drawn. If one is not true,
/// the latest input that it read takes a value that it has not had. If there is none, the search
/// jumps back to the latest other input that had a part in those failures.
class InputSearch {
 public:
  InputSearch(Engine& engine, const InputBounds& bounds);

  Value draw(std::uint32_t function, Weights weights = Weights::Heeded);
  bool is_needed() const { return !assumptions_.empty(); }

  /// Adds to the values until they meet the assumptions in the present state. False if it finds
  /// none within so many tries, which it counts down; the values are then of no use. Throws the
  /// `Fault` of an assumption.
  bool complete(Assignment& values, std::uint64_t& tries);
  /// While that runs, the engine's host must answer with this.
  bool is_running() const { return values_ != nullptr; }
  Value answer(InputLocation location);

  /// The one at which the latest search that failed was stopped.
  const Assumption& culprit() const { return assumptions_[culprit_]; }

 private:
  struct Decision {
    Assignment::iterator entry;
    std::set<Value, Ascending> tried;
    /// The earlier decisions that had a part when those values failed.
    std::set<std::size_t> suspects;
  };

  bool assumptions_hold();
  void forget_answers();
  bool back_up();
  bool revise(Decision& decision);

  Engine& engine_;
  const InputBounds& bounds_;
  std::vector<Assumption> assumptions_;
  std::size_t culprit_ = 0;

  Assignment* values_ = nullptr;
  std::vector<Decision> decisions_;
  std::map<InputLocation, std::size_t> decision_on_;
  /// What the latest assumption has read.
  std::vector<InputLocation> answered_;
};

}  // namespace asmc::rt
