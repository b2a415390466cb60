// What AsmetaL and Avalla need beyond their grammar: tokens that depend on their neighbours, words
// that are keywords only in places, and hints.
#pragma once

#include "frontend/syntax/dialect.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax::asmetal {

class ModelDialect : public Dialect {
 public:
  // Turns the lexer's tokens into the parser's.
  Tokens prepare(Tokens lexed) const;

  bool prefers_keyword(Cursor word) const override;
  bool can_resume(Cursor at) const override;
  void explain(const Fault& fault, Diagnostic& diagnostic) const override;

 protected:
  // The characters that end the TEXT that follows the prepared tokens; none if no TEXT is due.
  virtual std::string_view text_delimiters(const Tokens& prepared) const;
};

class ScenarioDialect final : public ModelDialect {
 public:
  bool can_resume(Cursor at) const override;

 private:
  std::string_view text_delimiters(const Tokens& prepared) const override;
};

// The predicates of the grammar.

// At `domain D =`.
bool defines_domain(Cursor at);
// At a `<<` that holds a rule, and not a bag of bags.
bool opens_quoted_rule(Cursor at);
// Inside `<< >>`, at a rule's name with perhaps its parameter domains, and not at a call.
bool names_rule(Cursor at);

}  // namespace asmc::syntax::asmetal
