// Runs a generated lexer over a source text.
#pragma once

#include <string>
#include <string_view>

#include "CharStream.h"
#include "Lexer.h"
#include "Vocabulary.h"
#include "frontend/source.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax {

// Feeds a lexer bytes, not characters, so that its indices are offsets into the text. No grammar
// tells one byte above ASCII from another, so they all read as DEL, which ANTLR's tables cover.
class ByteStream final : public antlr4::CharStream {
 public:
  explicit ByteStream(std::string_view text) : text_(text) {}

  void consume() override { ++index_; }
  size_t LA(ssize_t offset) override;
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  size_t index() override { return index_; }
  void seek(size_t index) override { index_ = index; }
  size_t size() override { return text_.size(); }
  std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& interval) override;
  std::string toString() const override { return std::string(text_); }

 private:
  std::string_view text_;
  size_t index_ = 0;
};

// The class of a token type, or null if it stands for one fixed text.
const TokenClass* token_class(const antlr4::dfa::Vocabulary& vocabulary, size_t type);

Tokens read_tokens(antlr4::Lexer& lexer, Span span, std::string_view text);

template <class GeneratedLexer>
Tokens lex(const Sources& sources, Span span) {
  const std::string_view text = sources.text(span.file).substr(0, span.end);
  ByteStream bytes(text);
  GeneratedLexer lexer(&bytes);
  bytes.seek(span.begin);
  return read_tokens(lexer, span, text);
}

template <class GeneratedLexer>
Tokens lex(const Sources& sources, FileId file) {
  return lex<GeneratedLexer>(sources, {file, 0, static_cast<uint32_t>(sources.text(file).size())});
}

}  // namespace asmc::syntax
