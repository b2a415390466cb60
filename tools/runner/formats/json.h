// JSON, and the notation in which values are typed, read into one kind of tree.
//
// The runtime ships as source with standalone models, so it uses no JSON library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

struct Json {
  enum class Type : std::uint8_t { Null, Boolean, Number, String, Array, Object };

  Type type = Type::Null;
  /// A string's content, or any other scalar as it was written.
  std::string text;
  std::vector<Json> items;
  /// An object has one for each item.
  std::vector<std::string> keys;
  /// If it was typed: the quote of a string, the `<` of a bag, or the `(` after a tag.
  char opener = 0;

  /// Whether it is a list that was typed as `Tag(...)`.
  bool is_constructor() const { return opener == '('; }
  /// Null if this is no object, or lacks the key.
  const Json* member(std::string_view key) const;
};

/// Says what is wrong with some text. Whoever catches it knows the file.
struct MalformedText : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the readers of both notations are made of.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  /// These skip blanks first.
  bool at_end();
  bool looks_at(std::string_view token);
  bool take(std::string_view token);
  void expect(std::string_view token);
  /// Letters, digits and the other characters of names and numbers; possibly none.
  std::string_view take_word();
  /// After the opening quote: the content, with JSON's escapes decoded.
  std::string take_string(char quote);
  [[noreturn]] void refuse(std::string_view expected);

  /// Counts one level of nesting for as long as it lives.
  class Nesting {
   public:
    explicit Nesting(Scanner& scanner);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --scanner_.depth_; }

   private:
    Scanner& scanner_;
  };

  std::string_view rest() const { return rest_; }
  std::size_t line() const { return line_; }

 private:
  char32_t take_escape();
  char16_t take_hex_unit();

  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t depth_ = 0;
};

Json read_json(Scanner& scanner);

/// A value as a model writes it, such as `(1, {RED})`, as the tree that a trace would have for it.
Json read_literal(Scanner& scanner);

}  // namespace asmc::rt
