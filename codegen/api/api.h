// The C++ that a host program sees: a typed class for a model, and the natives of a binary.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "codegen/file.h"
#include "sema/model.h"

namespace asmc::codegen::api {

/// A static or derived function that is computed, and that `Machine::call` can reach.
struct ComputedFunction {
  std::string name;
  std::vector<sema::TypeId> parameters;
  sema::TypeId result;
  std::uint32_t entry = 0;
};

struct ClassName {
  /// May be empty, or nested with `::`.
  std::string name_space;
  std::string name;

  /// What the machine behind the class is to be generated as.
  std::string machine_stem() const { return name + "_model"; }
  std::string machine_namespace() const;
  /// Whether C++ allows these names.
  bool is_valid() const;
};

/// `NAME.h` and `NAME.cpp`.
std::vector<File> generate_class(const sema::Declarations& model,
                                 const std::vector<ComputedFunction>& computed,
                                 const ClassName& name);

/// A function that a binary needs from the user's C++.
struct NativeFunction {
  std::string name;
  Span span;
  /// Its qualified C++ name, and its whole declaration.
  std::string symbol;
  std::string declaration;
};

std::vector<NativeFunction> native_functions(const sema::Declarations& model);

/// What to add to `model.h` and `model.cpp`, generated without a `main`, for a model with natives.
struct NativeBindings {
  std::string declarations;
  std::string main;
};

NativeBindings bind_natives(const sema::Declarations& model);

}  // namespace asmc::codegen::api
