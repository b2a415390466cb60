// The locations of a model, as all its situations have them at once.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/verify/stepper.h"
#include "tools/verify/symbolic/encoding.h"

namespace asmc::rt::verify::symbolic {

/// It learns initial values and the members of inputs from an engine in the only initial state.
class World {
 public:
  /// The subject must outlive it. Throws `Surrender` if the model has several initial states.
  World(const Subject& subject, Encoding& encoding);

  Engine& engine() { return rig_.engine; }
  Encoding& encoding() { return encoding_; }
  /// Whether CoreASM's first step has led to the initial state.
  bool has_prelude() const { return rig_.engine.model().dialect == Dialect::CoreAsm; }
  Specification specify(const std::vector<const PropertyInfo*>& claims);
  /// Under a scheduler: the only one.
  const std::optional<Value>& agent() const { return agent_; }

  /// Throws `Surrender` for a location that it cannot follow.
  Unknown& locate(std::uint32_t function, Items arguments);
  /// At the start of a step.
  Cases read(std::uint32_t function, Items arguments);
  /// The same for an unknown of the state, which the tick may have aged.
  Cases read(Unknown& unknown);
  void note_update(Unknown& location);
  std::string name_of(const Unknown& unknown) const;
  /// The unknown that picks among so many candidates.
  Unknown& choice(std::size_t number, std::size_t candidates);

  /// Where the clock has just ticked.
  Set ticks();
  bool has_ticked(const Assignment& situation) { return stamps_ && contains(ticks(), situation); }

 private:
  void start();
  void find_agent();
  Value initial_value(std::uint32_t function, Items arguments);
  const StampInfo* stamp_of(const Unknown& unknown) const;
  /// Each is a time before it is normalized.
  Cases times();

  Rig rig_;
  Encoding& encoding_;
  std::optional<Value> agent_;
  // If the clock ticks.
  std::optional<Stamps> stamps_;
  /// That of the state before, or undef in a first state.
  Unknown* time_ = nullptr;
  Unknown* tick_ = nullptr;
};

}  // namespace asmc::rt::verify::symbolic
