// The C++ that a host program sees: a typed class for a model, and the natives of a binary.
#pragma once

#include <string>
#include <vector>

#include "codegen/file.h"
#include "sema/ir/model.h"

namespace asmc::loops {
struct Program;
}  // namespace asmc::loops

namespace asmc::codegen::api {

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
std::vector<File> generate_class(const loops::Program& program, const ClassName& name);

/// A function that a binary needs from the user's C++.
struct NativeFunction {
  std::string name;
  Span span;
  /// Its qualified C++ name, and its whole declaration.
  std::string symbol;
  std::string declaration;
};

std::vector<NativeFunction> native_functions(const sema::Declarations& model);

/// Adds to `model.h` and `model.cpp`, generated without a `main`, the declarations of the natives
/// and a `main` that calls them.
void bind_natives(const sema::Declarations& model, std::vector<File>& files);

}  // namespace asmc::codegen::api
