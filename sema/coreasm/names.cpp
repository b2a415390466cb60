#include "sema/coreasm/names.h"

#include <array>

#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/types.h"
#include "sema/modular/insight.h"

namespace asmc::sema::coreasm {
namespace {

/// The numbers of arguments that a symbol takes: one of them, if `given` is not among them.
std::optional<std::size_t> other_arity(const Symbol& symbol, std::size_t given) {
  std::size_t expected = 1;
  switch (symbol.kind) {
    case SymbolKind::State:
      return std::nullopt;
    case SymbolKind::Derived:
      expected = parameter_count(symbol);
      break;
    case SymbolKind::Constant:
    case SymbolKind::Module:
      expected = 0;
      break;
    case SymbolKind::Builtin:
      expected = find_overload(*symbol.builtin, given) != nullptr ? given : symbol.builtin->arity;
      break;
    default:
      // A set of values stands for itself, or tests one value.
      if (given == 0) return std::nullopt;
  }
  return expected != given ? std::optional(expected) : std::nullopt;
}

Node apply_variable(Context& context, VariableId variable, const ast::ApplyTerm& term) {
  const Build build{term.span};
  if (term.arguments.empty()) return build.variable(variable);
  const Node callee = callee_of(context, variable, term.span);
  std::vector<Node> arguments = translate(context, term.arguments);
  if (context.is_by_name(variable)) {
    return apply_value(context, callee, std::move(arguments), term.span);
  }
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    Symbol* hidden = hidden_function_of(context, term.name);
    return build.branch(
        build.has_kind(callee, kApplicableKinds), apply_value(context, callee, shared, term.span),
        hidden != nullptr ? apply_symbol(context, *hidden, shared, term.span) : build.undef());
  });
}

Node translate_first_argument(Context& context, const Builtin& builtin, const ast::Term& term) {
  constexpr std::array<std::string_view, 8> kEnumerating{"size",  "toList", "toSet", "fold",
                                                         "foldl", "foldr",  "sum",   "powerset"};
  if (llvm::is_contained(kEnumerating, builtin.name)) return translate_items(context, term);
  return builtin.name == "toString" ? translate_shown(context, term) : translate(context, term);
}

Node test_membership(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span) {
  if (arguments.size() != 1) return Build{span}.boolean(false);
  if (symbol.kind == SymbolKind::Universe) {
    return stored_location(context, symbol, std::move(arguments), span);
  }
  return context.share(std::move(arguments[0]), "member",
                       [&](const Node& value) { return has_type(context, symbol, value); });
}

}  // namespace

std::optional<Node> note_use(Context& context, Symbol& symbol, const ast::ApplyTerm& term) {
  const std::size_t arity = term.arguments.size();
  symbol.usage.arities.emplace(arity, term.span);
  if (const std::optional<std::size_t> expected = other_arity(symbol, arity)) {
    warn_of_argument_count(context, symbol, *expected, arity, term.span);
  }
  if (!symbol.is_undeclared() || context.settings.undefined_names == Strictness::Off) {
    return std::nullopt;
  }
  const Diagnostic& warning =
      context.diagnostics.report(term.name.span, diag::coreasm::kUndeclaredName, symbol.name)
          .suggest(symbol.name, context.visible_names(
                                    [](const Symbol& other) { return !other.is_undeclared(); }));
  if (context.settings.undefined_names == Strictness::Warning) return std::nullopt;
  return failure(warning);
}

Symbol* hidden_function_of(Context& context, const ast::Name& name) {
  Symbol* symbol = is_target(context, name.text) ? &context.resolve(name) : context.find(name.text);
  return symbol != nullptr && is_function(*symbol) ? symbol : nullptr;
}

Node callee_of(const Context& context, VariableId variable, Span span) {
  return Build{span}.node(context.is_by_name(variable) ? NodeKind::Callee : NodeKind::Variable, {},
                          variable);
}

bool is_function(const Symbol& symbol) {
  return symbol.kind != SymbolKind::Rule && symbol.kind != SymbolKind::Constant &&
         symbol.kind != SymbolKind::Module;
}

Symbol* bare_symbol(Context& context, const ast::Term* term) {
  const ast::ApplyTerm* name = as_bare_name(term);
  if (name == nullptr || context.find_variable(name->name.text)) return nullptr;
  return context.find(name->name.text);
}

Node apply_symbol(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span) {
  const Build build{span};
  switch (symbol.kind) {
    case SymbolKind::State:
      return stored_location(context, symbol, std::move(arguments), span);
    case SymbolKind::Derived:
      if (arguments.size() != parameter_count(symbol)) return build.undef();
      for (std::size_t index = 0; index < arguments.size(); ++index) {
        arguments[index] = guarded(context, symbol, index, std::move(arguments[index]));
      }
      return build.call(function_routine(context, symbol), std::move(arguments));
    case SymbolKind::Builtin:
    case SymbolKind::Background:
      return apply_builtin(context, symbol, std::move(arguments), span);
    case SymbolKind::Universe:
    case SymbolKind::Enum:
    case SymbolKind::DataType:
      return test_membership(context, symbol, std::move(arguments), span);
    case SymbolKind::Tag:
      return construct(context, symbol, std::move(arguments), span);
    case SymbolKind::Constant:
      return arguments.empty() ? build.literal(symbol.element) : build.undef();
    case SymbolKind::Rule:
    case SymbolKind::Module:
      break;
  }
  return build.fail("'" + symbol.name + "' is " + describe(symbol) + ", and has no value here");
}

