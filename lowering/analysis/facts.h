// What is learnt about variables from how a guard turned out, or from an operation not failing.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "lowering/ir/program.h"

namespace asmc::loops {

/// Each variable's value is within the shape beside it. The nodes must have been given their
/// shapes.
using Facts = std::vector<std::pair<VariableId, Shape>>;

Facts facts_if(const Node& guard, bool outcome);
Facts facts_after(const Node& operation);
/// What holds whenever a ShortCircuit evaluates its right operand.
Facts facts_for_right_operand(const Node& connective);

/// What has been learnt about fixed variables on the way to a node. A copy costs nothing.
class Knowledge {
 public:
  const Shape& shape_of(VariableId variable, const Program& program) const;
  void learn(const Facts& facts, const Program& program);
  bool operator==(const Knowledge& other) const;

 private:
  struct Lesson {
    VariableId variable;
    Shape shape;
    std::shared_ptr<const Lesson> earlier;
  };

  std::shared_ptr<const Lesson> latest_;
};

}  // namespace asmc::loops
