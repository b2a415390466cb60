// A state gives the value of any location, and computes it only when it is asked. So a function
// over an infinite domain needs no frame axiom: the next state's is the old one with exceptions.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "tools/solver/encoding/updates.h"

namespace asmc::solver {

struct Location {
  Location(Slot of, Values at = {});

  Slot slot;
  Values arguments;
  Identity identity;
  bool is_constant;
};

class State {
 public:
  virtual ~State() = default;

  virtual Value read(const Location& location);
  /// The set of the arguments at which a universe is true.
  Value members(Slot universe);
  /// Adds generators that give at least those.
  virtual void add_candidates(Slot universe, Generators& candidates) = 0;

 protected:
  virtual Value compute(const Location& location) = 0;

 private:
  std::map<std::pair<Slot, Identity>, Value> values_;
  std::map<Slot, Value> members_;
};

/// Whether new values get names, as they do between steps to keep a long run's formulas flat.
enum class Naming : bool { None, NewValues };

/// A state after consistent updates.
class UpdatedState final : public State {
 public:
  /// Without an earlier state, a location that is not updated has no value.
  UpdatedState(State* before, const Updates& updates, Naming naming = Naming::None);

  Value read(const Location& location) override;
  void add_candidates(Slot universe, Generators& candidates) override;

 private:
  struct SlotUpdates {
    std::map<Identity, Updates> by_constants;
    Updates others;
  };

  Value compute(const Location& location) override;

  State* before_;
  std::map<Slot, SlotUpdates> updates_;
  Naming naming_;
};

}  // namespace asmc::solver
