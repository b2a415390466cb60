#include "sema/asmetal/domains.h"

#include <array>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::asmetal {

Domains::Domains() {
  const auto predefine = [&](DomainKind kind, std::string name) {
    const bool dynamic = kind == DomainKind::Abstract;
    predefined_.push_back(declare({.kind = kind, .name = std::move(name), .dynamic = dynamic}));
  };
  // In the order of their kinds.
  for (const char* name : {"?", "Any", "Undef", "Boolean", "Integer", "Natural", "Real", "Complex",
                           "Char", "String"}) {
    predefine(static_cast<DomainKind>(predefined_.size()), name);
  }
  predefine(DomainKind::Abstract, "Agent");
  predefine(DomainKind::Abstract, "Reserve");
  predefine(DomainKind::Variable, "D");
  for (char digit = '1'; digit <= '9'; ++digit) predefine(DomainKind::Variable, {'D', digit});
}

const Domain* Domains::declare(Domain domain) { return &all_.emplace_back(std::move(domain)); }

const Domain* Domains::structured(DomainKind kind, DomainList components) {
  if (llvm::is_contained(components, error())) return error();
  const Domain*& domain = structured_[{kind, components}];
  if (domain == nullptr) {
    std::string name = constructor_name(kind);
    if (!components.empty()) name += parenthesized(components);
    domain = declare({.kind = kind, .name = std::move(name), .components = std::move(components)});
  }
  return domain;
}

const Domain* Domains::predefined(std::string_view name) const {
  const auto found =
      llvm::find_if(predefined_, [&](const Domain* domain) { return domain->name == name; });
  return found == predefined_.end() ? nullptr : *found;
}

const Domain* Domains::join(const Domain* left, const Domain* right) {
  if (left == right) return left;
  if (left == error() || right == error()) return error();
  if (left->is(DomainKind::Undef)) return right;
  if (right->is(DomainKind::Undef) || right->is(DomainKind::Variable)) return left;
  if (left->is(DomainKind::Variable)) return right;
  if (left->parent != nullptr && right->parent != nullptr) return nullptr;
  if (left->parent != nullptr || right->parent != nullptr) return join(left->base(), right->base());
  if (left->kind != right->kind || !left->is_structured()) return nullptr;
  // A bare `Rule` stands for rules of any parameters.
  if (left->components.empty()) return left;
  if (right->components.empty()) return right;
  if (left->components.size() != right->components.size()) return nullptr;

  DomainList components;
  for (const auto [first, second] : llvm::zip(left->components, right->components)) {
    components.push_back(join(first, second));
    if (components.back() == nullptr) return nullptr;
  }
  return structured(left->kind, std::move(components));
}

const Domain* Domains::enclose(const Domain* left, const Domain* right) {
  const Domain* joined = join(left, right);
  return joined != nullptr ? joined : join(widen(left), widen(right));
}

const Domain* Domains::widen(const Domain* domain) {
  domain = domain->base();
  if (!domain->is_structured()) return domain;
  DomainList components;
  for (const Domain* component : domain->components) components.push_back(widen(component));
  return structured(domain->kind, std::move(components));
}

DomainList spread(const Domain* domain) {
  return domain->is(DomainKind::Product) ? domain->components : DomainList{domain};
}

std::string parenthesized(llvm::ArrayRef<const Domain*> domains) {
  std::string text = "(";
  for (const Domain* domain : domains) text += (text.size() > 1 ? ", " : "") + domain->name;
  return text + ")";
}

const char* constructor_name(DomainKind kind) {
  constexpr std::array kNames{"Prod", "Seq", "Powerset", "Bag", "Map", "Rule"};
  return kNames.at(static_cast<std::size_t>(kind) - static_cast<std::size_t>(DomainKind::Product));
}

}  // namespace asmc::sema::asmetal
