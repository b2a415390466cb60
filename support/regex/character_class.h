// Sets of characters, as Java's classes make them and RE2's spell them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace asmc::java_regex {

class CharacterClass {
 public:
  CharacterClass() = default;
  /// From the first and the last character of each range, in turn.
  explicit CharacterClass(std::u32string_view bounds);

  // These three throw a Refusal where RE2 has no way to say it.
  static CharacterClass of_property(std::string_view name, bool ignores_case);
  CharacterClass complement() const;
  CharacterClass intersection(const CharacterClass& other) const;

  void add(char32_t first, char32_t last, bool ignores_case = false);
  void add(const CharacterClass& other);

  std::string re2_text() const;

 private:
  using Range = std::pair<char32_t, char32_t>;

  /// Ascending and apart.
  std::vector<Range> sorted_ranges() const;

  std::vector<Range> ranges_;
  /// Those of Unicode, whose members only RE2 knows, as it spells them.
  std::string properties_;
  /// Only a class with properties needs this.
  bool is_negated_ = false;
};

}  // namespace asmc::java_regex
