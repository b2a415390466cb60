// What an operation or an input can give.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "lowering/ir/node.h"
#include "sema/ir/model.h"

namespace asmc::loops {

/// The shape of an operation's result, from those that its operands have been given.
Shape result_shape(const Operation& operation, llvm::ArrayRef<Node> operands);

/// The values of a declared type, as far as a value from outside is checked against it.
Shape shape_of_type(sema::TypeId type, const sema::Declarations& declarations);

/// The order that a comparison tests for: `smaller < larger`, or `<=`.
struct Comparison {
  std::size_t smaller;
  std::size_t larger;
  bool is_strict;
};
std::optional<Comparison> as_comparison(const Operation& operation);

}  // namespace asmc::loops
