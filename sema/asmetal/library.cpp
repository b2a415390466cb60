#include "sema/asmetal/library.h"

#include <cassert>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::asmetal {
namespace {

class SignatureReader {
 public:
  SignatureReader(Domains& domains, std::string_view text) : domains_(domains), rest_(text) {}

  void read_into(FunctionSymbol& symbol) {
    if (rest_.find("->") != std::string_view::npos) symbol.parameters = list();
    skip("->");
    symbol.codomain = domain();
    assert(rest_.empty());
  }

 private:
  bool skip(std::string_view token) {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  DomainList list() {
    DomainList domains{domain()};
    while (skip(",") && !skip("...")) domains.push_back(domain());
    return domains;
  }

  const Domain* domain() {
    using enum DomainKind;
    for (const DomainKind kind : {Product, Sequence, Powerset, Bag, Map, Rule}) {
      if (!skip(constructor_name(kind))) continue;
      if (!skip("(")) return domains_.structured(kind, {});
      DomainList components = list();
      skip(")");
      return domains_.structured(kind, std::move(components));
    }
    const std::string_view name = rest_.substr(0, rest_.find_first_of(" ,)"));
    rest_.remove_prefix(name.size());
    assert(domains_.predefined(name) != nullptr);
    return domains_.predefined(name);
  }

  Domains& domains_;
  std::string_view rest_;
};

}  // namespace

bool is_standard_function(std::string_view name) {
  return llvm::any_of(standard_functions(), [&](const Builtin& row) { return row.name == name; });
}

Scope declare_standard_library(Context& context) {
  Scope scope;
  // Overloads are tried from the last declared.
  for (const Builtin& row : llvm::reverse(standard_functions())) {
    FunctionSymbol& symbol = context.functions.emplace_back(
        FunctionSymbol{.name = std::string(row.name), .builtin = &row});
    SignatureReader(context.domains, row.signature).read_into(symbol);
    scope.functions[symbol.name].push_back(&symbol);
  }
  return scope;
}

Node call_builtin(Body& body, const Builtin& builtin, std::vector<Node> arguments, Span span) {
  BuiltinCall call{body.context, body.variables, builtin, Build{span}, std::move(arguments)};
  if (const auto* expand = std::get_if<Builtin::Expansion>(&builtin.meaning))
    return (*expand)(call);
  return call.operate(*std::get<const Operation*>(builtin.meaning));
}

FunctionId result_function(Context& context) {
  FunctionId& result = context.library_locations["result"];
  if (!result.valid()) result = context.model.functions.add({.name = "result"});
  return result;
}

Source clock_named(std::string_view name) {
  if (name == "mCurrTimeNanosecs") return Source::ClockNanoseconds;
  if (name == "mCurrTimeMillisecs") return Source::ClockMilliseconds;
  if (name == "mCurrTimeSecs") return Source::ClockSeconds;
  if (name == "mCurrTimeMins") return Source::ClockMinutes;
  if (name == "mCurrTimeHours") return Source::ClockHours;
  return Source::User;
}

}  // namespace asmc::sema::asmetal
