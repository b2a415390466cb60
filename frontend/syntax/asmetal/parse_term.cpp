#include "AsmetaLLexer.h"
#include "frontend/diagnostics/syntax.h"
#include "frontend/parse_embedded.h"
#include "frontend/syntax/asmetal/builder.h"
#include "frontend/syntax/depth.h"
#include "frontend/syntax/lexing.h"

namespace asmc {

const ast::Term* parse_asmetal_term(const Sources& sources, Span span, ast::Arena& arena,
                                    Diagnostics& diagnostics) {
  namespace asmetal = syntax::asmetal;
  const size_t earlier_errors = diagnostics.error_count();
  const asmetal::ModelDialect dialect;
  const syntax::Tokens tokens = dialect.prepare(syntax::lex<asmetal::AsmetaLLexer>(sources, span));
  asmetal::Parsed parser(nullptr);
  asmetal::Parsed::TermContext* tree = nullptr;
  const auto parse = [&] { tree = parser.term(); };
  if (!parser.run({tokens, dialect, sources.limits()}, diagnostics, parse, [] {})) return nullptr;
  if (const syntax::Cursor rest = parser.here(); !rest.at_end()) {
    diagnostics.report(rest->span, diag::syntax::kExpected, "the term to end",
                       "'" + std::string(rest->text) + "'");
  }
  syntax::Builder builder{tokens, arena, diagnostics};
  const ast::Term* term = build_term(builder, tree);
  syntax::check_depth(*term, sources.limits(), diagnostics);
  return diagnostics.error_count() == earlier_errors ? term : nullptr;
}

}  // namespace asmc
