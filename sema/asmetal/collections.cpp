// The terms that make collections, and those that range over them.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/terms.h"

namespace asmc::sema::asmetal {
namespace {

struct CollectionKind {
  DomainKind domain;
  const Operation* make;
  const Operation* convert;
};

CollectionKind kind_of(ast::Collection collection) {
  switch (collection) {
    case ast::Collection::Sequence:
      return {DomainKind::Sequence, &op::kMakeList, &op::kToList};
    case ast::Collection::Set:
      return {DomainKind::Powerset, &op::kMakeSet, &op::kToSet};
    case ast::Collection::Bag:
      return {DomainKind::Bag, &op::kMakeBag, &op::kToBag};
    case ast::Collection::Map:
      break;
  }
  return {DomainKind::Map, &op::kMakeMap, &op::kToMap};
}

// The domain that all the terms share; `Any` if they say nothing.
const Domain* common_domain(Body& body, const Arguments& terms, const char* what) {
  Domains& domains = body.context.domains;
  const Domain* common = domains.any();
  for (const auto [node, domain] : llvm::zip(terms.nodes, terms.domains)) {
    const Domain* joined = domains.enclose(common, domain);
    if (joined == nullptr) {
      report_mismatch(body, node.span, what, domain, common->name);
      return domains.error();
    }
    common = joined;
  }
  return common;
}

bool is_whole(const Domain* domain) {
  return domain->base()->is(DomainKind::Integer) || domain->base()->is(DomainKind::Natural);
}

bool can_change(const Domain* domain) {
  return domain->dynamic || domain->base()->dynamic || llvm::any_of(domain->components, can_change);
}

}  // namespace

Typed check(Body& body, const ast::DomainTerm& term) {
  Context& context = body.context;
  const Domain* domain = resolve_domain(context, body.scope, *term.domain);
  if (can_change(domain)) body.note_state(term.span);
  return {members_of(context, domain, term.span),
          context.domains.structured(DomainKind::Powerset, {domain})};
}

Typed check_powerset(Body& body, const ast::UnaryTerm& term) {
  Typed set = check_term(body, *term.operand);
  if (!set.domain->is_open() && !set.domain->base()->is(DomainKind::Powerset)) {
    report_mismatch(body, term.operand->span, "the operand", set.domain, "a set");
    return body.erroneous(term.span);
  }
  return {Build{term.span}.operate(lib::kPowerset, nodes(std::move(set.node))),
          body.context.domains.structured(DomainKind::Powerset, {set.domain->base()})};
}

Typed check(Body& body, const ast::TupleTerm& term) {
  Arguments items = check_terms(body, term.elements);
  return {Build{term.span}.operate(op::kMakeTuple, std::move(items.nodes)),
          body.context.domains.structured(DomainKind::Product, std::move(items.domains))};
}

Typed check(Body& body, const ast::CollectionTerm& term) {
  const CollectionKind kind = kind_of(term.collection);
  Arguments items = check_terms(body, term.elements);
  const Domain* element = common_domain(body, items, "this element");
  return {Build{term.span}.operate(*kind.make, std::move(items.nodes)),
          body.context.domains.structured(kind.domain, {element})};
}

Typed check(Body& body, const ast::MapTerm& term) {
  const Build build{term.span};
  Arguments keys;
  Arguments values;
  for (const ast::Maplet& entry : term.maplets) {
    keys.add(check_term(body, *entry.key));
    values.add(check_term(body, *entry.value));
  }
  const Domain* domain = body.context.domains.structured(
      DomainKind::Map,
      {common_domain(body, keys, "this key"), common_domain(body, values, "this value")});
  std::vector<Node> maplets;
  for (auto [key, value] : llvm::zip(keys.nodes, values.nodes)) {
    maplets.push_back(build.operate(op::kMakeList, nodes(std::move(key), std::move(value))));
  }
  return {build.operate(op::kMakeMap, std::move(maplets)), domain};
}

Typed check(Body& body, const ast::RangeTerm& term) {
  const Build build{term.span};
  Arguments bounds = check_terms(body, {term.low, term.high});
  const Domain* number = common_domain(body, bounds, "this bound")->base();
  const bool is_real = number->is(DomainKind::Real);
  if (!is_real && !number->is_open() && !is_whole(number)) {
    report_mismatch(body, term.low->span, "this bound", number, "a number");
    return body.erroneous(term.span);
  }

  Typed step{build.integer(1), body.context.domains.basic(DomainKind::Integer)};
  if (term.step != nullptr) step = check_term(body, *term.step);
  if (!body.context.domains.compatible(step.domain, number) && !is_whole(step.domain)) {
    report_mismatch(body, step.node.span, "the step", step.domain, number->name);
  }
  bounds.add(std::move(step));

  const CollectionKind kind = kind_of(term.collection);
  Node range = build.operate(is_real ? lib::kRealRange : op::kIntRange, std::move(bounds.nodes));
  if (kind.domain != DomainKind::Powerset)
    range = build.operate(*kind.convert, nodes(std::move(range)));
  return {std::move(range), body.context.domains.structured(kind.domain, {number})};
}

Typed check(Body& body, const ast::ComprehensionTerm& term) {
  const Build build{term.span};
  const Nested nested(body);
  const CollectionKind kind = kind_of(term.collection);
  const bool is_map = kind.domain == DomainKind::Map;
  Ranges ranges = check_binders(body, term.binders, is_map ? DomainKind::Powerset : kind.domain);
  Node filter = check_filter(body, term.guard, term.span);
  Arguments parts =
      check_terms(body, is_map ? ast::Terms{term.key, term.element} : ast::Terms{term.element});
  Node item =
      is_map ? build.operate(op::kMakeList, std::move(parts.nodes)) : std::move(parts.nodes[0]);
  return {std::move(ranges).query(build, {QueryKind::Collect, kind.make},
                                  nodes(std::move(filter), std::move(item))),
          body.context.domains.structured(kind.domain, std::move(parts.domains))};
}

Typed check(Body& body, const ast::QuantifiedTerm& term) {
  const Build build{term.span};
  const Nested nested(body);
  Ranges ranges = check_binders(body, term.binders);
  Node condition = check_filter(body, term.condition, term.span);
  const Domain* boolean = body.context.domains.boolean();
  if (term.quantifier != ast::Quantifier::ExistsUnique) {
    const bool is_exists = term.quantifier == ast::Quantifier::Exists;
    return {std::move(ranges).query(build, {is_exists ? QueryKind::Exists : QueryKind::Every},
                                    nodes(std::move(condition))),
            boolean};
  }
  Node hits = std::move(ranges).query(build, {QueryKind::Collect, &op::kMakeList},
                                      nodes(std::move(condition), build.boolean(true)));
  return {build.equal(build.operate(op::kItemCount, nodes(std::move(hits))), build.integer(1)),
          boolean};
}

}  // namespace asmc::sema::asmetal
