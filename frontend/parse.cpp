// Tells the languages apart. Their parsers are in syntax/.
#include "frontend/parse.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/ascii.h"
#include "frontend/diagnostics/syntax.h"

namespace asmc {
namespace {

void skip_past(std::string_view& text, std::string_view end) {
  const size_t found = text.find(end);
  text.remove_prefix(found == std::string_view::npos ? text.size() : found + end.size());
}

// Takes the next word off the front of `text`, after any blanks and comments.
std::string_view take_word(std::string_view& text) {
  while (!text.empty()) {
    if (text.starts_with("//") || text.starts_with("/*")) {
      const bool to_line_end = text[1] == '/';
      text.remove_prefix(2);
      skip_past(text, to_line_end ? "\n" : "*/");
    } else if (absl::ascii_isspace(text.front())) {
      text.remove_prefix(1);
    } else {
      break;
    }
  }
  const auto in_word = [](char letter) { return absl::ascii_isalnum(letter) || letter == '_'; };
  const std::string_view word(text.begin(), std::find_if_not(text.begin(), text.end(), in_word));
  text.remove_prefix(word.size());
  return word;
}

}  // namespace

ast::Language detect_language(const Sources& sources, FileId file) {
  std::string_view text = sources.text(file);
  const std::string_view first = take_word(text);
  if (first == "asm" || first == "asyncr") return ast::Language::AsmetaL;
  if (first == "CoreASM" || first == "CoreModule" || first == "use") return ast::Language::CoreAsm;
  if (first == "module") {
    take_word(text);
    const std::string_view third = take_word(text);
    if (third == "with" || third == "is") return ast::Language::CoreAsm;
    if (third == "import" || third == "export" || third == "signature")
      return ast::Language::AsmetaL;
  }
  const std::string path = absl::AsciiStrToLower(sources.path(file));
  return path.ends_with(".casm") || path.ends_with(".coreasm") ? ast::Language::CoreAsm
                                                               : ast::Language::AsmetaL;
}

std::unique_ptr<ast::Unit> parse_model(Sources& sources, FileId file, Diagnostics& diagnostics) {
  if (detect_language(sources, file) == ast::Language::AsmetaL)
    return parse_asmetal(sources, file, diagnostics);
  auto unit = parse_coreasm_part(sources, file, {}, diagnostics);
  if (unit && unit->name.empty() && unit->decls.empty()) {
    diagnostics.report({file}, diag::syntax::kExpected, "'CoreASM'", "an empty file");
    return nullptr;
  }
  return unit;
}

}  // namespace asmc
