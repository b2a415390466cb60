#include "tools/runner/formats/json.h"

#include <algorithm>
#include <charconv>

#include "support/utf8.h"
#include "tools/runner/formats/text.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kDeepest = 100'000;
constexpr std::string_view kEscaped = "\"\\\n\r\t\b\f/'";
constexpr std::string_view kEscapes = "\"\\nrtbf/'";

bool is_digit(char character) { return character >= '0' && character <= '9'; }

bool continues_word(std::string_view rest) {
  const char character = rest.front();
  return is_digit(character) || (character >= 'a' && character <= 'z') ||
         (character >= 'A' && character <= 'Z') ||
         (std::string_view("_.+-!").find(character) != std::string_view::npos &&
          !rest.starts_with("->"));
}

void read_members(Scanner& scanner, Json& object) {
  do {
    if (!scanner.take("\"")) scanner.refuse("a key in double quotes");
    object.keys.push_back(scanner.take_string('"'));
    scanner.expect(":");
    object.items.push_back(read_json(scanner));
  } while (scanner.take(","));
  scanner.expect("}");
}

void read_items(Scanner& scanner, Json& array) {
  do {
    array.items.push_back(read_json(scanner));
  } while (scanner.take(","));
  scanner.expect("]");
}

}  // namespace

const Json* Json::member(std::string_view key) const {
  const auto found = std::ranges::find(keys, key);
  return found == keys.end() ? nullptr : &items[static_cast<std::size_t>(found - keys.begin())];
}

Scanner::Nesting::Nesting(Scanner& scanner) : scanner_(scanner) {
  if (scanner.depth_ == kDeepest) {
    throw MalformedText("brackets are nested more than " + grouped(kDeepest) + " deep");
  }
  ++scanner.depth_;
}

bool Scanner::at_end() {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  while (!rest_.empty()) {
    const char next = rest_.front();
    if (next != ' ' && next != '\t' && next != '\n' && !rest_.starts_with(kNoBreakSpace)) break;
    if (take_code_point(rest_) == '\n') ++line_;
  }
  return rest_.empty();
}

bool Scanner::looks_at(std::string_view token) { return !at_end() && rest_.starts_with(token); }

bool Scanner::take(std::string_view token) {
  if (!looks_at(token)) return false;
  rest_.remove_prefix(token.size());
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!take(token)) refuse("'" + std::string(token) + "'");
}

std::string_view Scanner::take_word() {
  if (at_end()) return {};
  const std::string_view start = rest_;
  while (!rest_.empty() && continues_word(rest_)) rest_.remove_prefix(1);
  return start.substr(0, start.size() - rest_.size());
}

void Scanner::refuse(std::string_view expected) {
  std::string found = "nothing more";
  if (!at_end()) {
    std::string_view rest = rest_;
    const char32_t next = take_code_point(rest);
    const bool is_typographic = next >= U'\u2018' && next <= U'\u201E';
    found = is_typographic ? "the typographic quote " : "";
    found += next < ' ' ? "a control character"
                        : "'" + std::string(rest_.substr(0, rest_.size() - rest.size())) + "'";
  }
  throw MalformedText("expected " + std::string(expected) + ", but found " + found);
}

std::string Scanner::take_string(char quote) {
  std::string text;
  while (!rest_.empty() && rest_.front() != '\n') {
    const char next = rest_.front();
    rest_.remove_prefix(1);
    if (next == quote) return text;
    if (next == '\\') {
      append_utf8(text, take_escape());
    } else {
      text += next;
    }
  }
  throw MalformedText("a string is not closed on its line");
}

char32_t Scanner::take_escape() {
  if (!rest_.starts_with('u')) {
    const std::size_t index = rest_.empty() ? std::string_view::npos : kEscapes.find(rest_.front());
    if (index == std::string_view::npos)
      refuse(R"(an escape such as \n or \\ after the backslash)");
    rest_.remove_prefix(1);
    return static_cast<char32_t>(kEscaped[index]);
  }
  const char16_t first = take_hex_unit();
  if (!is_surrogate(first) || !rest_.starts_with("\\u")) return first;
  const std::string_view after_first = rest_;
  rest_.remove_prefix(1);
  const char16_t pair[] = {first, take_hex_unit()};
  std::u16string_view units(pair, 2);
  const char32_t code = take_code_point(units);
  if (!units.empty()) rest_ = after_first;
  return code;
}

char16_t Scanner::take_hex_unit() {
  const std::string_view digits = rest_.substr(1, 4);
  std::uint16_t unit = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr;
  if (end - digits.data() != 4) throw MalformedText("\\u needs four hexadecimal digits");
  rest_.remove_prefix(5);
  return unit;
}

Json read_json(Scanner& scanner) {
  const Scanner::Nesting nesting(scanner);
  if (scanner.take("\"")) return {Json::Type::String, scanner.take_string('"')};
  if (scanner.take("{")) {
    Json object{Json::Type::Object};
    if (!scanner.take("}")) read_members(scanner, object);
    return object;
  }
  if (scanner.take("[")) {
    Json array{Json::Type::Array};
    if (!scanner.take("]")) read_items(scanner, array);
    return array;
  }
  const std::string word(scanner.take_word());
  if (word.empty()) scanner.refuse("a JSON value");
  if (word == "null") return {Json::Type::Null, word};
  if (word == "true" || word == "false") return {Json::Type::Boolean, word};
  const bool is_pythons_number = word == "NaN" || word == "Infinity";
  if (word[0] == '-' || is_digit(word[0]) || is_pythons_number) return {Json::Type::Number, word};
  throw MalformedText("expected a JSON value, but found '" + word + "'");
}

}  // namespace asmc::rt
