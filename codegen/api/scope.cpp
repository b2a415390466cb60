#include "codegen/api/scope.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

namespace asmc::codegen::api {
namespace {

// The keywords, the namespaces that generated code names, and the macros that CMake found.
constexpr const char* kReserved =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " return short signed sizeof static static_assert static_cast struct switch template this"
    " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void"
    " volatile wchar_t while xor xor_eq asmc asmc_family name_of std "
#include "standard_macros.inc"
    ;

// Names with a leading or a double underscore belong to the C++ implementation.
std::string to_identifier(std::string_view name) {
  std::string identifier;
  for (const char c : name) {
    if (absl::ascii_isalnum(c)) {
      identifier += c;
    } else if (!identifier.ends_with('_')) {
      identifier += '_';
    }
  }
  return !identifier.empty() && absl::ascii_isalpha(identifier[0]) ? identifier : "x" + identifier;
}

// `name`, then `name_`, `name_2` and so on.
std::string variant(const std::string& name, int attempt) {
  if (attempt == 0) return name;
  const std::string stem = name.ends_with('_') ? name : name + "_";
  return attempt == 1 ? stem : absl::StrCat(stem, attempt);
}

}  // namespace

bool is_free_identifier(std::string_view name) {
  const std::string identifier = to_identifier(name);
  return identifier == name && !absl::StrContains(kReserved, absl::StrCat(" ", identifier, " "));
}

std::string Scope::claim(std::string_view wanted) { return claim_function(wanted, ""); }

std::string Scope::claim_function(std::string_view wanted, const std::string& parameter_types) {
  const std::string identifier = to_identifier(wanted);
  for (int attempt = 0;; ++attempt) {
    std::string name = variant(identifier, attempt);
    if (!accepts(name, parameter_types)) continue;
    taken_[name].insert(parameter_types);
    return name;
  }
}

bool Scope::accepts(const std::string& name, const std::string& parameter_types) const {
  const auto found = taken_.find(name);
  if (found == taken_.end()) return is_free_identifier(name);
  const std::set<std::string>& overloads = found->second;
  return !parameter_types.empty() && !overloads.contains("") &&
         !overloads.contains(parameter_types);
}

}  // namespace asmc::codegen::api
