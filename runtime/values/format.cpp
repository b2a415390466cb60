// Writes values out. All this is cold beside append_formatted.cpp.
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <charconv>
#include <cmath>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

#include "runtime/values/texts.h"
#include "runtime/values/walk.h"
#include "support/utf8.h"

namespace asmc::rt {
namespace {

/// How a language writes one kind of collection.
struct Brackets {
  const char* open;
  const char* close;
  const char* empty;
};

Brackets brackets_of(Kind kind, Dialect dialect) {
  const bool coreasm = dialect == Dialect::CoreAsm;
  switch (kind) {
    case Kind::Tuple:
      return {"(", ")", "()"};
    case Kind::Set:
      return {"{", "}", "{}"};
    case Kind::Universe:
      return brackets_of(coreasm ? Kind::List : Kind::Set, dialect);
    case Kind::Bag:
      return coreasm ? Brackets{"<<", ">>", "<<>>"} : Brackets{"<", ">", "<>"};
    case Kind::Map:
      return {"{", "}", coreasm ? "{ -> }" : "{->}"};
    default:
      return {"[", "]", "[]"};
  }
}

class Printer {
 public:
  Printer(const ModelInfo& model, Quoting quoting) : model_(model), quoting_(quoting) {}

  std::string print(const Value& root) && {
    walk(
        root, [this](const Value& value, Position position) { return enter(value, position); },
        [this](const Value&) { write(open_.pop().close); });
    return std::move(text_);
  }

 private:
  /// A collection that is being written.
  struct Open {
    const char* close;
    const char* separator;
    /// Its first item has been written in front of the bracket.
    bool has_tag;
  };

  bool is_coreasm() const { return model_.dialect == Dialect::CoreAsm; }

  bool enter(const Value& value, Position position) {
    if (position.parent != nullptr) {
      const Open parent = open_.top();
      if (parent.has_tag && position.index == 0) return false;
      if (position.index > (parent.has_tag ? 1 : 0)) write(parent.separator);
    }
    if (!value.holds_items() || value.kind() == Kind::Closure) {
      write_scalar(value.holds_items() ? items(value)[0] : value);
      return false;
    }
    const Brackets brackets = brackets_of(value.kind(), model_.dialect);
    if (items(value).empty()) {
      write(brackets.empty);
      return false;
    }
    if (position.parent != nullptr && position.parent->kind() == Kind::Map) {
      open_.push({"", "->", false});
    } else if (quoting_ == Quoting::Quoted && is_constructed(value)) {
      write_element(items(value).word_at(0));
      write("(");
      open_.push({")", ", ", true});
    } else {
      write(brackets.open);
      open_.push({brackets.close, is_coreasm() ? ", " : ",", false});
    }
    return true;
  }

  /// Whether it is a tag, and as many fields as that takes.
  bool is_constructed(const Value& value) const {
    const Word tag = items(value).word_at(0);
    if (value.kind() != Kind::List || !tag.has(Word::Tag::Element) ||
        tag.family() >= model_.families.size()) {
      return false;
    }
    const std::uint32_t type = model_.families[tag.family()].data_type;
    return type != kNone && tag.index() < model_.types[type].variants.size() &&
           model_.types[type].variants[tag.index()].size() + 1 == items(value).size();
  }

  void write_scalar(const Value& value) {
    const Word word = value.word();
    switch (value.kind()) {
      case Kind::Bool:
        return write(word.is_true() ? "true" : "false");
      case Kind::Integer:
        return write_integer(value.integer());
      case Kind::Real:
        return write_real(word.real());
      case Kind::Element:
        return write_element(word);
      case Kind::Code:
        return write_code(word);
      case Kind::Char: {
        std::string character;
        append_utf8(character, word.index());
        return write_text(character, '\'');
      }
      case Kind::Complex:
        return write_complex(complex_of(value));
      case Kind::String:
        return write_text(string_view_of(value), '"');
      case Kind::Range:
        return write_range(range_of(value));
      default:
        return write("undef");
    }
  }

