// Makes the run that an itinerary describes, as `asmc run` would, and keeps what happened.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runtime/runner/files.h"
#include "runtime/verify/finding.h"
#include "runtime/verify/stepper.h"

namespace asmc::rt::verify {

struct Replay {
  struct Step {
    /// Of the state that it starts from.
    std::vector<Binding> inputs;
    std::vector<Site> choice_sites;
    std::vector<Pick> picks;
    /// Those that moved, if a scheduler picked them.
    std::vector<Value> agents;
    std::vector<Binding> updates;
    /// The updates that are not trivial.
    std::vector<Binding> changes;
    bool failed = false;
  };

  /// For a person. Empty for CoreASM, whose first step makes it.
  std::string initial_state;
  bool chose_initial_state = false;
  std::vector<Step> steps;
  /// Those that properties read in the last state, and those of a previewed step.
  std::vector<Binding> last_inputs;
  /// The shown locations of the last state that are not undef.
  std::vector<Binding> last_state;
  std::optional<std::size_t> loop;
  std::optional<Failure> failure;
  /// For each coverage point, whether it was reached.
  std::vector<bool> coverage;
};

/// The specification must be the search's. It and the trace may be null.
Replay replay(const Subject& subject, const Specification* specification,
              const Itinerary& itinerary, OutputFile* trace);

/// Step by step, with only what changed.
std::string show(const Replay& replay, const ModelInfo& model);

}  // namespace asmc::rt::verify
