// Which numbers are likely to be fractions, where all numbers are doubles. Shapes only tell which
// may be, and so does any counter without a bound. These come from a literal fraction, a division
// or a function such as `sqrt`. A wrong guess costs time, and changes no result.
#pragma once

#include <cstdint>
#include <vector>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// Whether a double holds each of its numbers, and it has nothing else but undef or unset.
bool fits_double(const Shape& shape);

class Fractions {
 public:
  explicit Fractions(const Program& program);

  bool include(FunctionId function) const { return is_reached_[source_of(function)]; }
  bool include(VariableId variable) const { return is_reached_[source_of(variable)]; }
  bool include(const Node& term) const;

 private:
  /// A function, a variable, a routine's result, or the origin of all fractions.
  using Source = std::uint32_t;
  static constexpr Source kOrigin = 0;

  static Source source_of(FunctionId function) { return 1 + function.index; }
  Source source_of(VariableId variable) const { return first_variable_ + variable.index; }
  Source source_of(RoutineId routine) const { return first_routine_ + routine.index; }
  /// Those from which the term's value is computed.
  void for_each_source(const Node& term, llvm::function_ref<void(Source)> visit) const;

  Source first_variable_;
  Source first_routine_;
  std::vector<bool> is_reached_;
};

}  // namespace asmc::loops
