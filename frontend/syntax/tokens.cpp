#include "frontend/syntax/tokens.h"

#include <algorithm>

#include "absl/strings/ascii.h"

namespace asmc::syntax {

bool Token::is_word() const {
  return !text.empty() && (absl::ascii_isalpha(text.front()) || text.front() == '_');
}

void Token::extend_to(const Token& last) {
  span = span.to(last.span);
  text = {text.data(), span.end - span.begin};
}

void pair_brackets(Tokens& tokens) {
  std::vector<Token*> open;
  for (Cursor at(tokens, 0); !at.at_end(); at = at.next()) {
    if (at.is_fixed({"(", "[", "{", "<<"})) {
      open.push_back(&tokens[at.index()]);
    } else if (!open.empty() && at.is_fixed({")", "]", "}", ">>"})) {
      // CoreASM's `print x >> file` closes nothing.
      if (at.is(">>") && open.back()->text != "<<") continue;
      open.back()->closer = static_cast<uint32_t>(at.index());
      open.pop_back();
    }
  }
}

Cursor Cursor::over() const {
  return (*this)->closer == 0 ? next() : Cursor(*tokens_, (*this)->closer + size_t{1});
}

bool Cursor::is_any(Words texts) const {
  return std::find(texts.begin(), texts.end(), (*this)->text) != texts.end();
}

}  // namespace asmc::syntax
