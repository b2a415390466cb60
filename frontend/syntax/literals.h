// The values of literal tokens.
#pragma once

#include <string>

#include "frontend/ast/ast.h"
#include "frontend/diagnostics.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax {

// For a number, a complex number, a string, a character, `true`, `false` or `undef`.
const ast::Term* build_literal(const Token& token, ast::Language language, ast::Arena& arena,
                               Diagnostics& diagnostics);

// The text between the quotes, with its escapes decoded.
std::string decode_coreasm_string(const Token& token);

// A path is taken as written, in quotes or not: a backslash in it separates folders.
ast::Name path_of(const Token& token);

}  // namespace asmc::syntax
