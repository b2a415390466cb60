// Every character and class is written out as ranges, so none of RE2's own readings comes into
// play.
#include "support/regex/java_syntax.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>

#include "support/regex/character_class.h"

namespace asmc::java_regex {
namespace {

constexpr std::size_t kDeepestNesting = 200;
constexpr std::size_t kMostRepeats = 1000;
constexpr char32_t kEnd = 0xFFFF'FFFF;
constexpr std::u32string_view kVerticalSpace = U"\n\r\x85\x85\x2028\x2029";
constexpr std::pair<char32_t, std::u32string_view> kPredefinedClasses[] = {
    {'d', U"09"},
    {'s', U"  \t\r"},
    {'w', U"azAZ09__"},
    {'v', kVerticalSpace},
    {'h',
     U"  \t\t\xA0\xA0\x1680\x1680\x180E\x180E\x2000\x200A\x202F\x202F\x205F\x205F\x3000\x3000"}};

bool is_one_of(char32_t character, std::u32string_view characters) {
  return characters.find(character) != std::u32string_view::npos;
}
bool is_letter(char32_t character) { return (character | 0x20U) - 'a' < 26; }
bool is_digit(char32_t character) { return character - '0' < 10; }
bool is_surrogate(char32_t character) { return character - 0xD800 < 0x800; }

// As Java does before anything else, turns the text between \Q and \E into escapes.
std::u32string without_quoting(std::u32string_view pattern) {
  std::u32string plain;
  bool is_quoted = false;
  while (!pattern.empty()) {
    std::size_t size = 1;
    if (pattern.starts_with(is_quoted ? U"\\E" : U"\\Q")) {
      is_quoted = !is_quoted;
      size = 2;
    } else if (!is_quoted) {
      size = pattern[0] == '\\' && pattern.size() > 1 ? 2 : 1;
      plain += pattern.substr(0, size);
    } else {
      if (pattern[0] < 0x80 && !is_letter(pattern[0]))
        plain += is_digit(pattern[0]) ? U"\\x3" : U"\\";
      plain += pattern[0];
    }
    pattern.remove_prefix(size);
  }
  return plain;
}

struct Flags {
  bool ignores_case = false;
  bool unix_lines = false;
  bool multiline = false;
  bool dot_all = false;
  bool comments = false;
};

/// A translated part of a pattern.
struct Piece {
  std::string text;
  bool may_be_empty = false;
  bool has_anchor = false;
  bool has_line_break = false;

  void append(const Piece& next) {
    text += next.text;
    has_anchor = has_anchor || next.has_anchor;
    has_line_break = has_line_break || next.has_line_break;
  }
};

class Translator {
 public:
  Translator(std::u32string_view pattern, Use use) : rest_(pattern), use_(use) {}

  Translation translate() && {
    Piece whole = alternatives();
    if (!rest_.empty()) throw Refusal("a ')' closes nothing");
    result_.pattern = std::move(whole.text);
    result_.splits_anywhere = use_ == Use::Split && whole.may_be_empty;
    return std::move(result_);
  }

 private:
  char32_t peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : kEnd; }

  char32_t take() {
    if (rest_.empty()) throw Refusal("it ends too early");
    const char32_t character = rest_.front();
    rest_.remove_prefix(1);
    return character;
  }

