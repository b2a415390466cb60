// Hands each kind of node to its file, and evaluates the simple ones.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"
#include "tools/solver/encoding/evaluation.h"
#include "tools/solver/encoding/operations.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

Value literal(Evaluation& evaluation, const Node& node) {
  const auto& constant = node.get<sema::Constant>();
  if (const auto* value = std::get_if<bool>(&constant)) return truth(boolean(*value));
  if (const auto* value = std::get_if<std::int64_t>(&constant)) return whole(integer(*value));
  if (const auto* value = std::get_if<char32_t>(&constant)) return {{Kind::Char}, integer(*value)};
  if (const auto* value = std::get_if<std::string>(&constant)) return string(*value);
  if (const auto* value = std::get_if<sema::Element>(&constant))
    return Form{Kind::Named, value->family.index, value->index};
  if (const auto* value = std::get_if<sema::CodeId>(&constant))
    return with_fields(Kind::Code, {}, value->index);
  const auto* real = std::get_if<double>(&constant);
  if (real == nullptr) return undef();
  if (!std::isfinite(*real)) return evaluation.gap(node.span, "an infinite number");
  return evaluation.model().dialect == sema::Dialect::CoreAsm ? number(decimal(*real))
                                                              : Value({Kind::Real}, decimal(*real));
}

Value variable(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const auto id = node.get<sema::VariableId>();
  if (evaluation.model().variables[id].binding == sema::Binding::Dynamic) {
    return evaluation.dynamic[id] ? evaluation.dynamic[id]->value : undef();
  }
  const BoundVariable::Meaning& meaning = scope.meaning_of(id);
  if (const auto* name = std::get_if<ByName>(&meaning))
    return evaluate_term(evaluation, *name->argument, {scope.state, name->variables});
  if (const auto* cell = std::get_if<std::shared_ptr<Cell>>(&meaning)) return (*cell)->value;
  if (const auto* temporary = std::get_if<Slot>(&meaning)) return scope.state->read(*temporary);
  return std::get<Value>(meaning);
}

Value callee(Evaluation& evaluation, const Node& node, const Scope& scope) {
  if (node.kind == NodeKind::NameArgument)
    return evaluate_term(evaluation, node.children[1], scope);
  if (node.kind != NodeKind::Callee && node.kind != NodeKind::Variable)
    return evaluate_term(evaluation, node, scope);
  const auto id = node.get<sema::VariableId>();
  if (evaluation.model().variables[id].binding == sema::Binding::Name) {
    if (const auto* name = std::get_if<ByName>(&scope.meaning_of(id)))
      return callee(evaluation, *name->argument, {scope.state, name->variables});
  }
  return variable(evaluation, node, scope);
}

Value short_circuit(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const sema::Operation& connective = *node.get<const sema::Operation*>();
  const Value left = evaluate_term(evaluation, node.children[0], scope);
  const Case* known = left.find(Kind::Bool);
  const bool is_or = &connective == &sema::op::kKleeneOr;
  const Term decides =
      known != nullptr ? known->guard & equal(known->scalar, boolean(is_or)) : boolean(false);
  // Where the left operand decides, the right one makes no difference.
  const Value right = branch(
                          evaluation, decides, [] { return Outcome{truth(boolean(false))}; },
                          [&] { return evaluate(evaluation, node.children[1], scope); })
                          .value;
  return operate(evaluation, connective, {left, right}, node.span);
}

Value tag_of(const sema::Model& model, const sema::Constructor& constructor) {
  return Form{Kind::Named, model.data_types[constructor.type].tags.index, constructor.variant};
}

bool has_tags(const sema::Model& model, sema::DataId type) {
  return model.data_types[type].tags.valid();
}

Value construct(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const auto& constructor = node.get<sema::Constructor>();
  Values fields = evaluate_terms(evaluation, node.children, scope);
  if (has_tags(evaluation.model(), constructor.type))
    fields.insert(fields.begin(), tag_of(evaluation.model(), constructor));
  return with_fields(Kind::Record, std::move(fields), constructor.variant);
}

Value project(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const auto& field = node.get<sema::Field>();
  const Term position = integer(field.index + (has_tags(evaluation.model(), field.type) ? 1 : 0));
  return by_case(evaluate_term(evaluation, node.children[0], scope), [&](const Case& each) {
    if (each.kind() == Kind::Shuffled)
      return evaluation.gap(node.span, "the order of this list", each.guard);
    return is_sequence(each.kind()) ? item_at(each, position) : Value();
  });
}

Term fits_constructor(Evaluation& evaluation, const Value& subject,
                      const sema::Constructor& constructor, Span span) {
  evaluation.gap(span, "the order of this list", subject.is(Kind::Shuffled));
  const bool is_tagged = has_tags(evaluation.model(), constructor.type);
  Term fits;
  for (const Case& each : subject.cases()) {
    if (!is_sequence(each.kind())) continue;
    fits =
        fits |
        all({each.guard, equal(length_of(each), integer(constructor.fields + (is_tagged ? 1 : 0))),
             is_tagged ? equal(item_at(each, integer(0)), tag_of(evaluation.model(), constructor))
                       : boolean(true)});
  }
  return fits;
}

