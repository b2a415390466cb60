// The terms and rules that bind variables.
#include <algorithm>

#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/trees.h"

namespace asmc::sema::coreasm {
namespace {

Node finish(const Build& build, NodeKind kind, BoundRanges bound, std::vector<Node> rest,
            Node::Payload payload = {}) {
  for (Node& child : rest) bound.children.push_back(std::move(child));
  return build.binder(kind, std::move(bound.variables), std::move(bound.children),
                      std::move(payload));
}

/// Gathers the candidates in a set, whose first member is the least in canonical order.
Node choose_least(Context& context, const Build& build, BoundRanges bound, Node guard, Node body,
                  Node if_none) {
  const std::vector<VariableId> variables = bound.variables;
  std::vector<Node> values;
  for (const VariableId variable : variables) values.push_back(build.variable(variable));
  const bool is_single = values.size() == 1;
  Node candidate = is_single ? std::move(values[0]) : build.operate(op::kMakeList, values);
  Node all = finish(build, NodeKind::Collect, std::move(bound),
                    nodes(std::move(guard), std::move(candidate)), &op::kMakeSet);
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

/// What `extend` binds for a set of values that cannot grow.
std::optional<Node> default_member(Context& context, const Symbol& symbol, const Build& build) {
  if (symbol.kind == SymbolKind::Enum) return build.literal(Element{symbol.element.family, 0});
  if (symbol.kind != SymbolKind::Background) return std::nullopt;
  switch (std::get<Background>(symbol.builtin->meaning).type) {
    case TypeKind::Boolean:
      return build.boolean(false);
    case TypeKind::Number:
      return build.integer(0);
    case TypeKind::String:
      return build.string("");
    case TypeKind::Sequence:
      return build.operate(op::kMakeList);
    case TypeKind::Set:
      return build.operate(op::kMakeSet);
    case TypeKind::Bag:
      return build.operate(op::kMakeBag);
    case TypeKind::Map:
      return build.operate(op::kMakeMap);
    default:
      break;
  }
  if (symbol.name == "ELEMENT") return build.node(NodeKind::Fresh, {}, context.kernel.reserve);
  if (symbol.name == "TREE") return build.node(NodeKind::Fresh, {}, tree_family(context));
  if (symbol.name != "NUMBER_RANGE") return std::nullopt;
  return build.operate(op::kNumberRange,
                       nodes(build.integer(0), build.integer(1), build.integer(1)));
}

/// What a variable of `extend` or `import` is bound to, and the universe that it joins.
struct NewMember {
  Node value;
  std::optional<Node> universe;
};

NewMember new_member(Context& context, const ast::Term* domain, const Build& build) {
  Node fresh = build.node(NodeKind::Fresh, {}, context.kernel.reserve);
  if (domain == nullptr) return {std::move(fresh)};
  const ast::ApplyTerm* name = as_bare_name(domain);
  if (name == nullptr) return {std::move(fresh), translate(context, *domain)};
  if (const auto variable = context.find_variable(name->name.text)) {
    const bool by_name = context.model.variables[*variable].binding == Binding::Name;
    return {std::move(fresh),
            build.node(by_name ? NodeKind::Callee : NodeKind::Variable, {}, *variable)};
  }
  Symbol& symbol = context.resolve(name->name);
  if (std::optional<Node> member = default_member(context, symbol, build)) {
    return {std::move(*member)};
  }
  Diagnostic& warning = context.diagnostics.report(domain->span, diag::coreasm::kNotExtensible,
                                                   symbol.name, describe(symbol));
  return {failure(warning.suggest(symbol.name, context.visible_names([](const Symbol& other) {
    return other.kind == SymbolKind::Universe;
  })))};
}

}  // namespace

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
  return finish(build, NodeKind::Collect, std::move(bound),
                nodes(std::move(guard), std::move(item)), &maker_of(term.collection));
}

Node translate(Context& context, const ast::QuantifiedTerm& term) {
  const Build build{term.span};
  const Nested nested(context);
  BoundRanges bound = bind_ranges(context, term.binders);
  Node guard = translate_guard(context, term.condition, term.span);
  if (term.quantifier == ast::Quantifier::Exists) {
    return finish(build, NodeKind::Exists, std::move(bound), nodes(std::move(guard)));
  }
  return build.negate(finish(build, NodeKind::Exists, std::move(bound),
                             nodes(operate(op::kNot, std::move(guard)))));
}

Node translate(Context& context, const ast::PickTerm& term) {
  const Build build{term.span};
  const Nested nested(context);
  BoundRanges bound = bind_ranges(context, term.binder);
  std::vector<Node> rest = nodes(translate_guard(context, term.guard, term.span),
                                 build.variable(bound.variables[0]), build.undef());
  return finish(build, NodeKind::Choose, std::move(bound), std::move(rest));
}

Node translate(Context& context, const ast::LetRule& rule) {
  const Nested nested(context);
  std::vector<Node> values;
  std::vector<VariableId> variables;
  for (const ast::Binding& binding : rule.bindings) {
    values.push_back(translate(context, *binding.value));
    if (rule.successive) variables.push_back(context.bind(binding.variable));
  }
  for (const ast::Binding& binding : llvm::drop_begin(rule.bindings, variables.size())) {
    variables.push_back(context.bind(binding.variable));
  }
  Node body = translate(context, *rule.body);
  for (std::size_t index = values.size(); index-- > 0;) {
    body = Build{rule.span}.let(variables[index], std::move(values[index]), std::move(body));
  }
  return body;
}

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
  return finish(Build{rule.span}, rule.sequential ? NodeKind::Foreach : NodeKind::Forall,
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
  return finish(build, NodeKind::Choose, std::move(bound),
                nodes(std::move(guard), std::move(body), std::move(if_none)));
}

Node translate(Context& context, const ast::ExtendRule& rule) {
  const Build build{rule.span};
  Symbol* universe = bare_symbol(context, rule.domain);
  if (universe != nullptr && universe->kind != SymbolKind::Universe) universe = nullptr;
  const NewMember member =
      universe != nullptr ? NewMember{build.node(NodeKind::Fresh, {}, universe->element.family)}
                          : new_member(context, rule.domain, build);
  const Nested nested(context);
  std::vector<VariableId> variables;
  std::vector<Node> rules;
  for (const ast::Name& name : rule.variables) {
    std::vector<Node> element = nodes(build.variable(variables.emplace_back(context.bind(name))));
    if (universe == nullptr && !member.universe) continue;
    Node place =
        universe != nullptr
            ? apply_symbol(context, *universe, std::move(element), rule.span)
            : apply_value_as_place(context, *member.universe, std::move(element), rule.span);
    rules.push_back(build.update(std::move(place), build.boolean(true)));
  }
  rules.push_back(translate(context, *rule.body));
  Node body = rules.size() == 1 ? std::move(rules[0]) : build.par(std::move(rules));
  for (const VariableId variable : llvm::reverse(variables)) {
    body = build.let(variable, member.value, std::move(body));
  }
  return body;
}

}  // namespace asmc::sema::coreasm
