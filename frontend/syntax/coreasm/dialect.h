// What CoreASM needs beyond its grammar: the words that are keywords only in places, and TabBlocks.
#pragma once

#include <utility>

#include "frontend/parse.h"
#include "frontend/syntax/dialect.h"

namespace asmc::syntax::coreasm {

// Turns the lexer's tokens into the parser's.
Tokens prepare_tokens(Tokens lexed, PluginSet plugins, const Sources& sources);

// Adds the names that the tokens declare, bind or assign.
void add_own_names(const Tokens& tokens, OwnNames& names);

// The words of the modular extensions are never reserved, so that every older specification keeps
// its meaning. Those of a plugin that is not loaded are treated alike: their constructs then parse,
// and draw an error that names the `use` line to add.
class SpecDialect final : public Dialect {
 public:
  explicit SpecDialect(OwnNames own_names) : own_names_(std::move(own_names)) {}

  bool prefers_keyword(Cursor word) const override;
  bool can_resume(Cursor at) const override;
  void explain(const Fault& fault, Diagnostic& diagnostic) const override;

 private:
  OwnNames own_names_;
};

}  // namespace asmc::syntax::coreasm
