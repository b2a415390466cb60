// From source text to syntax trees.
//
// Each function reports the faults that it finds and then returns null, so a tree is always whole,
// and no deeper than SourceLimits::max_nesting. None of them follows an import.
#pragma once

#include <memory>

#include "frontend/ast/ast.h"
#include "frontend/ast/scenario.h"
#include "frontend/diagnostics.h"
#include "frontend/source.h"

namespace asmc {

// Tells the language from the file's header, or failing that from its extension.
ast::Language detect_language(const Sources& sources, FileId file);

// Parses a model in the language that detect_language() finds.
std::unique_ptr<ast::Unit> parse_model(const Sources& sources, FileId file,
                                       Diagnostics& diagnostics);

// Parses a file as AsmetaL, as for one that an AsmetaL model imports.
std::unique_ptr<ast::Unit> parse_asmetal(const Sources& sources, FileId file,
                                         Diagnostics& diagnostics);

// Parses a CoreASM file that another includes, imports or fetches. It needs no header, and has the
// `inherited` plugins besides those that it uses itself.
std::unique_ptr<ast::Unit> parse_coreasm_part(const Sources& sources, FileId file,
                                              PluginSet inherited, Diagnostics& diagnostics);

std::unique_ptr<ast::Scenario> parse_scenario(const Sources& sources, FileId file,
                                              Diagnostics& diagnostics);

}  // namespace asmc
