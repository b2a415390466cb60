// The warnings that stand in for the declarations which CoreASM does not ask for.
#include <algorithm>

#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/constructs.h"

namespace asmc::sema::coreasm {
namespace {

void suggest_meaning(Context& context, const Symbol& symbol, Diagnostic& warning) {
  const auto* unloaded = llvm::find_if(
      all_builtins(), [&](const Builtin& builtin) { return builtin.name == symbol.name; });
  if (unloaded != all_builtins().end() && unloaded->plugin) {
    warning.hint(absl::StrCat("add 'use ", std::string(plugin_name(*unloaded->plugin)),
                              "' for the library function of this name"));
  } else if (symbol.is_undeclared()) {
    warning.suggest(symbol.name, context.visible_names([](const Symbol& other) {
      return !other.is_undeclared() || other.usage.written;
    }));
  }
}

void warn_of_arities(Context& context, const Symbol& symbol) {
  const auto& uses = symbol.usage.arities;
  // An ambient adds arguments, which a use outside it has to write.
  const bool has_ambients =
      context.mentions(ast::NodeKind::AmbientRule) || context.mentions(ast::NodeKind::EvalTerm);
  if (uses.size() < 2 || has_ambients) return;
  const auto& usual = *std::ranges::min_element(uses, {}, [&](const auto& use) {
    return std::pair(use.second != symbol.span || symbol.is_undeclared(), use.second);
  });
  for (const auto& [arity, span] : uses) {
    if (arity == usual.first) continue;
    context.diagnostics
        .report(span, diag::coreasm::kMixedArity, symbol.name, count_of(arity, "argument"),
                count_of(usual.first, "argument"))
        .note(usual.second, "these are unrelated locations");
  }
}

void warn_of_symbol(Context& context, const Symbol& symbol) {
  const Usage& usage = symbol.usage;
  const bool is_state = symbol.kind == SymbolKind::State;
  const bool may_hold_rule = is_state ? usage.written : symbol.kind == SymbolKind::Derived;
  if (usage.first_call && !may_hold_rule) {
    context.diagnostics.report(*usage.first_call, diag::coreasm::kUnknownRule, symbol.name)
        .suggest(symbol.name, context.visible_names([](const Symbol& other) {
          return other.kind == SymbolKind::Rule;
        }));
  }
  if (!is_state || symbol.home == nullptr) return;
  warn_of_arities(context, symbol);
  // Where undeclared names are warned of, one warning is enough.
  const bool is_reported =
      symbol.is_undeclared() && context.settings.undefined_names != Strictness::Off;
  if (usage.first_read && !usage.written && !is_reported) {
    suggest_meaning(
        context, symbol,
        context.diagnostics.report(*usage.first_read, diag::coreasm::kNeverWritten, symbol.name));
  }
}

}  // namespace

void warn_of_names(Context& context) {
  for (const Symbol& symbol : context.symbols) {
    const TopLevel top_level(context,
                             symbol.home != nullptr ? *symbol.home : context.namespaces.front());
    warn_of_symbol(context, symbol);
  }
}

}  // namespace asmc::sema::coreasm
