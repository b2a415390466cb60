#include "sema/asmetal/symbols.h"

#include "frontend/ast/spelling.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::asmetal {
namespace {

// Of symbols with the same parameters, the one that is imported first hides the others.
template <class Symbol>
void merge(std::vector<Symbol*>& known, llvm::ArrayRef<Symbol*> more) {
  const std::size_t earlier = known.size();
  for (Symbol* symbol : more) {
    if (find_alike<Symbol>(llvm::ArrayRef<Symbol*>(known).take_front(earlier), *symbol) ==
        nullptr) {
      known.push_back(symbol);
    }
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
  domains.insert(other.domains.begin(), other.domains.end());
  constants.insert(other.constants.begin(), other.constants.end());
  for (const auto& [name, symbols] : other.functions)
    merge<FunctionSymbol>(functions[name], symbols);
  for (const auto& [name, symbols] : other.rules) merge<RuleSymbol>(rules[name], symbols);
}

bool Scope::add_named(const Scope& other, const std::string& name) {
  const auto found = other.domains.find(name);
  if (found == other.domains.end()) {
    return merge_named(functions, other.functions, name) || merge_named(rules, other.rules, name);
  }
  domains.insert(*found);
  for (const auto& [constant_name, constant] : other.constants) {
    if (constant.domain == found->second) constants.emplace(constant_name, constant);
  }
  return true;
}

std::string_view describe(const FunctionSymbol& function) {
  return function.builtin != nullptr ? "built in" : ast::spelling(function.function_class);
}

}  // namespace asmc::sema::asmetal
