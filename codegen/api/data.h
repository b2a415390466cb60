// A model's data types as C++ structs: one for each tag and product, and a variant for each sum.
#pragma once

#include <string>

#include "codegen/api/scope.h"
#include "codegen/api/types.h"

namespace asmc::codegen::api {

/// A line for each struct, which only names it.
std::string declare_data(const Types& types, const std::string& indent);

/// `scope` has the names of the types, which no field may hide. `prefix` is the class that has
/// declared them, such as `Store::Typed::`, or empty within their namespace.
std::string define_data(const Types& types, const Scope& scope, const std::string& prefix);

}  // namespace asmc::codegen::api
