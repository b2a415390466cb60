// Compares what a step does to the observed functions with what the log says.
//
// A run is a sequence of states, so a log may leave out an update that changes nothing, and may
// list a value that the location had already.
#pragma once

#include <asmc/engine.h>

#include <vector>

#include "runtime/monitor/logged_step.h"

namespace asmc::rt::monitor {

/// A location where the model goes against the log, with the model's value after the step.
struct Disagreement {
  Binding location;
  bool is_updated = false;
};

class Comparison {
 public:
  /// While the step is applied.
  Comparison(const Engine& engine, const LoggedStep& step, const Settings& settings);

  bool has_failed() const { return !disagreements_.empty(); }
  /// Once the step has been abandoned. It computes the initial values that this takes.
  const std::vector<Disagreement>& conclude(Engine& engine);

 private:
  /// A location that must have started with this value, and is still unset.
  struct Doubt {
    Binding location;
    bool is_updated;
  };

  std::vector<Disagreement> disagreements_;
  std::vector<Doubt> doubts_;
};

}  // namespace asmc::rt::monitor