  bool skip(std::u32string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  std::u32string_view line_terminators() const {
    return flags_.unix_lines ? U"\n\n" : U"\n\n\r\r\x85\x85\x2028\x2029";
  }

  bool is_at_comment() const { return flags_.comments && is_one_of(peek(), U"# \t\n\v\f\r"); }

  void skip_comments() {
    while (is_at_comment()) {
      if (take() != '#') continue;
      while (!rest_.empty() && !is_one_of(peek(), line_terminators())) take();
    }
  }

  bool is_at_tail() {
    skip_comments();
    return rest_.empty() || (depth_ == 0 && peek() == '|');
  }

  void descend() {
    if (++depth_ > kDeepestNesting) throw Refusal("it is nested too deeply");
  }

  Piece alternatives() {
    Piece all = sequence();
    while (skip(U"|")) {
      const Piece next = sequence();
      all.text += '|';
      all.append(next);
      all.may_be_empty = all.may_be_empty || next.may_be_empty;
    }
    return all;
  }

  Piece sequence() {
    Piece all{.may_be_empty = true};
    for (skip_comments(); !rest_.empty() && !is_one_of(peek(), U"|)"); skip_comments()) {
      std::optional<Piece> next = atom();
      if (!next) continue;
      repeat(*next);
      all.append(*next);
      all.may_be_empty = all.may_be_empty && next->may_be_empty;
    }
    return all;
  }

  /// Nothing for a group that only sets flags.
  std::optional<Piece> atom() {
    switch (const char32_t first = take()) {
      case '(':
        return group();
      case '[':
        return Piece{bracketed().re2_text()};
      case '.':
        return Piece{
            CharacterClass(flags_.dot_all ? U"" : line_terminators()).complement().re2_text()};
      case '^':
        result_.has_line_start = result_.has_line_start || flags_.multiline;
        return anchor(flags_.multiline ? "(?m:^)" : "\\A");
      case '$':
        return end_anchor(flags_.multiline);
      case '\\':
        return escaped_atom();
      default:
        if (is_one_of(first, U"*+?{")) throw Refusal("a quantifier has nothing to repeat");
        return Piece{class_of(first).re2_text()};
    }
  }

  static Piece anchor(std::string text) {
    return {.text = std::move(text), .may_be_empty = true, .has_anchor = true};
  }

  Piece end_anchor(bool is_multiline) {
    if (use_ == Use::MatchWhole && is_at_tail()) return anchor("\\z");
    (is_multiline ? result_.has_line_end : result_.has_early_end) = true;
    return anchor(is_multiline ? "(?m:$)" : "\\z");
  }

  Piece escaped_atom() {
    if (skip(U"A")) return anchor("\\A");
    if (skip(U"z")) return anchor("\\z");
    if (skip(U"Z")) return end_anchor(false);
    if (skip(U"R")) {
      return {.text = "(?:\\r\\n|" + CharacterClass(kVerticalSpace).re2_text() + ")",
              .has_line_break = true};
    }
    if (is_one_of(peek(), U"bB")) {
      result_.has_word_boundary = true;
      return anchor(take() == 'b' ? "\\b" : "\\B");
    }
    return {class_of(escape()).re2_text()};
  }

  std::optional<Piece> group() {
    const Flags outer = flags_;
    if (skip(U"?=") || skip(U"?!") || skip(U"?<=") || skip(U"?<!")) {
      throw Refusal("look-around is not supported");
    }
    if (skip(U"?>")) throw Refusal("atomic groups are not supported");
    if (skip(U"?<")) {
      if (!is_letter(peek())) throw Refusal("the name of a group must begin with a letter");
      while (is_letter(peek()) || is_digit(peek())) take();
      if (!skip(U">")) throw Refusal("the name of a group lacks its '>'");
    } else if (skip(U"?")) {
      read_flags();
      if (take() == ')') return std::nullopt;
    }
    descend();
    Piece inner = alternatives();
    --depth_;
    if (!skip(U")")) throw Refusal("a '(' is never closed");
    flags_ = outer;
    inner.text = "(?:" + inner.text + ")";
    return inner;
  }

  void read_flags() {
    constexpr std::pair<char32_t, bool Flags::*> kFlags[] = {{'i', &Flags::ignores_case},
                                                             {'d', &Flags::unix_lines},
                                                             {'m', &Flags::multiline},
                                                             {'s', &Flags::dot_all},
                                                             {'x', &Flags::comments}};
    for (bool is_on = true; !is_one_of(peek(), U":)");) {
      if (is_on && skip(U"-")) {
        is_on = false;
        continue;
      }
      const auto* flag = std::ranges::find(kFlags, take(), [](auto& row) { return row.first; });
      if (flag == std::end(kFlags)) throw Refusal("only the flags i, d, m, s and x are supported");
      flags_.*flag->second = is_on;
    }
  }

  std::size_t repeat_count() {
    if (!is_digit(peek())) throw Refusal("a '{' must begin a count, or be escaped");
    std::size_t count = 0;
    while (is_digit(peek())) {
      count = count * 10 + (take() - '0');
      if (count > kMostRepeats) throw Refusal("a count above 1000 is not supported");
    }
    return count;
  }

  void repeat(Piece& piece) {
    skip_comments();
    if (!is_one_of(peek(), U"*+?{")) return;
    const char32_t first = take();
    std::string quantifier(1, static_cast<char>(first));
    bool is_optional = first != '+';
    if (first == '{') {
      const std::size_t least = repeat_count();
      is_optional = least == 0;
      quantifier += std::to_string(least);
      if (skip(U",")) quantifier += peek() == '}' ? "," : "," + std::to_string(repeat_count());
      if (!skip(U"}")) throw Refusal("a count lacks its '}'");
      quantifier += '}';
    }
    skip_comments();
    if (skip(U"+")) throw Refusal("possessive quantifiers are not supported");
    if (skip(U"?")) quantifier += '?';
    // Java ends a loop at its first empty round, and RE2 does not.
    if (first != '?' && piece.may_be_empty && (use_ == Use::Split || piece.has_anchor)) {
      throw Refusal("repeating what may be empty is not supported here");
    }
    const bool takes_all = (quantifier == "+" || quantifier == "*") &&
                           piece.text.starts_with("(?:\\r") && is_at_tail();
    if (piece.has_line_break && !takes_all) result_.repeats_line_break = true;
    piece.text = "(?:" + piece.text + ")" + quantifier;
    piece.may_be_empty = piece.may_be_empty || is_optional;
  }

  using Member = std::variant<char32_t, CharacterClass>;

  CharacterClass class_of(const Member& member) const {
    if (const auto* members = std::get_if<CharacterClass>(&member)) return *members;
    return range(std::get<char32_t>(member), std::get<char32_t>(member));
  }

  CharacterClass range(char32_t first, char32_t last) const {
    if (is_surrogate(first) || is_surrogate(last))
      throw Refusal("half a character is not supported");
    if (last < first) throw Refusal("a range of characters runs backwards");
    CharacterClass members;
    members.add(first, last, flags_.ignores_case);
    return members;
  }

  /// After its `[`.
  CharacterClass bracketed() {
    descend();
    const bool is_negated = skip(U"^");
    if (rest_.starts_with(U"&&")) throw Refusal("'&&' needs a class on each side");
    CharacterClass members = united();
    while (skip(U"&&")) {
      if (is_one_of(peek(), U"]&")) throw Refusal("'&&' needs a class on each side");
      members = members.intersection(united(Side::Right));
    }
    take();
    --depth_;
    return is_negated ? members.complement() : members;
  }

  enum class Side : std::uint8_t { Left, Right };

  /// Up to a `]` or a `&&`. A `]` that comes first is a member.
  CharacterClass united(Side side = Side::Left) {
    CharacterClass members;
    bool has_nested = false;
    do {
      if (rest_.empty()) throw Refusal("a '[' is never closed");
      if (skip(U"[")) {
        members.add(bracketed());
        has_nested = true;
      } else if (side == Side::Right && (has_nested || peek() == '&')) {
        // The versions of Java disagree on this.
        throw Refusal("after '&&', put what is to be intersected in one pair of brackets");
      } else {
        members.add(member_or_range());
      }
    } while (peek() != ']' && !rest_.starts_with(U"&&"));
    return members;
  }

  Member member() {
    if (is_at_comment())
      throw Refusal("under the flag x, a blank or '#' in a class must be escaped");
    return skip(U"\\") ? escape() : Member(take());
  }

  CharacterClass member_or_range() {
    // In a range, \v is the one character.
    const Member first = peek(2) == '-' && skip(U"\\v") ? Member(U'\v') : member();
    if (first.index() != 0 || peek() != '-' || is_one_of(peek(1), U"[]")) return class_of(first);
    take();
    const Member last = skip(U"\\v") ? Member(U'\v') : member();
    if (last.index() != 0) throw Refusal("a range of characters cannot end in a class");
    return range(std::get<char32_t>(first), std::get<char32_t>(last));
  }

  /// After its backslash.
  Member escape() {
    const char32_t letter = take();
    if (!is_letter(letter) && !is_digit(letter)) return letter;
    if (const std::size_t index = std::u32string_view(U"tnrfae").find(letter); index < 6) {
      return U"\t\n\r\f\a\x1B"[index];
    }
    const auto signed_class = [&](const CharacterClass& members) {
      return letter < 'a' ? members.complement() : members;
    };
    for (const auto& [name, bounds] : kPredefinedClasses) {
      if (name == (letter | 0x20U)) return signed_class(CharacterClass(bounds));
    }
    if (letter == 'p' || letter == 'P') return signed_class(property());
    if (letter == '0') return octal();
    if (letter == 'x') return hexadecimal();
    if (letter == 'u') return code_units();
    if (letter == 'c' && !is_at_comment()) return static_cast<char32_t>(take() ^ 0x40U);
    if (is_digit(letter) || letter == 'k') throw Refusal("back-references are not supported");
    throw Refusal(std::string("the escape \\") + static_cast<char>(letter) +
                  " is not supported here");
  }

  CharacterClass property() {
    const bool has_braces = skip(U"{");
    std::string name;
    do {
      const char32_t next = take();
      name += next < 0x80 ? static_cast<char>(next) : '?';
    } while (has_braces && !skip(U"}"));
    return CharacterClass::of_property(name, flags_.ignores_case);
  }

  char32_t digits(char32_t base, std::size_t least, std::size_t most) {
    char32_t value = 0;
    for (std::size_t count = 0; count < most; ++count, take()) {
      const char32_t next = peek();
      const char32_t digit = is_digit(next)    ? next - '0'
                             : is_letter(next) ? (next | 0x20U) - 'a' + 10
                                               : base;
      if (digit < base) {
        value = value * base + digit;
      } else if (count < least || is_at_comment()) {
        throw Refusal("an escape lacks a digit");
      } else {
        break;
      }
    }
    return value;
  }

  char32_t octal() { return digits(8, 1, peek() <= '3' ? 3 : 2); }

  char32_t hexadecimal() {
    if (!skip(U"{")) return digits(16, 2, 2);
    const char32_t character = digits(16, 1, 8);
    if (!skip(U"}") || character > 0x10FFFF) throw Refusal("an escape \\x{...} names no character");
    return character;
  }

  char32_t code_units() {
    const char32_t high = digits(16, 4, 4);
    if (high - 0xD800 >= 0x400 || !skip(U"\\u")) return high;
    const char32_t low = digits(16, 4, 4) - 0xDC00;
    return low < 0x400 ? 0x10000 + ((high - 0xD800) << 10U) + low : high;
  }

  std::u32string_view rest_;
  Use use_;
  Flags flags_;
  std::size_t depth_ = 0;
  Translation result_;
};

}  // namespace

void Translation::check_text(std::string_view text) const {
  constexpr std::string_view kRareTerminators[] = {"\r", "\xC2\x85", "\xE2\x80\xA8",
                                                   "\xE2\x80\xA9"};
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const auto ends_with = [&](std::string_view part) { return text.ends_with(part); };
  const auto has_byte_from = [&](unsigned least) {
    return std::ranges::any_of(text, [&](unsigned char byte) { return byte >= least; });
  };
  if (has_word_boundary && has_byte_from(0x80)) {
    throw Refusal("\\b and \\B are supported only for a text in ASCII");
  }
  if (has_early_end && (ends_with("\n") || std::ranges::any_of(kRareTerminators, ends_with))) {
    throw Refusal("this '$' or \\Z is not supported for a text that ends with a line break");
  }
  if ((has_line_start || has_line_end) && std::ranges::any_of(kRareTerminators, has)) {
    throw Refusal("the flag m is supported only for lines that end with \\n");
  }
  if (has_line_start && (text.empty() || ends_with("\n"))) {
    throw Refusal("under the flag m, '^' is not supported for a text whose last line is empty");
  }
  if (repeats_line_break && has("\r\n")) {
    throw Refusal("this repeated \\R is not supported for a text with \\r\\n");
  }
  if (splits_anywhere && has_byte_from(0xF0)) {
    throw Refusal("an empty separator would cut a character beyond U+FFFF in two");
  }
}

Translation translate(std::u32string_view pattern, Use use) {
  const std::u32string plain = without_quoting(pattern);
  return Translator(plain, use).translate();
}

}  // namespace asmc::java_regex
