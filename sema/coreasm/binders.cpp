// The terms and rules that bind variables to given values, or to the members of ranges.
#include <algorithm>

#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

using coreasm::translate;

/// The variables of a list of binders, and the nodes that the construct's children begin with.
struct BoundRanges {
  std::vector<VariableId> variables;
  std::vector<Node> children;
};

Node finish(const Build& build, Query query, BoundRanges bound, std::vector<Node> rest) {
  for (Node& child : rest) bound.children.push_back(std::move(child));
  return build.query(query, std::move(bound.variables), std::move(bound.children));
}

/// Gathers the candidates in a set, whose first member is the least in canonical order.
Node choose_least(Context& context, const Build& build, BoundRanges bound, Node guard, Node body,
                  Node if_none) {
  const std::vector<VariableId> variables = bound.variables;
  std::vector<Node> values;
  for (const VariableId variable : variables) values.push_back(build.variable(variable));
  const bool is_single = values.size() == 1;
  Node candidate = is_single ? std::move(values[0]) : build.operate(op::kMakeList, values);
  Node all = finish(build, {QueryKind::Collect, &op::kMakeSet}, std::move(bound),
                    nodes(std::move(guard), std::move(candidate)));
  return context.share(std::move(all), "candidates", [&](const Node& candidates) {
    const Node least = item_at(candidates, 0);
    for (std::size_t index = 0; index < variables.size(); ++index) {
      body =
          build.let(variables[index], is_single ? least : item_at(least, index), std::move(body));
    }
    return build.branch(build.equal(operate(op::kItemCount, candidates), build.integer(0)),
                        std::move(if_none), std::move(body));
  });
}

/// Translates the ranges, and then brings the variables into scope.
BoundRanges bind_ranges(Context& context, llvm::ArrayRef<ast::Binder> binders) {
  BoundRanges bound;
  for (const ast::Binder& binder : binders) {
    bound.children.push_back(translate_items(context, *binder.range));
  }
  for (const ast::Binder& binder : binders) {
    for (const ast::Binder& earlier : binders.take_front(bound.variables.size())) {
      if (earlier.variable.text != binder.variable.text) continue;
      context.diagnostics
          .report(binder.variable.span, diag::coreasm::kDuplicateVariable, binder.variable.text)
          .note(earlier.variable.span, "it is first bound here");
    }
    bound.variables.push_back(context.bind(binder.variable));
  }
  return bound;
}

Node translate_let(Context& context, const auto& let) {
  const Nested nested(context);
  std::vector<Node> values;
  std::vector<VariableId> variables;
  for (const ast::Binding& binding : let.bindings) {
    values.push_back(translate(context, *binding.value));
    if (let.successive) variables.push_back(context.bind(binding.variable));
  }
  for (const ast::Binding& binding : llvm::drop_begin(let.bindings, variables.size())) {
    variables.push_back(context.bind(binding.variable));
  }
  Node body = translate(context, *let.body);
  for (std::size_t index = values.size(); index-- > 0;) {
    body = Build{let.span}.let(variables[index], std::move(values[index]), std::move(body));
  }
  return body;
}

}  // namespace

Node translate(Context& context, const ast::ComprehensionTerm& term) {
  const Build build{term.span};
  const Nested nested(context);
  BoundRanges bound = bind_ranges(context, term.binders);
  Node guard = translate_guard(context, term.guard, term.span);
  if (term.guard != nullptr) guard = operate(op::kIsTrue, std::move(guard));
  Node item =
      term.key == nullptr
          ? translate(context, *term.element)
          : build.operate(op::kMakeList, translate(context, ast::Terms{term.key, term.element}));
  return finish(build, {QueryKind::Collect, &maker_of(term.collection)}, std::move(bound),
                nodes(std::move(guard), std::move(item)));
}

Node translate(Context& context, const ast::QuantifiedTerm& term) {
  const Build build{term.span};
  const Nested nested(context);
  BoundRanges bound = bind_ranges(context, term.binders);
  Node guard = translate_guard(context, term.condition, term.span);
  const bool is_exists = term.quantifier == ast::Quantifier::Exists;
  return finish(build, {is_exists ? QueryKind::Exists : QueryKind::Every}, std::move(bound),
                nodes(std::move(guard)));
}

Node translate(Context& context, const ast::PickTerm& term) {
  const Build build{term.span};
  const Nested nested(context);
  BoundRanges bound = bind_ranges(context, term.binder);
  std::vector<Node> rest = nodes(translate_guard(context, term.guard, term.span),
                                 build.variable(bound.variables[0]), build.undef());
  return finish(build, {QueryKind::Choose}, std::move(bound), std::move(rest));
}

Node translate(Context& context, const ast::LetTerm& term) { return translate_let(context, term); }
Node translate(Context& context, const ast::LetRule& rule) { return translate_let(context, rule); }

Node translate(Context& context, const ast::ForallRule& rule) {
  BoundRanges bound;
  std::vector<Node> rest;
  {
    const Nested nested(context);
    bound = bind_ranges(context, rule.binders);
    rest.push_back(translate_guard(context, rule.guard, rule.span));
    rest.push_back(context.extension->loop_body(bound.variables, translate(context, *rule.body)));
  }
  rest.push_back(translate_optional(context, rule.if_none, rule.span));
  if (rule.sequential) {
    // Here the first variable varies fastest.
    std::ranges::reverse(bound.variables);
    std::ranges::reverse(bound.children);
  }
  return finish(Build{rule.span}, {rule.sequential ? QueryKind::Foreach : QueryKind::Forall},
                std::move(bound), std::move(rest));
}

Node translate(Context& context, const ast::ChooseRule& rule) {
  const Build build{rule.span};
  Node if_none = translate_optional(context, rule.if_none, rule.span);
  const Nested nested(context);
  BoundRanges bound = bind_ranges(context, rule.binders);
  Node guard = translate_guard(context, rule.guard, rule.span);
  Node body = translate(context, *rule.body);
  if (rule.strategy == ast::ChoiceStrategy::First) {
    return choose_least(context, build, std::move(bound), std::move(guard), std::move(body),
                        std::move(if_none));
  }
  return finish(build, {QueryKind::Choose}, std::move(bound),
                nodes(std::move(guard), std::move(body), std::move(if_none)));
}

}  // namespace asmc::sema::coreasm
