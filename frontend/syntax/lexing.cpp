#include "frontend/syntax/lexing.h"

#include <algorithm>
#include <vector>

#include "Token.h"
#include "misc/Interval.h"

namespace asmc::syntax {
namespace {

constexpr unsigned char kDelete = 0x7F;
constexpr uint32_t kTabWidth = 4;

uint32_t indent_of(std::string_view line) {
  uint32_t columns = 0;
  for (const char blank : line.substr(0, line.find_first_not_of(" \t"))) {
    columns += blank == '\t' ? kTabWidth - columns % kTabWidth : 1;
  }
  return columns;
}

std::vector<TokenKind> kinds_by_type(const antlr4::dfa::Vocabulary& vocabulary) {
  std::vector<TokenKind> kinds;
  for (size_t type = 0; type <= vocabulary.getMaxTokenType(); ++type) {
    const TokenClass* found = token_class(vocabulary, type);
    kinds.push_back(found ? found->kind : TokenKind::Fixed);
  }
  return kinds;
}

}  // namespace

size_t ByteStream::LA(ssize_t offset) {
  const size_t index = index_ + offset - (offset > 0 ? 1 : 0);
  if (index >= text_.size()) return antlr4::IntStream::EOF;
  return std::min(static_cast<unsigned char>(text_[index]), kDelete);
}

std::string ByteStream::getText(const antlr4::misc::Interval& interval) {
  return std::string(text_.substr(std::min<size_t>(interval.a, text_.size()), interval.length()));
}

const TokenClass* token_class(const antlr4::dfa::Vocabulary& vocabulary, size_t type) {
  const std::string symbol(vocabulary.getSymbolicName(type));
  for (const TokenClass& candidate : kTokenClasses) {
    if (candidate.symbol == symbol) return &candidate;
  }
  return nullptr;
}

Tokens read_tokens(antlr4::Lexer& lexer, Span span, std::string_view text) {
  const FileId file = span.file;
  const std::vector<TokenKind> kinds = kinds_by_type(lexer.getVocabulary());
  Tokens tokens;
  Token token{.span = {file, span.begin, span.begin}};
  // All that follows an open comment is inside it.
  while (token.kind != TokenKind::OpenComment) {
    const auto lexed = lexer.nextToken();
    if (lexed->getType() == antlr4::Token::EOF) break;
    token.kind = kinds[lexed->getType()];
    token.span = {file, static_cast<uint32_t>(lexed->getStartIndex()),
                  static_cast<uint32_t>(lexed->getStopIndex() + 1)};
    token.text = text.substr(token.span.begin, token.span.end - token.span.begin);
    token.starts_line = lexed->getLine() != token.line;
    token.line = static_cast<uint32_t>(lexed->getLine());
    if (token.starts_line) {
      token.indent = indent_of(text.substr(token.span.begin - lexed->getCharPositionInLine()));
    }
    tokens.push_back(token);
  }
  // What is missing at the end is shown right after the last token.
  tokens.push_back({.span = {file, token.span.end, token.span.end}, .line = token.line});
  return tokens;
}

}  // namespace asmc::syntax
