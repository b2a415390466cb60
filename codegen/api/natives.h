// Natives as typed C++ functions, for the class and for a binary alike.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "codegen/api/scope.h"
#include "codegen/api/types.h"
#include "sema/ir/model.h"

namespace asmc::codegen::api {

struct TypedNative {
  const sema::Native* native;
  size_t index;
  std::string name;
  std::string result;
  std::string parameters;
};

/// Those that the model declares, without those behind host modules.
std::vector<TypedNative> typed_natives(const sema::Declarations& model, const Types& types,
                                       Scope& scope);

/// A lambda that is an `rt::NativeDispatch`. It reaches each function as `callee` plus its name.
std::string dispatch_lambda(const std::vector<TypedNative>& natives, const Types& types,
                            const std::string& captures, const std::string& callee);

}  // namespace asmc::codegen::api