  [[gnu::noinline]] void write(std::string_view text) { text_ += text; }

  void write_integer(std::int64_t number) {
    const auto bits = static_cast<std::uint64_t>(number);
    if (number < 0) write("-");
    write(digits_of(number < 0 ? -bits : bits));
  }

  void write_real(double number) {
    constexpr double kIntegerLimit = 0x1p63;
    const bool whole =
        number == std::floor(number) && number >= -kIntegerLimit && number < kIntegerLimit;
    if (whole && is_coreasm()) return write_integer(static_cast<std::int64_t>(number));
    write(format_double(number));
  }

  void write_complex(Complex number) {
    write(format_double(number.real));
    write(number.imaginary < 0 ? "-i" : "+i");
    write(format_double(std::abs(number.imaginary)));
  }

  void write_range(Range range) {
    write(joined({format_double(range.first), "..", format_double(range.last)}));
    if (range.step != 1) write(joined({":", format_double(range.step)}));
  }

  void write_element(Word element) {
    constexpr FamilyInfo kForeign{"Element", {}};
    const bool known = element.family() < model_.families.size();
    const FamilyInfo& family = known ? model_.families[element.family()] : kForeign;
    if (element.index() < family.named.size()) return write(family.named[element.index()]);
    write(is_coreasm() ? "Element" : family.name);
    if (!is_coreasm()) write("!");
    // CoreASM does not name the family, so each is given its own run of numbers.
    const std::uint64_t first = is_coreasm() ? std::uint64_t{element.family()} * 1'000'000 + 1 : 1;
    write(digits_of(first + element.index() - family.named.size()));
  }

  void write_code(Word code) {
    const bool known = code.index() < model_.codes.size();
    switch (known ? model_.codes[code.index()].kind : CodeKind::Function) {
      case CodeKind::Rule:
        write(is_coreasm() ? "@" : "");
        return write(model_.codes[code.index()].name);
      case CodeKind::Function:
        return write("function-element");
      case CodeKind::Background:
        return write("background-element");
    }
  }

  void write_text(std::string_view text, char quote) {
    if (quoting_ == Quoting::Bare) return write(text);
    constexpr std::string_view kEscaped = "\n\t\r\\";
    constexpr std::string_view kEscapes = "ntr\\";
    write({&quote, 1});
    for (const char character : text) {
      const std::size_t escape = kEscaped.find(character);
      if (escape != std::string_view::npos || character == quote) write("\\");
      write({escape != std::string_view::npos ? &kEscapes[escape] : &character, 1});
    }
    write({&quote, 1});
  }

  const ModelInfo& model_;
  Quoting quoting_;
  std::string text_;
  FrameStack<Open> open_;
};

}  // namespace

std::string format(const Value& value, const ModelInfo& model, Quoting quoting) {
  return Printer(model, quoting).print(value);
}

std::string format_double(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number < 0 ? "-Infinity" : "Infinity";
  const double size = std::abs(number);
  const bool is_fixed = size == 0 || (size >= 1e-3 && size < 1e7);
  char buffer[32];
  const auto style = is_fixed ? std::chars_format::fixed : std::chars_format::scientific;
  const std::string_view text(buffer, std::to_chars(buffer, std::end(buffer), number, style).ptr);
  const std::string_view digits = text.substr(0, text.find('e'));
  const char* fraction = digits.find('.') == std::string_view::npos ? ".0" : "";
  if (is_fixed) return joined({digits, fraction});
  // It has a sign and at least two digits, and is not 0.
  const std::string_view exponent = text.substr(digits.size() + 1);
  return joined({digits, fraction, exponent[0] == '-' ? "E-" : "E",
                 exponent.substr(exponent[1] == '0' ? 2 : 1)});
}

[[gnu::noinline]] std::string joined(std::initializer_list<std::string_view> pieces) {
  std::string text;
  for (const std::string_view piece : pieces) text += piece;
  return text;
}

[[gnu::noinline]] std::string digits_of(std::uint64_t number) { return std::to_string(number); }

}  // namespace asmc::rt
