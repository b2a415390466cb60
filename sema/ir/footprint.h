// Which locations a rule or a term may read and write, in all that it calls too.
#pragma once

#include <variant>
#include <vector>

#include "sema/ir/calls.h"
#include "sema/ir/model.h"

namespace asmc::sema {

struct AnyArgument {
  bool operator==(const AnyArgument&) const = default;
};

/// A variable is one that the node mentions but does not bind, such as a parameter or `self`.
using Argument = std::variant<AnyArgument, Constant, VariableId>;

/// All the locations of a function that have these arguments. Where modules or ambients divide the
/// function's name, it stands for those of each.
struct Locations {
  FunctionId function;
  std::vector<Argument> arguments;
  bool operator==(const Locations&) const = default;
};

/// It errs only towards more. Both lists are in the order of the functions. What the argument of a
/// free by-name variable reads belongs to the caller, and what an initial value reads to no step.
struct Footprint {
  std::vector<Locations> reads;
  std::vector<Locations> writes;
  /// The free by-name variables that are updated.
  Variables updated_variables;
};

/// Takes time in proportion to the size of all that the node can reach.
Footprint footprint_of(const Node& node, const Model& model, const Calls& calls);

}  // namespace asmc::sema
