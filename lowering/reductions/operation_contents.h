// What each operation does with the elements in its operands.
#pragma once

#include <vector>

#include "lowering/reductions/contents.h"

namespace asmc::reductions {

inline constexpr const char* kTakesInOrder = "this takes them in order";
inline constexpr const char* kUsesNames = "this uses their names";

struct Outcome {
  Contents result;
  /// Those of the operands, or of the operation itself, that it does not put up with.
  std::vector<Bias> biases;
};

/// An operation that is not known here is taken to go by the order of any set that it is given.
Outcome outcome_of(const sema::Operation& operation, std::vector<Contents> operands, Span span);

}  // namespace asmc::reductions
