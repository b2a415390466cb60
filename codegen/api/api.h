// The C++ that a host program sees: a typed class for a model, and the natives of a binary.
#pragma once

#include <set>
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

/// It is the same at every optimisation level.
struct Survey {
  IdVector<sema::ModuleId, sema::Module> modules;
  std::vector<sema::HostInterface> interfaces;
  /// The family of module instances.
  sema::FamilyId agents;
  /// The names of modules and entries, which no value that a host sees can hold.
  std::set<sema::FamilyId> internal_families;
  /// Nothing gives them a value.
  std::set<sema::FunctionId> always_undef;
};

Survey survey(sema::Model model);

/// `NAME.h` and `NAME.cpp`.
std::vector<File> generate_class(const loops::Program& program, const Survey& survey,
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

/// Adds to `model.h` and `model.cpp`, generated without a `main`, the declarations of the natives
/// and a `main` that calls them.
void bind_natives(const sema::Declarations& model, std::vector<File>& files);

}  // namespace asmc::codegen::api
