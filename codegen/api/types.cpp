#include "codegen/api/types.h"

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include <algorithm>

namespace asmc::codegen::api {
namespace {

using sema::TypeKind;

constexpr const char* kAny = "asmc::Any";

// A scalar type's name, or the template of a structured one.
const char* cpp_name(TypeKind kind) {
  switch (kind) {
    case TypeKind::Boolean:
      return "bool";
    case TypeKind::Integer:
    case TypeKind::Natural:
      return "std::int64_t";
    case TypeKind::Real:
    case TypeKind::Number:
      return "double";
    case TypeKind::Char:
      return "char32_t";
    case TypeKind::String:
      return "std::string";
    case TypeKind::Element:
      return "asmc::Element";
    case TypeKind::Product:
      return "std::tuple";
    case TypeKind::Sequence:
      return "std::vector";
    case TypeKind::Set:
      return "std::set";
    case TypeKind::Bag:
      return "std::multiset";
    case TypeKind::Map:
      return "std::map";
    case TypeKind::Any:
    case TypeKind::Complex:
    case TypeKind::Rule:
    case TypeKind::Data:
      break;
  }
  return kAny;
}

bool is_structured(TypeKind kind) { return kind >= TypeKind::Product && kind <= TypeKind::Map; }

/// `Option(NUMBER)` is to be `Option_NUMBER`.
std::string without_brackets(std::string name) {
  std::erase(name, ')');
  return name;
}

}  // namespace

Types::Types(const sema::Declarations& model, Scope& scope, std::string qualifier)
    : model_(model), qualifier_(std::move(qualifier)) {
  for (const sema::Family& family : model.families) {
    family_names_.add(family.named.empty() ? "" : scope.claim(family.name));
  }
}

Types Types::with_data(Scope& scope, std::string qualifier,
                       const std::set<sema::FamilyId>& hidden) const {
  Types inner = *this;
  inner.qualifier_ = std::move(qualifier);
  for (const sema::FamilyId family : model_.families.ids()) {
    std::string& name = inner.family_names_[family];
    const bool is_tags = std::ranges::count(model_.data_types, family, &sema::DataType::tags) != 0;
    if (is_tags || hidden.contains(family)) name.clear();
    if (!name.empty()) scope.claim(name);
  }
  for (const sema::DataType& data : model_.data_types) {
    inner.data_names_.add({.type = scope.claim(without_brackets(model_.types[data.sort].name))});
  }
  for (const sema::DataId id : model_.data_types.ids()) {
    const sema::DataType& data = model_.data_types[id];
    if (!data.tags.valid()) continue;
    const std::string& type = model_.types[data.sort].name;
    const std::string arguments = type.substr(std::min(type.find('('), type.size()));
    for (const std::string& tag : model_.families[data.tags].named) {
      inner.data_names_[id].tags.push_back(scope.claim(without_brackets(tag + arguments)));
    }
  }
  return inner;
}

Types Types::always_qualified() const {
  Types copy = *this;
  copy.is_always_qualified_ = true;
  return copy;
}

std::string Types::spell(sema::TypeId id, const std::string& qualifier) const {
  const sema::Type& type = model_.types[id];
  if (type.kind == TypeKind::Data && !data_names_.empty()) {
    return qualifier + data_names_[type.data].type;
  }
  if (is_enum(type)) return qualifier + family_names_[type.families.front()];
  if (!is_structured(type.kind)) return cpp_name(type.kind);

  std::vector<std::string> parts;
  for (const sema::TypeId component : type.components) parts.push_back(spell(component, qualifier));
  // CoreASM does not say what its collections hold.
  if (parts.empty()) parts.assign(type.kind == TypeKind::Map ? 2 : 1, kAny);
  return absl::StrCat(cpp_name(type.kind), "<", absl::StrJoin(parts, ", "), ">");
}

bool Types::is_enum(const sema::Type& type) const {
  return type.kind == TypeKind::Element && type.families.size() == 1 &&
         model_.families[type.families.front()].is_enum &&
         !family_names_[type.families.front()].empty();
}

std::string Types::or_undef(const std::string& name) const {
  return name == kAny ? name : absl::StrCat("std::optional<", name, ">");
}

std::string Types::as_parameter(sema::TypeId type) const {
  const TypeKind kind = model_.types[type].kind;
  const bool is_large = kind >= TypeKind::Product || kind == TypeKind::String || name(type) == kAny;
  return is_large ? absl::StrCat("const ", name(type), "&") : name(type);
}

Parameters Types::parameters(llvm::ArrayRef<sema::TypeId> types,
                             std::vector<std::string> names) const {
  while (names.size() < types.size()) names.push_back(absl::StrCat("argument", names.size() + 1));
  std::vector<std::string> spelt;
  std::vector<std::string> declared;
  for (const sema::TypeId type : types) {
    declared.push_back(absl::StrCat(as_parameter(type), " ", names[spelt.size()]));
    spelt.push_back(name(type));
  }
  return {.types = absl::StrCat("(", absl::StrJoin(spelt, ", "), ")"),
          .declared = absl::StrJoin(declared, ", "),
          .names = std::move(names)};
}

std::string Types::aliases(const std::string& outer) const {
  std::string text;
  for (const std::string& name : family_names_) {
    if (!name.empty()) absl::SubstituteAndAppend(&text, "  using $0 = $1::$0;\n", name, outer);
  }
  return text;
}

std::string Types::definitions(Home home) const {
  const char* indent = home == Home::Class ? "  " : "";
  std::string text;
  for (const sema::FamilyId family : model_.families.ids()) {
    if (family_names_[family].empty()) continue;
    const bool is_enum = model_.families[family].is_enum;
    for (const std::string& line : is_enum ? enum_lines(family, home) : element_lines(family)) {
      absl::StrAppend(&text, indent, line, "\n");
    }
    text += "\n";
  }
  return text;
}

std::vector<std::string> Types::enum_lines(sema::FamilyId family, Home home) const {
  Scope scope;
  std::vector<std::string> constants;
  std::vector<std::string> quoted;
  for (const std::string& constant : model_.families[family].named) {
    constants.push_back(scope.claim(constant));
    quoted.push_back(absl::StrCat("\"", absl::CEscape(constant), "\""));
  }
  const std::string& name = family_names_[family];
  const char* prefix = home == Home::Class ? "friend constexpr" : "constexpr";
  return {absl::Substitute("enum class $0 : std::uint32_t { $1 };", name,
                           absl::StrJoin(constants, ", ")),
          absl::Substitute("$0 std::uint32_t asmc_family($1) { return $2; }", prefix, name,
                           family.index),
          absl::Substitute("$0 std::string_view name_of($1 constant) {", prefix, name),
          absl::Substitute("  constexpr const char* kNames[] = {$0};", absl::StrJoin(quoted, ", ")),
          "  return kNames[static_cast<std::uint32_t>(constant)];",
          "}"};
}

std::vector<std::string> Types::element_lines(sema::FamilyId family) const {
  Scope scope;
  scope.claim(family_names_[family]);
  std::vector<std::string> lines = {absl::StrCat("struct ", family_names_[family], " {")};
  size_t index = 0;
  for (const std::string& element : model_.families[family].named) {
    lines.push_back(absl::Substitute("  static constexpr asmc::Element $0{$1, $2};",
                                     scope.claim(element), family.index, index++));
  }
  lines.emplace_back("};");
  return lines;
}

}  // namespace asmc::codegen::api
