#include "frontend/parse.h"

#include "CoreAsmLexer.h"
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/coreasm/builder.h"
#include "frontend/syntax/coreasm/dialect.h"
#include "frontend/syntax/coreasm/vocabulary.h"
#include "frontend/syntax/depth.h"
#include "frontend/syntax/lexing.h"

namespace asmc {
namespace syntax::coreasm {

void SpecBuilder::require(Plugin plugin, const antlr4::Token* at, std::string_view construct) {
  if ((used | suggested).has(plugin)) return;
  const PluginSet standard = *plugins_loaded_by("Standard");
  // A file with no `use` line at all gets one error, and not one for each plugin.
  const std::string_view line =
      used.empty() && standard.has(plugin) ? "Standard" : plugin_name(plugin);
  diagnostics.report(span(at), diag::syntax::kMissingPlugin, construct, line);
  suggested |= *plugins_loaded_by(line);
}

void SpecBuilder::require_plugin_of(const antlr4::Token* keyword) {
  const Token& word = token(keyword);
  // Only a name that the parser took for a keyword can lack its plugin.
  if (word.kind != TokenKind::Name || keyword->getType() == Parsed::NAME) return;
  if (const auto plugin = missing_plugin(word.text, used | suggested)) {
    require(*plugin, keyword, "'" + std::string(word.text) + "'");
  }
}

}  // namespace syntax::coreasm

std::unique_ptr<ast::Unit> parse_coreasm_part(const Sources& sources, FileId file,
                                              PluginSet inherited, Diagnostics& diagnostics) {
  namespace coreasm = syntax::coreasm;
  const size_t earlier_errors = diagnostics.error_count();
  syntax::Tokens tokens = syntax::lex<coreasm::CoreAsmLexer>(sources, file);
  const PluginSet plugins = inherited | coreasm::read_use_clauses(tokens, diagnostics);
  // Without its plugins, the rest of the file would draw errors that are not its own.
  if (diagnostics.error_count() != earlier_errors) return nullptr;

  tokens = coreasm::prepare_tokens(std::move(tokens), plugins, sources);
  const coreasm::SpecDialect dialect(tokens);
  coreasm::CoreAsmParser parser(nullptr);
  coreasm::CoreAsmParser::FileContext* tree = nullptr;
  const auto parse = [&] { tree = parser.file(); };
  if (!parser.run({tokens, dialect, sources.limits()}, diagnostics, parse, parse)) return nullptr;

  auto unit = std::make_unique<ast::Unit>();
  unit->language = ast::Language::CoreAsm;
  unit->file = file;
  unit->plugins = plugins;
  coreasm::SpecBuilder builder{{tokens, unit->arena, diagnostics}, plugins};
  build_unit(builder, *tree, *unit);
  for (const ast::Decl* decl : unit->decls)
    syntax::check_depth(*decl, sources.limits(), diagnostics);
  return diagnostics.error_count() == earlier_errors ? std::move(unit) : nullptr;
}

}  // namespace asmc
