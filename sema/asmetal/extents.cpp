#include "sema/asmetal/extents.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

// A subset shares the named elements of its parent, but numbers its fresh ones itself.
FamilyId own_family(Context& context, const Domain* domain) {
  Extent& extent = extent_of(context, domain);
  if (!extent.family.valid()) {
    extent.family =
        context.model.families.add({.name = domain->name, .is_enum = domain->is(DomainKind::Enum)});
  }
  return extent.family;
}

// Every tuple of members of the components.
Node product_members(Context& context, const Domain* product, const Build& build) {
  std::vector<VariableId> variables;
  std::vector<Node> children;
  std::vector<Node> items;
  for (const Domain* component : product->components) {
    variables.push_back(context.model.variables.add({"item"}));
    children.push_back(members_of(context, component, build.span));
    items.push_back(build.variable(variables.back()));
  }
  children.push_back(build.boolean(true));
  children.push_back(build.operate(op::kMakeTuple, std::move(items)));
  return build.query({QueryKind::Collect, &op::kMakeSet}, std::move(variables),
                     std::move(children));
}

// The members that a domain has before any step.
Node first_members(const Extent& extent, const Build& build) {
  std::vector<Node> elements;
  for (const Element element : extent.named) elements.push_back(build.literal(element));
  Node named = build.operate(op::kMakeSet, std::move(elements));
  if (!extent.definition) return named;
  if (!extent.domain->dynamic || extent.named.empty()) return *extent.definition;
  return build.operate(lib::kSetUnion, nodes(std::move(named), *extent.definition));
}

void finish_members(Context& context, const Extent& extent) {
  const Domain& domain = *extent.domain;
  const Build build{domain.span};
  if (extent.universe.valid()) {
    context.model.routines[extent.members].body =
        build.node(NodeKind::Members, {}, extent.universe);
  } else if (has_known_members(context, &domain) || domain.dynamic) {
    context.model.routines[extent.members].body = first_members(extent, build);
  } else if (domain.is(DomainKind::Concrete)) {
    make_failing(context, extent.members, "the domain '" + domain.name + "' has no definition");
  } else {
    make_failing(context, extent.members,
                 "the members of the infinite domain '" + domain.name + "' cannot be listed");
  }
}

}  // namespace

Extent& extent_of(Context& context, const Domain* domain) {
  const auto found =
      llvm::find_if(context.extents, [&](const Extent& extent) { return extent.domain == domain; });
  return found != context.extents.end() ? *found : context.extents.emplace_back(Extent{domain});
}

Element add_element(Context& context, const Domain* domain, std::string name) {
  const FamilyId family = own_family(context, domain->base());
  std::vector<std::string>& names = context.model.families[family].named;
  const Element element{family, static_cast<std::uint32_t>(names.size())};
  names.push_back(std::move(name));
  extent_of(context, domain).named.push_back(element);
  if (domain->parent != nullptr) extent_of(context, domain->parent).named.push_back(element);
  return element;
}

Node members_of(Context& context, const Domain* domain, Span span) {
  const Build build{span};
  switch (domain->kind) {
    case DomainKind::Undef:
      return build.operate(op::kMakeSet, nodes(build.undef()));
    case DomainKind::Boolean:
      return build.operate(op::kMakeSet, nodes(build.boolean(false), build.boolean(true)));
    case DomainKind::Product:
      return product_members(context, domain, build);
    case DomainKind::Powerset:
      return build.operate(lib::kPowerset, nodes(members_of(context, domain->components[0], span)));
    default:
      break;
  }
  Extent& extent = extent_of(context, domain);
  if (!extent.members.valid()) extent.members = context.model.routines.add({.span = domain->span});
  return build.call(extent.members);
}

bool has_known_members(Context& context, const Domain* domain) {
  return domain->is(DomainKind::Enum) || domain->is_abstract() ||
         extent_of(context, domain).definition.has_value();
}

Node is_or_becomes_member(Context& context, const Domain* domain, const Node& value) {
  const Build build{value.span};
  Node is_member =
      build.operate(op::kContains, nodes(members_of(context, domain, value.span), value));
  const Extent& extent = extent_of(context, domain);
  if (!extent.universe.valid() || !extent.family.valid()) return is_member;
  return build.branch(
      build.operate(op::kInFamily, nodes(value, build.integer(extent.family.index))),
      build.boolean(true), std::move(is_member));
}

FunctionId universe_of(Context& context, const Domain* domain) {
  Extent& extent = extent_of(context, domain);
  if (!extent.universe.valid()) {
    extent.universe = context.model.functions.add({.name = domain->name,
                                                   .span = domain->span,
                                                   .role = Role::Universe,
                                                   .shown = false,
                                                   .parameters = {kAnyType}});
  }
  return extent.universe;
}

Node extend_domain(Context& context, const Domain* domain, VariableId variable, Node body,
                   Span span) {
  const Build build{span};
  std::vector<Node> rules;
  for (const Domain* grown = domain; grown != nullptr; grown = grown->parent) {
    Node membership = build.read(universe_of(context, grown), nodes(build.variable(variable)));
    rules.push_back(build.update(std::move(membership), build.boolean(true)));
  }
  rules.push_back(std::move(body));
  return build.let(variable, build.node(NodeKind::Fresh, {}, own_family(context, domain)),
                   build.par(std::move(rules)));
}

void make_failing(Context& context, RoutineId routine, std::string reason) {
  Routine& failing = context.model.routines[routine];
  failing.body = Build{failing.span}.fail(reason);
  context.failing[routine] = std::move(reason);
}

void finish_extents(Context& context) {
  for (const Extent& extent : context.extents) {
    if (extent.universe.valid()) {
      context.model.functions[extent.universe].initial = add_routine(
          context.model, RoutineKind::Term, {}, first_members(extent, Build{extent.domain->span}));
    }
    if (extent.members.valid()) finish_members(context, extent);
  }
}

}  // namespace asmc::sema::asmetal
