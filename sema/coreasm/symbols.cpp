#include "sema/coreasm/symbols.h"

#include "absl/strings/str_cat.h"

namespace asmc::sema::coreasm {
namespace {

std::string describe_state(const Symbol& symbol) {
  if (symbol.role == Role::Static) return "a static function";
  if (symbol.role == Role::Monitored) return "a monitored function";
  return symbol.is_undeclared() ? "not declared" : "a function";
}

}  // namespace

std::string describe(const Symbol& symbol) {
  switch (symbol.kind) {
    case SymbolKind::State:
      return describe_state(symbol);
    case SymbolKind::Universe:
      return "a universe";
    case SymbolKind::Enum:
      return "an enum";
    case SymbolKind::Constant:
      return "a constant";
    case SymbolKind::Derived:
      return "a computed function";
    case SymbolKind::Rule:
      return "a rule";
    case SymbolKind::Builtin:
      return "a library function";
    case SymbolKind::Background:
      return "a background";
    case SymbolKind::DataType:
      return "a data type";
    case SymbolKind::Tag:
      return "a tag";
    case SymbolKind::Module:
      break;
  }
  return "a module";
}

std::string count_of(std::size_t count, std::string_view noun) {
  return absl::StrCat(count == 0 ? "no" : std::to_string(count), " ", std::string(noun),
                      count == 1 ? "" : "s");
}

}  // namespace asmc::sema::coreasm
