// Spelling a model's names in C++, as close to the original as C++ allows.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace asmc::codegen::api {

/// Whether a program may declare this name: it is no keyword, and no macro of the standard library.
bool is_free_identifier(std::string_view name);

/// The names of one class, enum or namespace. One that is taken gets a suffix.
class Scope {
 public:
  std::string claim(std::string_view wanted);
  /// Functions may share a name if their C++ parameters differ.
  std::string claim_function(std::string_view wanted, const std::string& parameter_types);

 private:
  bool accepts(const std::string& name, const std::string& parameter_types) const;

  /// For each name, the parameter types of its overloads; a non-function is kept as "".
  std::map<std::string, std::set<std::string>> taken_;
};

}  // namespace asmc::codegen::api
