// The state before anything has been written.
#pragma once

#include "tools/solver/encoding/inputs.h"

namespace asmc::solver {

/// The inputs are those of the first step.
class InitialState final : public State {
 public:
  InitialState(Encoding& encoding, Inputs& inputs) : encoding_(encoding), inputs_(inputs) {}

  void add_candidates(Slot universe, Generators& candidates) override;

 private:
  Value compute(const Location& location) override;
  Value initial_value(const sema::Function& function, const Location& location);
  const Value& first_members(Slot universe);

  Encoding& encoding_;
  Inputs& inputs_;
  std::map<Slot, Value> first_members_;
  /// How many initial values are being computed, each for the one before.
  std::uint32_t depth_ = 0;
};

}  // namespace asmc::solver
