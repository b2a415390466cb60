// What a model takes for granted: states and inputs in which that is not true do not occur.
#pragma once

#include <asmc/model_info.h>

#include <vector>

namespace asmc::rt {

/// An `INVAR`, or an invariant over inputs alone. None applies before CoreASM's first step.
struct Assumption {
  /// May be empty.
  const char* name;
  const char* text;
  Site site;
  /// A term without arguments. `kNone` for an `INVAR` with temporal operators.
  Entry holds;
  bool is_invariant;
};

/// The invariants come first.
std::vector<Assumption> assumptions_of(const ModelInfo& model);

}  // namespace asmc::rt
