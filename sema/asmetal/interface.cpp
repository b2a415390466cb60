#include "sema/asmetal/interface.h"

#include <utility>

#include "sema/asmetal/extents.h"
#include "sema/asmetal/library.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

TypeKind type_kind(DomainKind kind) {
  static const std::map<DomainKind, TypeKind> kKinds{
      {DomainKind::Boolean, TypeKind::Boolean},   {DomainKind::Integer, TypeKind::Integer},
      {DomainKind::Natural, TypeKind::Natural},   {DomainKind::Real, TypeKind::Real},
      {DomainKind::Complex, TypeKind::Complex},   {DomainKind::Char, TypeKind::Char},
      {DomainKind::String, TypeKind::String},     {DomainKind::Enum, TypeKind::Element},
      {DomainKind::Abstract, TypeKind::Element},  {DomainKind::Product, TypeKind::Product},
      {DomainKind::Sequence, TypeKind::Sequence}, {DomainKind::Powerset, TypeKind::Set},
      {DomainKind::Bag, TypeKind::Bag},           {DomainKind::Map, TypeKind::Map},
      {DomainKind::Rule, TypeKind::Rule}};
  const auto found = kKinds.find(kind);
  return found == kKinds.end() ? TypeKind::Any : found->second;
}

std::vector<FamilyId> families_of(const Context& context, const Domain* domain) {
  std::vector<FamilyId> families;
  for (const Extent& extent : context.extents) {
    const bool contributes = extent.domain == domain || extent.domain == domain->parent ||
                             extent.domain->parent == domain;
    if (contributes && extent.family.valid()) families.push_back(extent.family);
  }
  return families;
}

std::vector<TypeId> types_of(Context& context, const DomainList& domains) {
  std::vector<TypeId> types;
  for (const Domain* domain : domains) types.push_back(type_of(context, domain));
  return types;
}

// Whether a value other than undef fits the codomain, if its type alone does not say so.
std::optional<Node> fits_codomain(Context& context, const Domain* codomain, const Node& value) {
  const Build build{value.span};
  if (codomain->is(DomainKind::Concrete) && has_known_members(context, codomain)) {
    return is_or_becomes_member(context, codomain, value);
  }
  if (codomain->base()->is(DomainKind::Natural)) {
    return build.operate(op::kIntGreaterEqual, nodes(value, build.integer(0)));
  }
  return std::nullopt;
}

std::optional<RoutineId> make_check(Context& context, const FunctionSymbol& function) {
  const Build build;  // Without a position, a refusal has that of the update.
  const VariableId variable = context.model.variables.add({"value"});
  const Node value = build.variable(variable);
  std::optional<Node> fits = fits_codomain(context, function.codomain, value);
  if (!fits) return std::nullopt;

  std::vector<VariableId> parameters;
  for (std::size_t index = 0; index < function.parameters.size(); ++index) {
    parameters.push_back(context.model.variables.add({"argument"}));
  }
  parameters.push_back(variable);
  Node refuse = build.fail(
      "the value {} is outside " + function.codomain->name + ", the codomain of " + function.name,
      nodes(value));
  Node check = build.branch(build.equal(value, build.undef()), build.skip(),
                            build.branch(std::move(*fits), build.skip(), std::move(refuse)));
  return add_routine(context.model, RoutineKind::Rule, std::move(parameters), std::move(check));
}

// Its domains; and its module too, if files that do not see each other declare it alike.
std::string overload_key(const FunctionSymbol& function,
                         const std::vector<const FunctionSymbol*>& namesakes) {
  if (namesakes.size() <= 1) return "";
  std::string key = parenthesized(function.parameters);
  for (const FunctionSymbol* other : namesakes) {
    if (other != &function && other->parameters == function.parameters) {
      return key + " in " + function.module->name;
    }
  }
  return key;
}

}  // namespace

TypeId sort_of(Context& context, const Domain* domain) {
  if (domain == context.domains.any()) return kAnyType;
  if (const auto known = context.types.find(domain); known != context.types.end()) {
    return known->second;
  }
  Type type{domain->name, type_kind(domain->base()->kind)};
  for (const Domain* component : domain->base()->components) {
    type.components.push_back(sort_of(context, component));
  }
  return context.types[domain] = context.model.types.add(std::move(type));
}

TypeId type_of(Context& context, const Domain* domain) {
  const TypeId id = sort_of(context, domain);
  if (id == kAnyType || std::exchange(extent_of(context, domain).is_described, true)) return id;
  types_of(context, domain->base()->components);
  context.model.types[id].families = families_of(context, domain);
  if (has_known_members(context, domain)) {
    const auto members = members_of(context, domain, domain->span).get<RoutineId>();
    context.model.types[id].members = members;
  }
  return id;
}

void describe_functions(Context& context) {
  std::map<std::string, std::vector<const FunctionSymbol*>> shown;
  for (const FunctionSymbol& symbol : context.functions) {
    if (symbol.stored.valid() && symbol.module != nullptr) shown[symbol.name].push_back(&symbol);
  }
  for (const FunctionSymbol& symbol : context.functions) {
    if (symbol.stored.valid()) {
      Function& function = context.model.functions[symbol.stored];
      function.parameters = types_of(context, symbol.parameters);
      function.result = type_of(context, symbol.codomain);
      if (function.shown) function.overload = overload_key(symbol, shown[symbol.name]);
      if (function.role != Role::Monitored) function.check = make_check(context, symbol);
    } else if (symbol.definition != nullptr &&
               (!symbol.module->is_built_in || symbol.module->name == kTimeLibrary)) {
      std::vector<TypeId> parameters = types_of(context, symbol.parameters);
      const TypeId result = type_of(context, symbol.codomain);
      context.model.routines[symbol.routine].parameter_types = std::move(parameters);
      context.model.routines[symbol.routine].result_type = result;
    }
  }
}

}  // namespace asmc::sema::asmetal
