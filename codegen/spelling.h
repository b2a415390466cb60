// How an operation is written in C++.
//
// As a rule it is the runtime's function of the same name, with `::` for `.`. That takes the
// machine first if the operation uses it, and an `rt::Site` last if it may fail. Booleans, integers
// and reals are unboxed, unless a result may be undef, and variadic operands come as one
// `rt::Items`.
#pragma once

#include <string>

#include "sema/ir/operation.h"

namespace asmc::codegen {

struct Spelling {
  /// An operator's symbol, or a function's name from inside `asmc::rt`.
  std::string text;
  bool is_operator = false;
  /// It is a template, which takes a `Word` for each value that is known to be one, and variadic
  /// operands as a parameter pack.
  bool takes_words = false;
};

Spelling spelling_of(const sema::Operation& operation);

}  // namespace asmc::codegen
