#include "frontend/parse.h"

#include "AsmetaLLexer.h"
#include "frontend/syntax/asmetal/builder.h"
#include "frontend/syntax/depth.h"
#include "frontend/syntax/lexing.h"

namespace asmc {

using syntax::asmetal::AsmetaLLexer;
using syntax::asmetal::AsmetaLParser;

std::unique_ptr<ast::Unit> parse_asmetal(const Sources& sources, FileId file,
                                         Diagnostics& diagnostics) {
  const size_t earlier_errors = diagnostics.error_count();
  const syntax::asmetal::ModelDialect dialect;
  const syntax::Tokens tokens = dialect.prepare(syntax::lex<AsmetaLLexer>(sources, file));
  AsmetaLParser parser(nullptr);
  AsmetaLParser::FileContext* tree = nullptr;
  if (!parser.run(
          {tokens, dialect, sources.limits()}, diagnostics, [&] { tree = parser.file(); },
          [&] { parser.restOfFile(); })) {
    return nullptr;
  }

  auto unit = std::make_unique<ast::Unit>();
  unit->language = ast::Language::AsmetaL;
  unit->file = file;
  syntax::Builder builder{tokens, unit->arena, diagnostics};
  build_unit(builder, *tree, *unit);
  for (const ast::Decl* decl : unit->decls)
    syntax::check_depth(*decl, sources.limits(), diagnostics);
  return diagnostics.error_count() == earlier_errors ? std::move(unit) : nullptr;
}

std::unique_ptr<ast::Scenario> parse_scenario(const Sources& sources, FileId file,
                                              Diagnostics& diagnostics) {
  const size_t earlier_errors = diagnostics.error_count();
  const syntax::asmetal::ScenarioDialect dialect;
  const syntax::Tokens tokens = dialect.prepare(syntax::lex<AsmetaLLexer>(sources, file));
  AsmetaLParser parser(nullptr);
  AsmetaLParser::ScenarioContext* tree = nullptr;
  if (!parser.run(
          {tokens, dialect, sources.limits()}, diagnostics, [&] { tree = parser.scenario(); },
          [&] { parser.restOfScenario(); })) {
    return nullptr;
  }

  auto scenario = std::make_unique<ast::Scenario>();
  scenario->file = file;
  syntax::Builder builder{tokens, scenario->arena, diagnostics};
  build_scenario(builder, *tree, *scenario);
  for (const ast::Decl* decl : scenario->invariants)
    syntax::check_depth(*decl, sources.limits(), diagnostics);
  for (const ast::Command* command : scenario->commands)
    syntax::check_depth(*command, sources.limits(), diagnostics);
  return diagnostics.error_count() == earlier_errors ? std::move(scenario) : nullptr;
}

}  // namespace asmc
