// The files of a specification, and the namespaces that they form.
#pragma once

#include "frontend/ast/ast.h"
#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// Makes the namespace of the main file and declares its names. Null if a file could not be read.
Namespace* load_main(Context& context, const ast::Unit& unit);

/// Likewise for a file that is imported or fetched at `where`, once for each file. Its rules and
/// functions are translated with the deferred work.
Namespace* load_part(Context& context, FileId file, Span where);
/// The file gets these plugins, and not those of the current namespace.
Namespace* load_part(Context& context, FileId file, Span where, PluginSet inherited);

}  // namespace asmc::sema::coreasm
