// Values as they are typed at a terminal or listed in an .env file.
#include <algorithm>
#include <utility>

#include "tools/runner/formats/json.h"

namespace asmc::rt {
namespace {

Json tagged(std::string tag, Json content) {
  Json object{.type = Json::Type::Object, .keys = {std::move(tag)}};
  object.items.push_back(std::move(content));
  return object;
}

Json opened_by(char opener, Json json) {
  json.opener = opener;
  return json;
}

Json read_until(Scanner& scanner, std::string_view closing) {
  Json list{Json::Type::Array};
  if (scanner.take(closing)) return list;
  do {
    list.items.push_back(read_literal(scanner));
  } while (scanner.take(","));
  scanner.expect(closing);
  return list;
}

Json read_set_or_map(Scanner& scanner) {
  Json list{Json::Type::Array};
  if (scanner.take("}")) return tagged("#set", std::move(list));
  bool is_map = scanner.take("->");
  for (bool more = !is_map; more; more = scanner.take(",")) {
    Json item = read_literal(scanner);
    if (list.items.empty()) is_map = scanner.looks_at("->");
    if (is_map) {
      scanner.expect("->");
      Json pair{Json::Type::Array};
      pair.items.push_back(std::move(item));
      pair.items.push_back(read_literal(scanner));
      item = std::move(pair);
    }
    list.items.push_back(std::move(item));
  }
  scanner.expect("}");
  return tagged(is_map ? "#map" : "#set", std::move(list));
}

/// Spreadsheets write TRUE.
bool is_word(std::string_view word, std::string_view lower_case) {
  return std::ranges::equal(word, lower_case,
                            [](char left, char right) { return (left | ' ') == right; });
}

Json read_word(Scanner& scanner) {
  std::string_view word = scanner.take_word();
  if (word.empty()) scanner.refuse("a value");
  if (word == "undef") return {Json::Type::Null};
  if (is_word(word, "true") || is_word(word, "false")) {
    return {Json::Type::Boolean, std::string(word)};
  }
  if (std::string_view("+-.0123456789").find(word.front()) != std::string_view::npos) {
    if (word.starts_with('+')) word.remove_prefix(1);
    if (word.ends_with('n')) word.remove_suffix(1);
    return {Json::Type::Number, std::string(word)};
  }
  Json name{Json::Type::String, std::string(word)};
  if (scanner.take("(")) {
    Json data = read_until(scanner, ")");
    data.items.insert(data.items.begin(), std::move(name));
    return opened_by('(', std::move(data));
  }
  return word.find('!') == std::string_view::npos ? name : tagged("#fresh", std::move(name));
}

}  // namespace

Json read_literal(Scanner& scanner) {
  const Scanner::Nesting nesting(scanner);
  if (scanner.take("\"")) return opened_by('"', {Json::Type::String, scanner.take_string('"')});
  if (scanner.take("'")) return {Json::Type::String, scanner.take_string('\'')};
  if (scanner.take("[")) return read_until(scanner, "]");
  if (scanner.take("(")) return tagged("#tup", read_until(scanner, ")"));
  if (scanner.take("<")) return tagged("#bag", opened_by('<', read_until(scanner, ">")));
  if (scanner.take("{")) return read_set_or_map(scanner);
  return read_word(scanner);
}

}  // namespace asmc::rt
