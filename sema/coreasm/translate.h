// From CoreASM's terms and rules to the model's nodes, in the context's current scope.
#pragma once

#include <string>
#include <vector>

#include "frontend/ast/ast.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

Node translate(Context& context, const ast::Term& term);
std::vector<Node> translate(Context& context, const ast::Terms& terms);
Node translate(Context& context, const ast::Rule& rule);
std::vector<Node> translate(Context& context, const ast::Rules& rules);

/// An optional guard, which is true when absent.
Node translate_guard(Context& context, const ast::Term* guard, Span span);
/// An optional rule, which is `skip` when absent.
Node translate_optional(Context& context, const ast::Rule* rule, Span span);

/// A term that stands where a location is due.
Node translate_place(Context& context, const ast::Term& term);
Node translate_place(Context& context, const ast::Name& name);
/// Hands `use` a form of `place` that may be copied, because its arguments are already evaluated.
Node share_place(Context& context, Node place, llvm::function_ref<Node(const Node&)> use);

/// A term whose items are wanted, such as the range of a binder.
Node translate_items(Context& context, const ast::Term& term);

/// A term whose printed form may be wanted.
Node translate_shown(Context& context, const ast::Term& term);

}  // namespace asmc::sema::coreasm
