// A model's declared types as C++ types.
#pragma once

#include <llvm/ADT/ArrayRef.h>

#include <set>
#include <string>
#include <vector>

#include "codegen/api/scope.h"
#include "sema/ir/model.h"

namespace asmc::codegen::api {

/// A function's parameters, spelt for each place that needs them.
struct Parameters {
  /// `(std::int64_t, Mode)`
  std::string types;
  /// `std::int64_t argument1, Mode argument2`
  std::string declared;
  /// `argument1` and `argument2`
  std::vector<std::string> names;
};

struct DataNames {
  std::string type;
  /// The struct of each tag. A product has none.
  std::vector<std::string> tags;
};

class Types {
 public:
  enum class Home : std::uint8_t { Class, Namespace };

  /// Claims a name for each enum, and each domain with named elements. `qualifier` is how code
  /// outside their home names it, such as `Pump::`.
  Types(const sema::Declarations& model, Scope& scope, std::string qualifier);
  /// The same enums, for a home within theirs where data has C++ types and is not `asmc::Any`.
  /// `scope` gets the names of both, but not those of the tags' and the `hidden` families.
  Types with_data(Scope& scope, std::string qualifier,
                  const std::set<sema::FamilyId>& hidden) const;

  /// The same, for a class that inherits names which might hide theirs.
  Types always_qualified() const;

  const sema::Declarations& model() const { return model_; }
  const DataNames& names_of(sema::DataId data) const { return data_names_[data]; }

  /// As written inside their home, and outside it.
  std::string name(sema::TypeId type) const {
    return spell(type, is_always_qualified_ ? qualifier_ : "");
  }
  std::string qualified_name(sema::TypeId type) const { return spell(type, qualifier_); }
  /// Wrapped so that it can hold undef.
  std::string or_undef(const std::string& name) const;
  /// By value if that is cheap, or else by reference.
  std::string as_parameter(sema::TypeId type) const;
  /// Those without a name are numbered.
  Parameters parameters(llvm::ArrayRef<sema::TypeId> types,
                        std::vector<std::string> names = {}) const;

  /// The enums and the named elements.
  std::string definitions(Home home) const;
  /// What brings those from the outer class into an inner one.
  std::string aliases(const std::string& outer) const;

 private:
  std::string spell(sema::TypeId type, const std::string& qualifier) const;
  bool is_enum(const sema::Type& type) const;
  std::vector<std::string> enum_lines(sema::FamilyId family, Home home) const;
  std::vector<std::string> element_lines(sema::FamilyId family) const;

  const sema::Declarations& model_;
  std::string qualifier_;
  bool is_always_qualified_ = false;
  /// Empty for a family that has no definition in C++.
  IdVector<sema::FamilyId, std::string> family_names_;
  /// Empty where data is `asmc::Any`.
  IdVector<sema::DataId, DataNames> data_names_;
};

}  // namespace asmc::codegen::api