Outcome switch_from(Evaluation& evaluation, const Node& node, const Value& subject,
                    std::size_t index, const Scope& scope) {
  const auto& cases = node.get<sema::Cases>();
  if (index == cases.size()) return evaluate(evaluation, node.children.back(), scope);
  const Term fits = cases[index] ? fits_constructor(evaluation, subject, *cases[index], node.span)
                                 : boolean(true);
  const Value is_taken =
      branch(
          evaluation, fits,
          [&] {
            return Outcome{truth(evaluate_guard(evaluation, node.children[1 + 2 * index], scope))};
          },
          [] { return Outcome{truth(boolean(false))}; })
          .value;
  return branch(
      evaluation, is_taken.is_true(),
      [&] { return evaluate(evaluation, node.children[2 + 2 * index], scope); },
      [&] { return switch_from(evaluation, node, subject, index + 1, scope); });
}

Value plain_term(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const auto operands = [&] { return evaluate_terms(evaluation, node.children, scope); };
  switch (node.kind) {
    case NodeKind::Literal:
      return literal(evaluation, node);
    case NodeKind::Variable:
      return variable(evaluation, node, scope);
    case NodeKind::Read:
      return read_location(evaluation, {node.get<Slot>(), operands()}, *scope.state, node.span);
    case NodeKind::Operate:
      return operate(evaluation, *node.get<const sema::Operation*>(), operands(), node.span);
    case NodeKind::ShortCircuit:
      return short_circuit(evaluation, node, scope);
    case NodeKind::Members:
      read_location(evaluation, {node.get<Slot>(), {undef()}}, *scope.state,
                    node.span);  // Meets its defects.
      return scope.state->members(node.get<Slot>());
    case NodeKind::Fresh:
      return make_fresh(evaluation, node);
    case NodeKind::Closure:
      return with_fields(Kind::Code, operands(), node.get<sema::CodeId>().index);
    case NodeKind::NameArgument:
      return evaluate_term(evaluation, node.children[0], scope);
    case NodeKind::Callee:
      return callee(evaluation, node, scope);
    case NodeKind::Block:
      return operands().back();
    case NodeKind::Construct:
      return construct(evaluation, node, scope);
    case NodeKind::Project:
      return project(evaluation, node, scope);
    case NodeKind::Assign:
      assign(evaluation, node, operands()[0], scope);
      return {};
    case NodeKind::Fail:
      operands();
      evaluation.fail_if(boolean(true), node.span,
                         std::get<std::string>(node.get<sema::Constant>()));
      return {};
    case NodeKind::Entries:
      return evaluation.gap(node.span, "a function as a whole");
    default:
      return evaluation.gap(node.span, "a service");
  }
}

void check_time(Encoding& encoding) {
  constexpr std::uint32_t kNodesPerLook = 256;
  if (++encoding.serial % kNodesPerLook == 0 &&
      std::chrono::steady_clock::now() > encoding.deadline) {
    throw Exhausted(kTimeIsUp);
  }
}

}  // namespace

Outcome evaluate(Evaluation& evaluation, const Node& node, const Scope& scope) {
  check_time(evaluation.encoding);
  const auto go_on = [&](const Node& body, const Scope& inner) {
    return evaluate(evaluation, body, inner);
  };
  switch (node.kind) {
    case NodeKind::If:
      return branch(
          evaluation, evaluate_guard(evaluation, node.children[0], scope),
          [&] { return go_on(node.children[1], scope); },
          [&] { return go_on(node.children[2], scope); });
    case NodeKind::Let:
      return enter_let(evaluation, node, scope, go_on);
    case NodeKind::Call:
    case NodeKind::Invoke:
    case NodeKind::Apply:
      return enter_call(evaluation, node, scope, go_on);
    case NodeKind::Query:
      return evaluate_query(evaluation, node, scope);
    case NodeKind::Switch:
      return switch_from(evaluation, node, evaluate_term(evaluation, node.children[0], scope), 0,
                         scope);
    case NodeKind::Par: {
      Outcome together;
      for (const Node& rule : node.children)
        add_guarded(together.updates, go_on(rule, scope).updates, boolean(true));
      return together;
    }
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove:
      return evaluate_update(evaluation, node, scope);
    case NodeKind::Seq:
    case NodeKind::While:
    case NodeKind::Observe:
    case NodeKind::Return:
    case NodeKind::Local:
    case NodeKind::Temporary:
    case NodeKind::Try:
      return evaluate_turbo_rule(evaluation, node, scope);
    default:
      return {plain_term(evaluation, node, scope)};
  }
}

}  // namespace asmc::solver