Node bare_value(Context& context, Symbol& symbol, Span span) {
  const Build build{span};
  switch (symbol.kind) {
    case SymbolKind::Universe:
    case SymbolKind::Enum:
      return operate(lib::kAsUniverse, members_of(context, symbol, span));
    case SymbolKind::Background:
      // The one background that is enumerable.
      if (symbol.name == "BOOLEAN") {
        return build.operate(op::kMakeList, nodes(build.boolean(true), build.boolean(false)));
      }
      [[fallthrough]];
    case SymbolKind::Rule:
    case SymbolKind::DataType:
      return code_literal(context, symbol, span);
    case SymbolKind::Tag:
      return build.literal(symbol.element);
    case SymbolKind::Module:
      return modular::translate_instances(context, symbol, span);
    default:
      return apply_symbol(context, symbol, {}, span);
  }
}

Node members_of(Context& context, Symbol& symbol, Span span) {
  const Build build{span};
  if (symbol.kind == SymbolKind::Universe) {
    return build.node(NodeKind::Members, {}, function_of(context, symbol, 1));
  }
  const FamilyId family = symbol.element.family;
  std::vector<Node> members;
  for (std::uint32_t index = 0; index < context.model.families[family].named.size(); ++index) {
    members.push_back(build.literal(Element{family, index}));
  }
  return build.operate(op::kMakeSet, std::move(members));
}

Diagnostic& warn_of_argument_count(Context& context, const Symbol& symbol, std::size_t expected,
                                   std::size_t given, Span span) {
  Diagnostic& warning = context.diagnostics.report(span, diag::coreasm::kArgumentCount, symbol.name,
                                                   count_of(expected, "argument"), given);
  return symbol.span.valid() ? warning.note(symbol.span, "it is declared here") : warning;
}

Node translate(Context& context, const ast::ApplyTerm& term) {
  if (const auto variable = context.find_variable(term.name.text)) {
    return apply_variable(context, *variable, term);
  }
  Symbol& symbol = context.resolve(term.name);
  if (as_bare_name(&term) == nullptr) {
    if (symbol.kind == SymbolKind::Tag) return translate_constructor(context, symbol, term);
    if (symbol.kind == SymbolKind::Rule && (!term.arguments.empty() || has_result(symbol))) {
      return call_in_term(context, symbol, term);
    }
  }
  if (!symbol.usage.first_read) symbol.usage.first_read = term.name.span;
  if (std::optional<Node> refusal = note_use(context, symbol, term)) return std::move(*refusal);
  if (term.arguments.empty()) return bare_value(context, symbol, term.span);
  std::vector<Node> arguments;
  for (const ast::Term* argument : term.arguments) {
    const bool is_first = symbol.builtin != nullptr && arguments.empty();
    arguments.push_back(is_first ? translate_first_argument(context, *symbol.builtin, *argument)
                                 : translate(context, *argument));
  }
  if (symbol.kind == SymbolKind::Derived && arguments.size() == parameter_count(symbol) &&
      context.types.has_seen(term)) {
    return Build{term.span}.call(function_routine(context, symbol), std::move(arguments));
  }
  return apply_symbol(context, symbol, std::move(arguments), term.span);
}

Node translate(Context& context, const ast::ComputedApplyTerm& term) {
  Node callee = translate(context, *term.function);
  return apply_value(context, std::move(callee), translate(context, term.arguments), term.span);
}

Node translate(Context& context, const ast::ReferenceTerm& term) {
  const Build build{term.span};
  const std::optional<VariableId> variable =
      term.rule_only ? std::nullopt : context.find_variable(term.name.text);
  Symbol* symbol = !variable && is_mentioned(context, term.name.text)
                       ? &context.resolve(term.name)
                       : context.find(term.name.text);
  if (variable && (symbol == nullptr || context.is_by_name(*variable))) {
    return callee_of(context, *variable, term.span);
  }
  const bool exists = symbol != nullptr && (symbol->kind == SymbolKind::Rule || !term.rule_only);
  if (!exists) {
    context.diagnostics.report(term.name.span, diag::coreasm::kUnknownRule, term.name.text)
        .suggest(term.name.text, context.visible_names([&](const Symbol& other) {
          return other.kind == SymbolKind::Rule || (!term.rule_only && is_function(other));
        }));
    return build.undef();
  }
  Node global = code_literal(context, *symbol, term.span);
  if (!variable) return global;
  const Node held = build.variable(*variable);
  return build.branch(build.has_kind(held, kApplicableKinds), held, std::move(global));
}

}  // namespace asmc::sema::coreasm
