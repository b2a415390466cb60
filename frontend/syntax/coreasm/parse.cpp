#include "frontend/parse.h"

#include "CoreAsmLexer.h"
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/coreasm/builder.h"
#include "frontend/syntax/coreasm/dialect.h"
#include "frontend/syntax/coreasm/vocabulary.h"
#include "frontend/syntax/depth.h"
#include "frontend/syntax/lexing.h"
#include "frontend/syntax/literals.h"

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

namespace {

struct LexedFile {
  FileId file;
  PluginSet plugins;
  Tokens tokens;
};

LexedFile lex_file(const Sources& sources, FileId file, PluginSet inherited,
                   Diagnostics& diagnostics) {
  Tokens tokens = lex<CoreAsmLexer>(sources, file);
  const PluginSet plugins = inherited | read_use_clauses(tokens, diagnostics);
  return {file, plugins, prepare_tokens(std::move(tokens), plugins, sources)};
}

// What is wrong with an included file is reported when its turn comes to be parsed.
void gather_own_names(Sources& sources, const LexedFile& lexed, std::set<FileId>& seen,
                      OwnNames& names) {
  seen.insert(lexed.file);
  add_own_names(lexed.tokens, names);
  for (Cursor at(lexed.tokens, 0); !at.at_end(); at = at.next()) {
    if (!at.is(TokenKind::String) || !at.previous().is_fixed({"include"})) continue;
    const FileId included = sources.load(sources.path_beside(lexed.file, path_of(*at).text)).file;
    if (!included.valid() || seen.contains(included)) continue;
    Diagnostics ignored;
    gather_own_names(sources, lex_file(sources, included, lexed.plugins, ignored), seen, names);
  }
}

OwnNames with_own_names(OwnNames names, Sources& sources, const LexedFile& lexed) {
  std::set<FileId> seen;
  gather_own_names(sources, lexed, seen, names);
  return names;
}

// `start` is a rule of the grammar that reads to the end, and `build` makes a node of its tree.
template <class Node, class Tree>
const Node* parse_span(const Sources& sources, Span span, const CoreAsmVocabulary& vocabulary,
                       ast::Arena& arena, Diagnostics& diagnostics, Tree* (Parsed::*start)(),
                       const auto& build) {
  const size_t earlier_errors = diagnostics.error_count();
  const Tokens tokens =
      prepare_tokens(lex<CoreAsmLexer>(sources, span), vocabulary.plugins, sources);
  OwnNames names = vocabulary.own_names;
  add_own_names(tokens, names);
  const SpecDialect dialect(std::move(names));
  Parsed parser(nullptr);
  Tree* tree = nullptr;
  if (!parser.run(
          {tokens, dialect, sources.limits()}, diagnostics, [&] { tree = (parser.*start)(); },
          [] {})) {
    return nullptr;
  }
  SpecBuilder builder{{tokens, arena, diagnostics}, vocabulary.plugins};
  const Node* node = build(builder, *tree);
  check_depth(*node, sources.limits(), diagnostics);
  return diagnostics.error_count() == earlier_errors ? node : nullptr;
}

}  // namespace
}  // namespace syntax::coreasm

OwnNames find_own_names(Sources& sources, FileId file, PluginSet inherited) {
  Diagnostics ignored;
  namespace coreasm = syntax::coreasm;
  return coreasm::with_own_names({}, sources, coreasm::lex_file(sources, file, inherited, ignored));
}

std::unique_ptr<ast::Unit> parse_coreasm_part(Sources& sources, FileId file, PluginSet inherited,
                                              Diagnostics& diagnostics,
                                              const OwnNames& shared_names) {
  namespace coreasm = syntax::coreasm;
  const size_t earlier_errors = diagnostics.error_count();
  const coreasm::LexedFile lexed = coreasm::lex_file(sources, file, inherited, diagnostics);
  // Without its plugins, the rest of the file would draw errors that are not its own.
  if (diagnostics.error_count() != earlier_errors) return nullptr;

  const syntax::Tokens& tokens = lexed.tokens;
  const coreasm::SpecDialect dialect(coreasm::with_own_names(shared_names, sources, lexed));
  coreasm::CoreAsmParser parser(nullptr);
  coreasm::CoreAsmParser::FileContext* tree = nullptr;
  const auto parse = [&] { tree = parser.file(); };
  if (!parser.run({tokens, dialect, sources.limits()}, diagnostics, parse, parse)) return nullptr;

  auto unit = std::make_unique<ast::Unit>();
  unit->language = ast::Language::CoreAsm;
  unit->file = file;
  unit->plugins = lexed.plugins;
  coreasm::SpecBuilder builder{{tokens, unit->arena, diagnostics}, lexed.plugins};
  build_unit(builder, *tree, *unit);
  for (const ast::Decl* decl : unit->decls)
    syntax::check_depth(*decl, sources.limits(), diagnostics);
  return diagnostics.error_count() == earlier_errors ? std::move(unit) : nullptr;
}

const ast::Term* parse_coreasm_term(const Sources& sources, Span span,
                                    const CoreAsmVocabulary& vocabulary, ast::Arena& arena,
                                    Diagnostics& diagnostics) {
  return syntax::coreasm::parse_span<ast::Term>(
      sources, span, vocabulary, arena, diagnostics, &syntax::coreasm::Parsed::wholeTerm,
      [](auto& builder, auto& tree) { return build_term(builder, tree.term()); });
}

const ast::Rule* parse_coreasm_rule(const Sources& sources, Span span,
                                    const CoreAsmVocabulary& vocabulary, ast::Arena& arena,
                                    Diagnostics& diagnostics) {
  return syntax::coreasm::parse_span<ast::Rule>(
      sources, span, vocabulary, arena, diagnostics, &syntax::coreasm::Parsed::wholeRule,
      [](auto& builder, auto& tree) { return build_rule(builder, tree.asmRule()); });
}

}  // namespace asmc
