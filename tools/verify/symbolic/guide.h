// Takes the compiled model along a path of the symbolic search, and so confirms it.
#pragma once

#include <span>

#include "tools/verify/finding.h"
#include "tools/verify/symbolic/paths.h"

namespace asmc::rt::verify::symbolic {

/// The path says what the inputs are. Choices are tried until a step has the path's outcome. Each
/// method throws `Surrender` if none has.
class Guide {
 public:
  Guide(const Task& task, World& world);

  /// Makes all the steps, which may go round a loop.
  Itinerary follow(const Path& path) &&;
  /// Ends in the situation of the last step.
  Itinerary show_situation(const Path& path) &&;
  /// The last step has no outcome, since it fails, or its situation does.
  Itinerary show_fault(const Path& path, Failure& failure) &&;

 private:
  void make_steps(std::span<const Assignment> steps);
  Stepper::Result enter(const Assignment& situation);
  bool has_outcome(const Assignment& step);
  void take_step();

  World& world_;
  Budget& budget_;
  Journal journal_;
  Stepper stepper_;
  /// Looks into the successors.
  Stepper viewer_;
  BitBuffer state_;
  Itinerary itinerary_;
};

}  // namespace asmc::rt::verify::symbolic
