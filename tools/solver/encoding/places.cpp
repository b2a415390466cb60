// The rules that yield updates, and fresh elements.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/evaluation.h"

namespace asmc::solver {
namespace {

using AtLocation = llvm::function_ref<Updates(const Location&)>;

Outcome at_place(Evaluation& evaluation, const Node& place, const Scope& scope, AtLocation update) {
  const auto go_on = [&](const Node& inner, const Scope& inner_scope) {
    return at_place(evaluation, inner, inner_scope, update);
  };
  switch (place.kind) {
    case NodeKind::Read: {
      const sema::Role role = evaluation.model().functions[place.get<Slot>()].role;
      if (role == sema::Role::Monitored || (role == sema::Role::Static && !evaluation.is_starting))
        break;
      return {{}, update({place.get<Slot>(), evaluate_terms(evaluation, place.children, scope)})};
    }
    case NodeKind::Variable: {
      const auto variable = place.get<sema::VariableId>();
      if (evaluation.model().variables[variable].binding != sema::Binding::Name) break;
      const BoundVariable::Meaning& meaning = scope.meaning_of(variable);
      if (const auto* name = std::get_if<ByName>(&meaning))
        return go_on(*name->argument, {scope.state, name->variables});
      if (const auto* temporary = std::get_if<Slot>(&meaning)) return {{}, update(*temporary)};
      break;
    }
    case NodeKind::NameArgument:
      return go_on(place.children[0], scope);
    case NodeKind::Let:
      return enter_let(evaluation, place, scope, go_on);
    case NodeKind::If:
      return branch(
          evaluation, evaluate_guard(evaluation, place.children[0], scope),
          [&] { return go_on(place.children[1], scope); },
          [&] { return go_on(place.children[2], scope); });
    case NodeKind::Call:
      return enter_call(evaluation, place, scope, go_on);
    case NodeKind::Apply: {
      Term is_entered;
      Outcome outcome =
          enter_call(evaluation, place, scope, [&](const Node& body, const Scope& inner) {
            is_entered = is_entered | evaluation.path;
            return go_on(body, inner);
          });
      evaluation.fail_if(!is_entered, place.span, "what is updated may be no location");
      return outcome;
    }
    default:
      break;
  }
  evaluation.fail_if(boolean(true), place.span, "what is updated is no location that can be");
  return {};
}

/// The bounds on the integers that an AsmetaL function's check lets pass.
Interval checked_bounds(Evaluation& evaluation, const sema::Function& function) {
  const sema::Model& model = evaluation.model();
  const sema::Type& type = model.types[function.result];
  if (model.dialect != sema::Dialect::AsmetaL) return {};
  if (!type.members) return type.kind == sema::TypeKind::Natural ? Interval::from(0) : Interval();
  if (may_change(model, function.result)) return {};
  const Value members =
      evaluate_aside(evaluation.encoding, *type.members, {}, evaluation.start, evaluation.inputs);
  const Case* set = members.find(Kind::Set);
  if (set == nullptr || set->contents->generators.empty()) return {};
  if (const auto& range = set->contents->range)
    return range->first->bounds.hull(range->second->bounds);
  std::optional<Interval> hull;
  for (const Generator& generator : set->contents->generators) {
    if (const Case* member = generator.item.find(Kind::Integer))
      hull = member->scalar->bounds.hull(hull.value_or(member->scalar->bounds));
  }
  return hull.value_or(Interval());
}

/// Runs the function's check. What passes it is within bounds, which the value then shows.
Value checked(Evaluation& evaluation, const Location& location, const Value& value,
              const Scope& scope, Span span) {
  const sema::Function* function = evaluation.encoding.function_at(location.slot);
  if (function == nullptr || !function->check) return value;
  Values arguments = location.arguments;
  arguments.push_back(value);
  const std::size_t known = evaluation.hazards.size();
  call(evaluation, *function->check, arguments, *scope.state);
  for (Hazard& hazard : llvm::drop_begin(evaluation.hazards, known)) {
    if (!hazard.defect.span.valid()) hazard.defect.span = span;
  }
  if (evaluation.hazards.size() == known || value.find(Kind::Integer) == nullptr) return value;
  const Interval bounds = checked_bounds(evaluation, *function);
  return by_case(value, [&](const Case& each) {
    if (each.kind() != Kind::Integer || std::isinf(bounds.low)) return value_of(each);
    return whole(std::isinf(bounds.high)
                     ? maximum(each.scalar, integer(static_cast<std::int64_t>(bounds.low)))
                     : clamp(each.scalar, bounds));
  });
}

void check_partial(Evaluation& evaluation, const Location& location, const Scope& scope,
                   Span span) {
  const Value old = read_location(evaluation, location, *scope.state, span);
  for (const Case& each : old.cases()) {
    if (each.kind() == Kind::Bag) {
      evaluation.gap(span, "a partial update of a bag", each.guard);
    } else if (each.kind() != Kind::Set) {
      evaluation.fail_if(each.guard, span, "this location may hold no collection");
    }
  }
}

/// An element whose number has no bounds has no known place in the order of a set.
Term without_bounds(Term number) {
  Symbol& copy = new_symbol(Sort::Int);
  copy.axiom = equal(applied(copy), number);
  return applied(copy);
}

/// Elements for all the values of an integer variable are numbered by that value. No model can tell
/// that this leaves numbers out.
Term fresh_for_each(Evaluation& evaluation, Term& count) {
  const Term variable = evaluation.open[0];
  Symbol& first = new_symbol(Sort::Int);
  Symbol& size = new_symbol(Sort::Int, Interval::from(0));
  const Term offset = variable - applied(first);
  first.axiom = size.axiom =
      for_all({variable},
              implies(evaluation.path, at_most(integer(0), offset) & less(offset, applied(size))));
  return std::exchange(count, count + applied(size)) + offset;
}

}  // namespace

Outcome evaluate_update(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const auto* weakness = std::get_if<sema::Constant>(&node.payload);
  if (weakness != nullptr && *weakness == sema::Constant(true))
    return {evaluation.gap(node.span, "'deactivate'")};
  const Value value = evaluate_term(evaluation, node.children[1], scope);
  const auto update = [&](const Location& location) -> Updates {
    if (node.kind == NodeKind::Update) {
      return {{location.slot, location.arguments,
               checked(evaluation, location, value, scope, node.span), UpdateKind::Assign,
               node.span}};
    }
    check_partial(evaluation, location, scope, node.span);
    return {{location.slot, location.arguments, value,
             node.kind == NodeKind::Add ? UpdateKind::Add : UpdateKind::Remove, node.span}};
  };
  return {{}, at_place(evaluation, node.children[0], scope, update).updates};
}

Value make_fresh(Evaluation& evaluation, const Node& node) {
  const auto family = node.get<sema::FamilyId>();
  const Value before = evaluation.start.read(evaluation.encoding.fresh_count(family));
  Term& count =
      evaluation.fresh_counts.try_emplace(family, before.cases().at(0).scalar).first->second;
  const Form form{Kind::Fresh, family.index};
  const Terms& open = evaluation.open;
  if (!evaluation.context.empty() || evaluation.inexactness > 0 || open.size() > 1 ||
      (open.size() == 1 && open[0]->sort != Sort::Int)) {
    return evaluation.gap(node.span, "a fresh element for each binding of these queries");
  }
  if (!open.empty()) return {form, fresh_for_each(evaluation, count)};
  if (evaluation.disorder > 0) count = without_bounds(count);
  return {form, std::exchange(count, count + if_else(evaluation.path, integer(1), integer(0)))};
}

}  // namespace asmc::solver
