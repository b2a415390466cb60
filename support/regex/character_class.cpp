#include "support/regex/character_class.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "support/regex/java_syntax.h"

namespace asmc::java_regex {
namespace {

using namespace std::string_view_literals;  // NOLINT(google-build-using-namespace)

constexpr char32_t kLastCharacter = 0x10FFFF;

constexpr std::pair<std::string_view, std::u32string_view> kPosixClasses[] = {
    {"Lower", U"az"},
    {"Upper", U"AZ"},
    {"ASCII", U"\0\x7F"sv},
    {"Alpha", U"azAZ"},
    {"Digit", U"09"},
    {"Alnum", U"azAZ09"},
    {"Punct", U"!/:@[`{~"},
    {"Graph", U"!~"},
    {"Print", U" ~"},
    {"Blank", U"  \t\t"},
    {"Cntrl", U"\0\x1F\x7F\x7F"sv},
    {"XDigit", U"09afAF"},
    {"Space", U"  \t\r"}};

// Not C, which in Java includes what is unassigned.
constexpr std::string_view kCategories[] = {"L",  "Lu", "Ll", "Lt", "Lm", "Lo", "M",  "Mn", "Mc",
                                            "Me", "N",  "Nd", "Nl", "No", "P",  "Pc", "Pd", "Ps",
                                            "Pe", "Pi", "Pf", "Po", "S",  "Sm", "Sc", "Sk", "So",
                                            "Z",  "Zs", "Zl", "Zp", "Cc", "Cf", "Co"};

constexpr std::string_view kScripts[] = {"Latin",    "Greek",      "Cyrillic", "Armenian", "Hebrew",
                                         "Arabic",   "Devanagari", "Thai",     "Georgian", "Hangul",
                                         "Hiragana", "Katakana",   "Han"};

std::string escaped(char32_t character) {
  std::array<char, 8> digits{};
  char* end = std::to_chars(digits.begin(), digits.end(), std::uint32_t{character}, 16).ptr;
  return "\\x{" + std::string(digits.data(), end) + "}";
}

// What RE2 calls a category or a script; empty if the name is neither.
std::string_view unicode_name(std::string_view name) {
  const auto among = [&](const auto& names, std::initializer_list<std::string_view> prefixes) {
    for (const std::string_view prefix : prefixes) {
      if (name.starts_with(prefix) && std::ranges::count(names, name.substr(prefix.size())) != 0) {
        return name.substr(prefix.size());
      }
    }
    return std::string_view();
  };
  if (name == "IsLetter") return "L";
  const std::string_view category = among(kCategories, {"", "Is", "gc=", "general_category="});
  return category.empty() ? among(kScripts, {"Is", "sc=", "script="}) : category;
}

}  // namespace

CharacterClass::CharacterClass(std::u32string_view bounds) {
  for (; !bounds.empty(); bounds.remove_prefix(2)) add(bounds[0], bounds[1]);
}

CharacterClass CharacterClass::of_property(std::string_view name, bool ignores_case) {
  const std::string spelling = "\\p{" + std::string(name) + "}";
  const std::string_view unicode = unicode_name(name);
  // The versions of Java disagree on these.
  if (ignores_case && (name == "Lower" || name == "Upper" || unicode == "Lu" || unicode == "Ll" ||
                       unicode == "Lt")) {
    throw Refusal(spelling + " is not supported where case is ignored");
  }
  for (const auto& [posix, bounds] : kPosixClasses) {
    if (posix == name) return CharacterClass(bounds);
  }
  if (unicode.empty()) throw Refusal("the class " + spelling + " is not supported");
  CharacterClass members;
  members.properties_ = "\\p{" + std::string(unicode) + "}";
  return members;
}

CharacterClass CharacterClass::complement() const {
  if (!properties_.empty()) {
    CharacterClass rest = *this;
    if (ranges_.empty() && std::ranges::count(properties_, '{') == 1) {
      rest.properties_[1] = properties_[1] == 'p' ? 'P' : 'p';
    } else {
      rest.is_negated_ = !is_negated_;
    }
    return rest;
  }
  CharacterClass rest;
  char32_t next = 0;
  for (const auto& [first, last] : sorted_ranges()) {
    if (next < first) rest.add(next, first - 1);
    next = last + 1;
  }
  if (next <= kLastCharacter) rest.add(next, kLastCharacter);
  return rest;
}

CharacterClass CharacterClass::intersection(const CharacterClass& other) const {
  CharacterClass outside;
  outside.add(complement());
  outside.add(other.complement());
  return outside.complement();
}

void CharacterClass::add(char32_t first, char32_t last, bool ignores_case) {
  ranges_.emplace_back(first, last);
  if (!ignores_case) return;
  constexpr char32_t kCaseBit = 'a' - 'A';
  for (const auto& [low, high] : {Range('a', 'z'), Range('A', 'Z')}) {
    if (first > high || last < low) continue;
    ranges_.emplace_back(std::max(first, low) ^ kCaseBit, std::min(last, high) ^ kCaseBit);
  }
}

void CharacterClass::add(const CharacterClass& other) {
  if (is_negated_ || other.is_negated_) {
    throw Refusal("this combination of a Unicode class with other classes is not supported");
  }
  ranges_.insert(ranges_.end(), other.ranges_.begin(), other.ranges_.end());
  properties_ += other.properties_;
}

std::vector<CharacterClass::Range> CharacterClass::sorted_ranges() const {
  std::vector<Range> all = ranges_;
  std::ranges::sort(all);
  std::vector<Range> merged;
  for (const Range& range : all) {
    if (merged.empty() || range.first > merged.back().second + 1) merged.push_back(range);
    merged.back().second = std::max(merged.back().second, range.second);
  }
  return merged;
}

std::string CharacterClass::re2_text() const {
  if (ranges_.empty() && properties_.empty()) return "[^\\x00-" + escaped(kLastCharacter) + "]";
  std::string text = (is_negated_ ? "[^" : "[") + properties_;
  for (const auto& [first, last] : sorted_ranges()) text += escaped(first) + "-" + escaped(last);
  return text + "]";
}

}  // namespace asmc::java_regex
