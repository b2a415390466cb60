// The Tree plugin. A tree node is an element whose links are stored functions, so the plugin is
// written in CoreASM, and its constructs are calls of that text.
#pragma once

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// Adds the plugin's functions to the current namespace.
void load_trees(Context& context);
FamilyId tree_family(Context& context);

// Where the plugin is loaded, these replace a value that is a tree. Elsewhere they change nothing.

/// By the list of its nodes.
Node tree_as_items(Context& context, Node value);
/// By its printed form.
Node tree_as_text(Context& context, Node value);

Node translate(Context& context, const ast::MakeTreeRule& rule);
Node translate(Context& context, const ast::AddChildRule& rule);
Node translate(Context& context, const ast::RemoveChildRule& rule);

}  // namespace asmc::sema::coreasm
