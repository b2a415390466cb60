// Calls are expanded in place. A recursion is followed for as long as it is sure to go on, and a
// few calls further.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/evaluation.h"
#include "tools/solver/encoding/operations.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

constexpr std::uint32_t kDeepestRecursion = 2000;
/// In one step. A recursion that forks would double them with each level.
constexpr std::uint32_t kMostDoubtfulCalls = 2000;

/// `given` are the values of the first parameters, and `arguments` the terms for the others.
Outcome enter_routine(Evaluation& evaluation, sema::RoutineId id, const Values& given,
                      llvm::ArrayRef<Node> arguments, const Scope& scope, Continuation body) {
  const sema::Routine& routine = evaluation.model().routines[id];
  Scope inner{scope.state};
  for (std::size_t index = 0; index < routine.parameters.size(); ++index) {
    const sema::VariableId parameter = routine.parameters[index];
    if (index < given.size()) {
      inner = inner.with(parameter, given[index]);
    } else if (const Node& argument = arguments[index - given.size()];
               evaluation.model().variables[parameter].binding == sema::Binding::Name) {
      inner = inner.with(parameter, ByName{&argument, scope.variables});
    } else {
      inner = inner.with(parameter, evaluate_term(evaluation, argument, scope));
    }
  }
  const Evaluation::Recursion outer = evaluation.recursions[id];
  const bool is_doubtful = outer.depth > 0 && evaluation.guards.size() > outer.guards;
  if (outer.depth >= kDeepestRecursion ||
      (is_doubtful && (outer.doubtful >= evaluation.encoding.most_rounds ||
                       ++evaluation.doubtful_calls > kMostDoubtfulCalls))) {
    return {evaluation.gap(routine.span,
                           "so deep a recursion of " + routine.name + " (see --max-rounds)")};
  }
  evaluation.recursions[id] = {evaluation.guards.size(), outer.depth + 1,
                               outer.doubtful + (is_doubtful ? 1 : 0)};
  Outcome outcome = body(routine.body, inner);
  evaluation.recursions[id] = outer;
  return outcome;
}

const sema::Code* code_of(const sema::Model& model, const Case& callee) {
  return callee.kind() == Kind::Code ? &model.codes[sema::CodeId{callee.form.tag}] : nullptr;
}

std::optional<sema::RoutineId> target_of(const sema::Model& model, const sema::Code& code,
                                         std::size_t arity) {
  const auto found = llvm::find_if(code.routines, [&](sema::RoutineId routine) {
    return model.routines[routine].parameters.size() == code.captures + arity;
  });
  return found != code.routines.end() ? std::optional(*found) : std::nullopt;
}

Outcome invoke(Evaluation& evaluation, const Node& node, const Case& callee, const Scope& scope,
               Continuation body) {
  const auto arguments = llvm::ArrayRef<Node>(node.children).drop_front();
  const sema::Code* code = code_of(evaluation.model(), callee);
  if (code != nullptr && code->kind == sema::CodeKind::Rule) {
    if (const auto target = target_of(evaluation.model(), *code, arguments.size())) {
      return enter_routine(evaluation, *target, callee.contents->fields, arguments, scope, body);
    }
  }
  evaluation.fail_if(boolean(true), node.span,
                     "what is called may be no rule with so many parameters");
  return {};
}

Outcome apply(Evaluation& evaluation, const Node& node, const Case& callee, const Values& arguments,
              const Scope& scope, Continuation body) {
  const sema::Code* code = code_of(evaluation.model(), callee);
  if (code != nullptr && code->kind != sema::CodeKind::Rule) {
    const auto target = target_of(evaluation.model(), *code, arguments.size());
    if (!target) return {undef()};
    Values given = callee.contents->fields;
    llvm::append_range(given, arguments);
    return enter_routine(evaluation, *target, given, {}, scope, body);
  }
  const auto* operation = std::get_if<const sema::Operation*>(&node.payload);
  if (operation != nullptr && *operation != nullptr)
    return {operate(evaluation, **operation, {value_of(callee), list_of(arguments)}, node.span)};
  evaluation.fail_if(boolean(true), node.span, "what is applied may be no function");
  return {};
}

}  // namespace

Outcome call(Evaluation& evaluation, sema::RoutineId routine, const Values& arguments,
             State& state) {
  return enter_routine(
      evaluation, routine, arguments, {}, {&state},
      [&](const Node& body, const Scope& scope) { return evaluate(evaluation, body, scope); });
}

Outcome enter_let(Evaluation& evaluation, const Node& node, const Scope& scope, Continuation body) {
  const sema::VariableId variable = node.variables[0];
  const sema::Binding binding = evaluation.model().variables[variable].binding;
  Value value = evaluate_term(evaluation, node.children[0], scope);
  if (binding != sema::Binding::Mutable && binding != sema::Binding::Dynamic) {
    return body(node.children[1], scope.with(variable, std::move(value)));
  }
  auto cell =
      std::make_shared<Cell>(Cell{std::move(value), evaluation.guards.size(), evaluation.disorder});
  if (binding == sema::Binding::Mutable)
    return body(node.children[1], scope.with(variable, std::move(cell)));
  std::swap(cell, evaluation.dynamic[variable]);
  Outcome outcome = body(node.children[1], scope);
  evaluation.dynamic[variable] = std::move(cell);
  return outcome;
}

Outcome enter_call(Evaluation& evaluation, const Node& node, const Scope& scope,
                   Continuation body) {
  if (node.kind == NodeKind::Call)
    return enter_routine(evaluation, node.get<sema::RoutineId>(), {}, node.children, scope, body);
  const Value callee = evaluate_term(evaluation, node.children[0], scope);
  if (node.kind == NodeKind::Invoke) {
    return branch_by_case(evaluation, callee, [&](const Case& each) {
      return invoke(evaluation, node, each, scope, body);
    });
  }
  const Values arguments =
      evaluate_terms(evaluation, llvm::ArrayRef<Node>(node.children).drop_front(), scope);
  return branch_by_case(evaluation, callee, [&](const Case& each) {
    return apply(evaluation, node, each, arguments, scope, body);
  });
}

}  // namespace asmc::solver
