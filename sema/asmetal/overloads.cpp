#include "sema/asmetal/overloads.h"

#include <cstdint>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/library.h"

namespace asmc::sema::asmetal {
namespace {

// Whether an element of an abstract domain can stand where a subset of that domain is due.
enum class Narrowing : std::uint8_t { Refused, Allowed };

// Matches arguments against the parameters of one candidate, binding its type variables.
class Matcher {
 public:
  Matcher(Domains& domains, Narrowing narrowing) : domains_(domains), narrowing_(narrowing) {}

  bool matches(const FunctionSymbol& function, DomainList arguments) {
    const DomainList& parameters = function.parameters;
    if (arguments.size() == 1 && parameters.size() > 1) {
      if (arguments[0]->base()->is(DomainKind::Product)) arguments = spread(arguments[0]->base());
    } else if (arguments.size() > 1 && parameters.size() == 1 && function.builtin == nullptr) {
      arguments = {domains_.structured(DomainKind::Product, arguments)};
    }
    const bool takes_more = function.builtin != nullptr && function.builtin->is_variadic();
    if (takes_more && arguments.size() > parameters.size()) arguments.resize(parameters.size());
    return all_match(parameters, arguments);
  }

  const Domain* instantiate(const Domain* domain) {
    if (domain->is(DomainKind::Variable)) {
      const auto bound = bindings_.find(domain);
      return bound == bindings_.end() ? domains_.any() : bound->second;
    }
    if (!domain->is_structured()) return domain;
    DomainList components;
    for (const Domain* component : domain->components) components.push_back(instantiate(component));
    return domains_.structured(domain->kind, std::move(components));
  }

 private:
  bool all_match(const DomainList& parameters, const DomainList& arguments) {
    return std::equal(parameters.begin(), parameters.end(), arguments.begin(), arguments.end(),
                      [&](const Domain* left, const Domain* right) { return match(left, right); });
  }

  bool match(const Domain* parameter, const Domain* argument) {
    if (parameter->is(DomainKind::Variable)) return bind(parameter, argument);
    if (parameter == argument || parameter->is_open() || argument->is_open()) return true;
    if (parameter->parent != nullptr) {
      if (argument->parent != nullptr) return false;
      if (parameter->is_abstract() && narrowing_ == Narrowing::Refused) return false;
      return match(parameter->parent, argument);
    }
    if (argument->parent != nullptr) return match(parameter, argument->parent);
    if (parameter->kind != argument->kind || !parameter->is_structured()) return false;
    return parameter->components.empty() || all_match(parameter->components, argument->components);
  }

  bool bind(const Domain* variable, const Domain* argument) {
    if (variable == domains_.any()) return true;
    const auto [bound, is_first] = bindings_.emplace(variable, argument);
    if (!is_first) bound->second = domains_.enclose(bound->second, argument);
    return bound->second != nullptr;
  }

  Domains& domains_;
  Narrowing narrowing_;
  std::map<const Domain*, const Domain*> bindings_;
};

// From worst to best.
enum class Fit : std::uint8_t { None, Compatible, Narrowed, Widened, Exact };

Fit fit(Domains& domains, const Domain* parameter, const Domain* argument) {
  if (parameter == argument) return Fit::Exact;
  if (parameter == argument->parent) return Fit::Widened;
  if (parameter->parent == argument) return Fit::Narrowed;
  if (argument->is(DomainKind::Undef) && !parameter->is_open()) return Fit::None;
  return domains.compatible(parameter, argument) ? Fit::Compatible : Fit::None;
}

}  // namespace

std::optional<FunctionMatch> match_function(Domains& domains,
                                            llvm::ArrayRef<FunctionSymbol*> candidates,
                                            const DomainList& arguments) {
  for (const Narrowing narrowing : {Narrowing::Refused, Narrowing::Allowed}) {
    for (const FunctionSymbol* candidate : llvm::reverse(candidates)) {
      Matcher matcher(domains, narrowing);
      if (matcher.matches(*candidate, arguments)) {
        return FunctionMatch{candidate, matcher.instantiate(candidate->codomain)};
      }
    }
  }
  return std::nullopt;
}

RuleSymbol* match_rule(Domains& domains, llvm::ArrayRef<RuleSymbol*> candidates,
                       const DomainList& arguments) {
  RuleSymbol* best = nullptr;
  std::vector<Fit> best_fits;
  for (RuleSymbol* candidate : candidates) {
    if (candidate->parameters.size() != arguments.size()) continue;
    std::vector<Fit> fits;
    for (const auto [parameter, argument] : llvm::zip(candidate->parameters, arguments)) {
      fits.push_back(fit(domains, parameter, argument));
    }
    if (llvm::is_contained(fits, Fit::None) || (best != nullptr && fits <= best_fits)) continue;
    best = candidate;
    best_fits = std::move(fits);
  }
  return best;
}

}  // namespace asmc::sema::asmetal
