// The translation of `ambient` and `eval` into shifts.
#pragma once

#include "frontend/ast/ast.h"
#include "sema/modular/plan.h"

namespace asmc::sema::modular {

Node translate_ambient(Context& context, const ast::AmbientRule& rule);
/// It is a place if what it names is one.
Node translate_eval(Context& context, const ast::EvalTerm& term);

/// Whether each module instance and each ambient has its own locations of a name.
inline bool is_divided(const Symbol& symbol) {
  return symbol.kind == coreasm::SymbolKind::State && !symbol.global;
}

/// Lists those names in the model, once every routine has its body.
void list_divided_names(Context& context);

}  // namespace asmc::sema::modular
