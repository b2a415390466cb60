// From source text to syntax trees.
//
// Each function reports the faults that it finds and then returns null, so a tree is always whole,
// and no deeper than SourceLimits::max_nesting. None of them parses what a file imports.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>

#include "frontend/ast/ast.h"
#include "frontend/ast/scenario.h"
#include "frontend/diagnostics.h"
#include "frontend/source.h"

namespace asmc {

// Tells the language from the file's header, or failing that from its extension.
ast::Language detect_language(const Sources& sources, FileId file);

// Parses a model in the language that detect_language() finds.
std::unique_ptr<ast::Unit> parse_model(Sources& sources, FileId file, Diagnostics& diagnostics);

// Parses a file as AsmetaL, as for one that an AsmetaL model imports.
std::unique_ptr<ast::Unit> parse_asmetal(const Sources& sources, FileId file,
                                         Diagnostics& diagnostics);

// The names that a CoreASM file and those that it includes declare, bind or assign. Where one could
// also be read as a keyword, such as `wait`, it is a name in all these files.
using OwnNames = std::set<std::string, std::less<>>;
OwnNames find_own_names(Sources& sources, FileId file, PluginSet inherited);

// Parses a CoreASM file that another includes, imports or fetches. It needs no header, and has the
// `inherited` plugins besides those that it uses itself. For an included file, `shared_names` are
// the own names of the outermost includer.
std::unique_ptr<ast::Unit> parse_coreasm_part(Sources& sources, FileId file, PluginSet inherited,
                                              Diagnostics& diagnostics,
                                              const OwnNames& shared_names = {});

// A CoreASM term or rule that is all the text of a span, as in a scenario. Its words are read as in
// the model that it speaks of, and its nodes go to `arena`.
struct CoreAsmVocabulary {
  PluginSet plugins;
  OwnNames own_names;
};
const ast::Term* parse_coreasm_term(const Sources& sources, Span span,
                                    const CoreAsmVocabulary& vocabulary, ast::Arena& arena,
                                    Diagnostics& diagnostics);
const ast::Rule* parse_coreasm_rule(const Sources& sources, Span span,
                                    const CoreAsmVocabulary& vocabulary, ast::Arena& arena,
                                    Diagnostics& diagnostics);

std::unique_ptr<ast::Scenario> parse_scenario(const Sources& sources, FileId file,
                                              Diagnostics& diagnostics);

}  // namespace asmc
