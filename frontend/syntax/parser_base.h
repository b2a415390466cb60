// The base class of the generated parsers. It feeds them tokens, settles the words that may be
// keywords, bounds their depth, and goes on at the next declaration after a fault.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "antlr4-runtime.h"
#include "frontend/diagnostics.h"
#include "frontend/syntax/dialect.h"
#include "frontend/syntax/tokens.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace asmc::syntax {

struct ParserInput {
  const Tokens& tokens;
  const Dialect& dialect;
  const SourceLimits& limits;
};

class ParserBase : public antlr4::Parser {
 public:
  using Parser::Parser;

  // Calls the grammar's start rule. After each fault it calls `resume` further on, only to find
  // more faults. Returns whether there was none.
  bool run(const ParserInput& input, Diagnostics& diagnostics, llvm::function_ref<void()> start,
           llvm::function_ref<void()> resume);

  void enterRule(antlr4::ParserRuleContext* context, size_t state, size_t rule) override;
  // Not virtual, but the generated code finds it here first.
  void exitRule();  // NOLINT(readability-identifier-naming)

  // For the predicates of the grammars.
  Cursor here() { return at(getCurrentToken()); }
  Cursor at(const antlr4::Token* token) const { return {input_->tokens, token->getTokenIndex()}; }

 private:
  class Strategy;

  void attach(const ParserInput& input);
  // The type that the next token has as a keyword, if it is a name and can be one; else 0.
  size_t keyword_type();
  void settle_keyword();
  void retype(size_t type);

  std::optional<ParserInput> input_;
  std::vector<size_t> keyword_types_;  // by token
  size_t name_type_ = 0;
  size_t word_type_ = 0;
  std::vector<bool> rule_nests_;
  uint32_t depth_ = 0;
  antlr4::atn::PredictionContextCache unused_cache_;
  std::unique_ptr<antlr4::TokenSource> source_;
  std::unique_ptr<antlr4::TokenStream> stream_;
};

}  // namespace asmc::syntax
