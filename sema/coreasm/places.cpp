// Terms that stand where a location is due.
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

Node refuse_update(Context& context, const ast::ApplyTerm& term, const std::string& what) {
  return failure(
      context.diagnostics.report(term.span, diag::coreasm::kNotUpdatable, term.name.text, what));
}

Node variable_as_place(Context& context, VariableId variable, const ast::ApplyTerm& term) {
  const Build build{term.span};
  if (term.arguments.empty()) {
    return context.is_by_name(variable) ? build.variable(variable)
                                        : refuse_update(context, term, "a variable");
  }
  Node callee = callee_of(context, variable, term.span);
  Symbol* hidden = context.is_by_name(variable) ? nullptr : hidden_function_of(context, term.name);
  if (hidden != nullptr) {
    callee = build.branch(build.has_kind(callee, kApplicableKinds), callee,
                          code_literal(context, *hidden, term.span));
  }
  return apply_value_as_place(context, std::move(callee), translate(context, term.arguments),
                              term.span);
}

Node name_as_place(Context& context, const ast::ApplyTerm& term) {
  if (const auto variable = context.find_variable(term.name.text)) {
    return variable_as_place(context, *variable, term);
  }
  Symbol& symbol = context.resolve(term.name);
  std::vector<Node> arguments = translate(context, term.arguments);
  const bool is_location = symbol.kind == SymbolKind::Universe
                               ? arguments.size() == 1
                               : symbol.kind == SymbolKind::State && symbol.role != Role::Static &&
                                     symbol.role != Role::Monitored;
  if (!is_location) return refuse_update(context, term, describe(symbol));
  symbol.usage.written = true;
  if (std::optional<Node> refusal = note_use(context, symbol, term)) return std::move(*refusal);
  return apply_symbol(context, symbol, std::move(arguments), term.span);
}

}  // namespace

Node translate_place(Context& context, const ast::Name& name) {
  ast::ApplyTerm term;
  term.span = name.span;
  term.name = name;
  return name_as_place(context, term);
}

Node translate_place(Context& context, const ast::Term& term) {
  if (const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term)) return name_as_place(context, *name);
  if (const auto* computed = ast::dyn_cast<ast::ComputedApplyTerm>(&term)) {
    Node callee = translate(context, *computed->function);
    return apply_value_as_place(context, std::move(callee), translate(context, computed->arguments),
                                term.span);
  }
  if (ast::isa<ast::EvalTerm, ast::PrivateTerm>(term)) return translate(context, term);
  return failure(context.diagnostics.report(term.span, diag::coreasm::kNotUpdatable,
                                            context.sources.text(term.span), "not a location"));
}

Node share_place(Context& context, Node place, llvm::function_ref<Node(const Node&)> use) {
  if (place.kind == NodeKind::Fail) return place;
  if (place.kind == NodeKind::Let) {
    place.children.back() = share_place(context, std::move(place.children.back()), use);
    return place;
  }
  // An `eval` binds its own operands, and what it names must stay inside its ambient.
  if (place.kind == NodeKind::Shift) return use(place);
  return context.share_all(std::move(place.children), [&](const std::vector<Node>& arguments) {
    place.children = arguments;
    return use(place);
  });
}

}  // namespace asmc::sema::coreasm
