// The tokens of a file, in a form that needs no ANTLR: each language adjusts them between its lexer
// and its parser, and looks ahead in them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "frontend/source.h"

namespace asmc::syntax {

enum class TokenKind : uint8_t {
  Fixed,  // punctuation or a reserved word, which the grammar knows by its text
  Name,   // may turn out to be a keyword where the grammar has one of that text
  DomainName,
  EnumName,
  RuleName,
  Variable,
  Number,
  Complex,
  String,
  Character,
  Text,  // a path, or a name in a scenario
  Word,  // in a grammar only: stands for any name or keyword
  OpenQuote,
  OpenComment,
  Stray,  // no grammar accepts these
  End,
};

struct TokenClass {
  TokenKind kind;
  std::string_view symbol;  // in the grammars
  std::string_view phrase;  // in messages
};

inline constexpr TokenClass kTokenClasses[] = {
    {TokenKind::Name, "NAME", "a name"},
    {TokenKind::DomainName, "DOMAIN", "a domain name"},
    {TokenKind::EnumName, "ENUM", "an enum constant"},
    {TokenKind::RuleName, "RULE", "a rule name"},
    {TokenKind::Variable, "VARIABLE", "a variable"},
    {TokenKind::Number, "NUMBER", "a number"},
    {TokenKind::Complex, "COMPLEX", "a number"},
    {TokenKind::String, "STRING", "a string"},
    {TokenKind::Character, "CHARACTER", "a character"},
    {TokenKind::Text, "TEXT", "a name or path"},
    {TokenKind::Word, "WORD", "a name"},
    {TokenKind::OpenQuote, "OPEN_QUOTE"},
    {TokenKind::OpenComment, "OPEN_COMMENT"},
    {TokenKind::Stray, "STRAY"},
    {TokenKind::End, "EOF", "the end of the file"},
};

struct Token {
  TokenKind kind = TokenKind::End;
  std::string_view text;
  Span span;
  uint32_t line = 0;
  uint32_t indent = 0;  // of its line, in columns
  bool starts_line = false;
  uint32_t closer = 0;  // for an opening bracket, the index of its partner, if it has one

  bool is_word() const;
  // Takes in everything up to the end of `last`.
  void extend_to(const Token& last);
};

// The last one is of kind End.
using Tokens = std::vector<Token>;

// Fills in Token::closer, once no more tokens come or go.
void pair_brackets(Tokens& tokens);

using Words = std::initializer_list<std::string_view>;

// A place among the tokens. Moving off either end gives the End token.
class Cursor {
 public:
  Cursor(const Tokens& tokens, size_t index)
      : tokens_(&tokens), index_(index < tokens.size() ? index : tokens.size() - 1) {}

  const Token& operator*() const { return (*tokens_)[index_]; }
  const Token* operator->() const { return &**this; }
  size_t index() const { return index_; }
  friend bool operator==(Cursor, Cursor) = default;

  Cursor next() const { return {*tokens_, index_ + 1}; }
  Cursor previous() const { return {*tokens_, index_ - 1}; }
  // Like next(), but takes a bracket with all that it holds.
  Cursor over() const;
  // Past a name and its arguments, if it has any.
  Cursor over_application() const { return next().is("(") ? next().over() : next(); }

  bool at_end() const { return is(TokenKind::End); }
  bool is(TokenKind kind) const { return (*this)->kind == kind; }
  bool is(std::string_view text) const { return (*this)->text == text; }
  bool is_any(Words texts) const;
  // Whether it is one of the texts, and not a mere name.
  bool is_fixed(Words texts) const { return is(TokenKind::Fixed) && is_any(texts); }

 private:
  const Tokens* tokens_;
  size_t index_;
};

}  // namespace asmc::syntax
