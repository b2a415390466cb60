#include "frontend/syntax/literals.h"

#include <charconv>
#include <limits>

#include "frontend/diagnostics/syntax.h"
#include "support/utf8.h"

namespace asmc::syntax {
namespace {

std::string_view unquoted(const Token& token) {
  return token.text.substr(1, token.text.size() - 2);
}

double to_double(std::string_view digits) {
  double value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec !=
      std::errc::result_out_of_range) {
    return value;
  }
  const bool below_one = digits.find_first_not_of("-0") == digits.find('.');
  return below_one ? 0 : std::numeric_limits<double>::infinity();
}

void read_number(std::string_view text, ast::NumberLiteral& number) {
  if (text.ends_with('n')) {
    number.form = ast::NumberForm::Natural;
    text.remove_suffix(1);
  } else if (text.find('.') != std::string_view::npos) {
    number.form = ast::NumberForm::Real;
  }
  number.digits = text;
  number.value = to_double(text);
  int64_t integer = 0;
  if (number.form != ast::NumberForm::Real &&
      std::from_chars(text.data(), text.data() + text.size(), integer).ec == std::errc()) {
    number.integer = integer;
  }
}

// "i", "i2.5", "1+i2", "-1-i".
void read_complex(std::string_view text, ast::ComplexLiteral& number) {
  const size_t unit = text.find('i');
  number.real = to_double(text.substr(0, unit));
  number.imaginary = unit + 1 == text.size() ? 1 : to_double(text.substr(unit + 1));
  if (unit != 0 && text[unit - 1] == '-') number.imaginary = -number.imaginary;
}

char escaped(char letter, std::string_view letters, std::string_view meanings) {
  const size_t found = letters.find(letter);
  return found == std::string_view::npos ? letter : meanings[found];
}

// Takes exactly `count` digits off the front of `text`, if they are there.
std::optional<char16_t> take_digits(std::string_view& text, size_t count, int base) {
  uint16_t value = 0;
  if (text.size() < count) return std::nullopt;
  const char* end = text.data() + count;
  if (std::from_chars(text.data(), end, value, base).ptr != end) return std::nullopt;
  text.remove_prefix(count);
  return value;
}

// Takes one of Java's escapes off the front of `text`, which follows a backslash.
std::optional<char16_t> take_java_escape(std::string_view& text) {
  constexpr std::string_view kLetters = "ntbrf\\'\"";
  const char letter = text.front();
  for (size_t count = letter <= '3' ? 3 : 2; count > 0; --count) {
    if (const auto octal = take_digits(text, count, 8)) return octal;
  }
  take_code_point(text);
  if (letter == 'u') return take_digits(text, 4, 16);
  if (kLetters.find(letter) == std::string_view::npos) return std::nullopt;
  return escaped(letter, kLetters, "\n\t\b\r\f\\'\"");
}

std::string decode_java_string(const Token& token, Diagnostics& diagnostics) {
  std::string value;
  for (std::string_view rest = unquoted(token); !rest.empty();) {
    const std::string_view plain = rest.substr(0, rest.find('\\'));
    value += plain;
    rest.remove_prefix(plain.size());

    std::u16string units;  // two escapes in a row may make one character
    while (rest.starts_with('\\')) {
      const std::string_view before = rest;
      rest.remove_prefix(1);
      if (const auto unit = take_java_escape(rest)) {
        units += *unit;
        continue;
      }
      const auto begin =
          token.span.begin + static_cast<uint32_t>(before.data() - token.text.data());
      const auto size = static_cast<uint32_t>(before.size() - rest.size());
      diagnostics
          .report({token.span.file, begin, begin + size}, diag::syntax::kUnknownEscape,
                  before.substr(0, size))
          .hint("a backslash itself is written '\\\\'");
      units += u'?';
    }
    for (std::u16string_view left = units; !left.empty();) {
      const char32_t code = take_code_point(left);
      append_utf8(value, is_surrogate(code) ? kReplacementCharacter : code);
    }
  }
  return value;
}

const ast::Term* build_character(const Token& token, ast::Arena& arena, Diagnostics& diagnostics) {
  auto* literal = arena.make<ast::CharLiteral>(token.span);
  literal->value = decode_java_string(token, diagnostics);
  if (const size_t count = count_characters(literal->value); count != 1) {
    diagnostics.report(token.span, diag::syntax::kNotOneCharacter, count)
        .hint("a string is written in double quotes");
  }
  return literal;
}

}  // namespace

const ast::Term* build_literal(const Token& token, ast::Language language, ast::Arena& arena,
                               Diagnostics& diagnostics) {
  if (token.kind == TokenKind::Number) {
    auto* literal = arena.make<ast::NumberLiteral>(token.span);
    read_number(token.text, *literal);
    return literal;
  }
  if (token.kind == TokenKind::Complex) {
    auto* literal = arena.make<ast::ComplexLiteral>(token.span);
    read_complex(token.text, *literal);
    return literal;
  }
  if (token.kind == TokenKind::String) {
    auto* literal = arena.make<ast::StringLiteral>(token.span);
    literal->value = language == ast::Language::AsmetaL ? decode_java_string(token, diagnostics)
                                                        : decode_coreasm_string(token);
    return literal;
  }
  if (token.kind == TokenKind::Character) return build_character(token, arena, diagnostics);
  if (token.text == "undef") return arena.make<ast::UndefLiteral>(token.span);
  auto* literal = arena.make<ast::BoolLiteral>(token.span);
  literal->value = token.text == "true";
  return literal;
}

std::string decode_coreasm_string(const Token& token) {
  const std::string_view text = unquoted(token);
  std::string value;
  for (size_t i = 0; i < text.size(); ++i) {
    value += text[i] == '\\' ? escaped(text[++i], "ntr", "\n\t\r") : text[i];
  }
  return value;
}

ast::Name path_of(const Token& token) {
  return {std::string(token.kind == TokenKind::String ? unquoted(token) : token.text), token.span};
}

}  // namespace asmc::syntax
