// Turns the declarations of the current namespace into symbols and settings.
#pragma once

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// Makes `Context::kernel`.
void declare_kernel(Context& context);

void apply_options(Context& context);

/// Declares every name, and defers the translation of what the declarations hold.
void declare_all(Context& context);

/// Lets `name` stand for the symbol in the current namespace, unless it is taken.
void introduce(Context& context, const ast::Name& name, Symbol& symbol);

/// The declarations of one kind in a namespace.
template <class Declaration>
std::vector<const Declaration*> declarations_of(const Namespace& names) {
  std::vector<const Declaration*> found;
  for (const ast::Decl* declaration : names.declarations) {
    if (const auto* wanted = ast::dyn_cast<Declaration>(declaration)) found.push_back(wanted);
  }
  return found;
}

}  // namespace asmc::sema::coreasm
