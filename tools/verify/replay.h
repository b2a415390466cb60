// Makes the run that an itinerary describes, with the answers of the search, and keeps what
// happened.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/runner/story/storyteller.h"
#include "tools/verify/finding.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::verify {

struct Replay {
  struct Step {
    /// Of the state that it starts from.
    std::vector<Binding> inputs;
    std::vector<Choice> choices;
    std::vector<Pick> picks;
    Story story;
    /// Those that were called, if the build counts them.
    std::vector<std::string> rules;
    std::vector<Binding> updates;
    /// The updates that are not trivial.
    std::vector<Binding> changes;
    bool failed = false;
  };

  /// Those of the state after so many steps.
  const std::vector<Binding>& inputs_before(std::size_t step) const {
    return step < steps.size() && !steps[step].failed ? steps[step].inputs : closing_inputs;
  }

  /// For a person. Empty for CoreASM, whose first step makes it.
  std::string initial_state;
  /// Empty if no step was made.
  std::string final_state;
  services::InstanceNames names;
  /// All that were made, in order.
  std::vector<Choice> choices;
  /// Whether one of those belongs to no step.
  bool chose_outside_steps = false;
  std::vector<Step> steps;
  /// Those that properties read in the last state, and those of a previewed step.
  std::vector<Binding> last_inputs;
  /// Those of the last state, whether or not a step fails there, with all that invariants read.
  std::vector<Binding> closing_inputs;
  /// The shown locations of the last state that are not undef.
  std::vector<Binding> last_state;
  std::optional<std::size_t> loop;
  /// The step from which on the agents idle into a deadlock.
  std::optional<std::size_t> idling;
  std::optional<Failure> failure;
  /// Whether that is no property's failure, which a run would not meet.
  bool fails_as_run = false;
  /// For each coverage point, whether it was reached.
  std::vector<bool> coverage;
};

/// The specification must be the search's. It may be null.
Replay replay(const Subject& subject, const Specification* specification,
              const Itinerary& itinerary);

/// Null if the location is not among them.
const Binding* find(const std::vector<Binding>& bindings, std::uint32_t function, Items arguments);

/// Step by step, with what the agents did and what changed; and then the last state.
std::string show(const Replay& replay, const ModelInfo& model);

}  // namespace asmc::rt::verify
