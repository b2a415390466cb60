#include "sema/asmetal/symbols.h"

#include <array>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::asmetal {
namespace {

// One symbol can arrive along several imports.
template <class Symbol>
void merge(std::vector<Symbol*>& known, llvm::ArrayRef<Symbol*> more) {
  for (Symbol* symbol : more) {
    if (!llvm::is_contained(known, symbol)) known.push_back(symbol);
  }
}

template <class Symbol>
bool merge_named(std::map<std::string, std::vector<Symbol*>>& table,
                 const std::map<std::string, std::vector<Symbol*>>& other,
                 const std::string& name) {
  const llvm::ArrayRef<Symbol*> symbols = overloads(other, name);
  if (!symbols.empty()) merge(table[name], symbols);
  return !symbols.empty();
}

}  // namespace

void Scope::add_all(const Scope& other) {
  for (const auto& [name, domain] : other.domains) domains[name] = domain;
  for (const auto& [name, constant] : other.constants) constants[name] = constant;
  for (const auto& [name, symbols] : other.functions)
    merge<FunctionSymbol>(functions[name], symbols);
  for (const auto& [name, symbols] : other.rules) merge<RuleSymbol>(rules[name], symbols);
}

bool Scope::add_named(const Scope& other, const std::string& name) {
  const auto found = other.domains.find(name);
  if (found == other.domains.end()) {
    return merge_named(functions, other.functions, name) || merge_named(rules, other.rules, name);
  }
  domains[name] = found->second;
  for (const auto& [constant_name, constant] : other.constants) {
    if (constant.domain == found->second) constants[constant_name] = constant;
  }
  return true;
}

const char* class_name(ast::FunctionClass function_class) {
  constexpr std::array kNames{"controlled", "monitored", "shared", "out",
                              "static",     "derived",   "native"};
  return kNames.at(static_cast<std::size_t>(function_class));
}

}  // namespace asmc::sema::asmetal
