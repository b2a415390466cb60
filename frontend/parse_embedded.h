// Parsing what is written in the language of a model, but outside it: the value of a `-D`, and a
// scenario for CoreASM. As in parse.h, a result is null after a fault.
#pragma once

#include <memory>

#include "frontend/parse.h"

namespace asmc {

// A term that is all the text of a span.
const ast::Term* parse_asmetal_term(const Sources& sources, Span span, ast::Arena& arena,
                                    Diagnostics& diagnostics);

// The path after a scenario's `load`, whatever the language of its terms. Empty if there is none.
ast::Name find_model_path(const Sources& sources, FileId scenario);

std::unique_ptr<ast::Scenario> parse_coreasm_scenario(const Sources& sources, FileId file,
                                                      const CoreAsmVocabulary& vocabulary,
                                                      Diagnostics& diagnostics);

}  // namespace asmc
