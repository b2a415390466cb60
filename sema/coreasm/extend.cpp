// `import` and `extend`, which bind variables to new elements.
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
    return {std::move(fresh), callee_of(context, *variable, build.span)};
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
