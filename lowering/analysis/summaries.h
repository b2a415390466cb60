// The shapes that inference carries from one routine or round to the next, and how they converge.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lowering/ir/program.h"

namespace asmc::loops {

class Summaries {
 public:
  /// Names one summary.
  using Key = std::size_t;

  /// The last so many keys are for the fields of data.
  Summaries(const Program& program, std::size_t fields);

  /// Of a parameter, a variable that can be assigned, or the items of a Collect.
  static Key of(VariableId variable) { return variable.index; }
  Key result_of(RoutineId routine) const { return first_result_ + routine.index; }
  Key values_of(FunctionId function) const { return first_of_function_[function]; }
  Key keys_of(FunctionId function, std::size_t argument) const {
    return values_of(function) + 1 + argument;
  }

  Key of_conduit(std::size_t conduit) const { return first_conduit_ + conduit; }
  Key of_field(std::size_t field) const { return size() - 1 - field; }

  const Shape& operator[](Key key) const { return summaries_[key].assumed; }
  std::size_t size() const { return summaries_.size(); }
  /// Adds to a summary, and widens the bounds that keep moving. `round` counts the visits to the
  /// code that the shape comes from. Gives whether the summary has grown.
  bool flow(Key key, const Shape& shape, std::uint32_t round);

  /// A narrowing round wins back what widening gave away: its flows replace the old shapes at its
  /// end, which gives whether any has changed.
  void begin_narrowing_round();
  bool end_narrowing_round();

 private:
  struct Summary {
    Shape assumed;
    Shape found;
    std::uint32_t rounds_of_growth = 0;
    std::uint32_t last_growth = 0;
  };

  const sema::Declarations& declarations_;
  std::vector<Summary> summaries_;
  Key first_result_;
  IdVector<FunctionId, Key> first_of_function_;
  Key first_conduit_ = 0;
  bool is_narrowing_ = false;
};

}  // namespace asmc::loops
