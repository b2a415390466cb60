// The part of `ElementFlow` that judges queries: whether the order of their bindings can show.

#include <utility>

#include "lowering/reductions/element_flow.h"
#include "lowering/reductions/operation_contents.h"
#include "sema/ir/operations.h"
#include "sema/ir/walk.h"

namespace asmc::reductions {
namespace {

namespace op = sema::op;
using sema::NodeKind;
using sema::QueryKind;
using sema::VariableId;

bool is_variable(const sema::Node& term, VariableId variable) {
  return term.kind == NodeKind::Variable && term.get<VariableId>() == variable;
}

bool assigns_outer_variable(const sema::Node& root) {
  sema::Variables free;
  sema::add_free_variables(root, free);
  bool found = false;
  sema::for_each_node(root, [&](const sema::Node& node) {
    const bool assigns = node.kind == NodeKind::Assign || node.kind == NodeKind::Observe;
    found = found || (assigns && free.contains(node.get<VariableId>()));
  });
  return found;
}

/// As a type check searches a collection for a misfit.
bool keeps_first_defined(const sema::Node& fold) {
  const VariableId first = fold.get<sema::Query>().accumulator;
  const sema::Node& next = fold.body();
  if (next.kind != NodeKind::If || !next.children[0].is(op::kEqual)) return false;
  const std::vector<sema::Node>& compared = next.children[0].children;
  return is_variable(compared[0], first) && compared[1].kind == NodeKind::Literal &&
         compared[1].get<sema::Constant>() == sema::Constant() &&
         is_variable(next.children[2], first) && !sema::mentions(next.children[1], first);
}

bool has_distinct_keys(const sema::Node& collect) {
  const sema::Node& pair = collect.body();
  return collect.variables.size() == 1 && (pair.is(op::kMakeList) || pair.is(op::kMakeTuple)) &&
         !pair.children.empty() && is_variable(pair.children[0], collect.variables[0]);
}

}  // namespace

Contents ElementFlow::visit_query(const Node& query) {
  Deeds outer = std::exchange(deeds_, {});
  Families order;
  for (std::size_t index = 0; index < query.variables.size(); ++index) {
    Contents range = visit(query.children[index]);
    include(order, range.sorted_by.front());
    include(order, std::exchange(range.bias.order, {}));
    settle(std::exchange(range.bias, {}));
    grow(variables_[query.variables[index]].result, range.item());
    if (index == 0) outer.include(std::exchange(deeds_, {}));
  }
  value_of(query.guard());
  const bool is_choice = query.is(QueryKind::Choose);
  Contents result = is_choice ? Contents() : visit_query_body(query, order);

  // These have been done for one binding after another.
  const bool stops_early = query.is(QueryKind::Exists) || query.is(QueryKind::Every);
  if (deeds_.has_mail) object(order, {.span = query.span, .reason = kSendsInOrder});
  if (stops_early && (deeds_.fetches || !deeds_.made.empty())) {
    object(order, {.span = query.span, .reason = kTakesInOrder});
  }
  if (!order.empty() && assigns_outer_variable(is_choice ? query.guard() : query)) {
    object(order, {.span = query.span, .reason = kRunsInOrder});
  }
  for (const sema::FamilyId family : deeds_.made) {
    object(order, {.span = query.span,
                   .reason = "this makes other elements in their order, which shows",
                   .made = family});
  }
  if (stops_early) quantifiers_[&query] = order;

  deeds_.include(outer);
  if (is_choice) result = visit(query.body());
  if (query.has_otherwise()) result.include(visit(query.otherwise()));
  return result;
}

Contents ElementFlow::visit_query_body(const Node& query, const Families& order) {
  if (query.is(QueryKind::Exists) || query.is(QueryKind::Every)) return {};
  if (query.is(QueryKind::Fold)) return visit_fold(query, order);
  Contents item = value_of(query.body());
  if (query.is(QueryKind::Foreach)) object(order, {.span = query.span, .reason = kRunsInOrder});
  if (!query.is(QueryKind::Collect)) return {};
  const sema::Operation* collection = query.get<sema::Query>().collection;
  if (collection == &op::kMakeList) {
    Contents list = item.in_list();
    list.bias.include({.order = order, .origin = query.span, .reason = kTakesInOrder});
    return list;
  }
  if (collection == &op::kMakeMap) {
    item.has_map = true;
    if (!has_distinct_keys(query)) object(order, {.span = query.span, .reason = kTakesInOrder});
  }
  return item.in_set();
}

Contents ElementFlow::visit_fold(const Node& fold, const Families& order) {
  Contents& accumulator = variables_[fold.get<sema::Query>().accumulator].result;
  grow(accumulator, visit(fold.body()));
  Contents result = accumulator;
  if (keeps_first_defined(fold)) {
    result.bias.include({.value = order, .origin = fold.span, .reason = kTakesInOrder});
  } else {
    object(order, {.span = fold.span, .reason = kTakesInOrder});
  }
  return result;
}

}  // namespace asmc::reductions
