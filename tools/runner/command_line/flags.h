// Reads a command line by a table of flags, which also gives the help.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace asmc::rt {

/// Takes `--flag value` and `--flag=value`. Mistakes are thrown as `UsageError`.
class Flags {
 public:
  using Action = std::function<void(std::string_view value)>;

  /// A flag without a placeholder takes no value. A name without dashes stands for the operands.
  void add(std::string name, std::string placeholder, std::string help, Action action);
  void add_switch(std::string name, std::string help, bool& target);
  void add_text(std::string name, std::string placeholder, std::string help, std::string& target);
  /// It takes names with commas between them, and may be repeated.
  void add_names(std::string name, std::string help, std::vector<std::string>& target);

  /// The target may be optional.
  template <class Target>
  void add_number(std::string name, std::string help, Target& target, std::uint64_t least = 0) {
    add(std::move(name), "N", std::move(help),
        [&target, least](std::string_view value) { target = parse_number(value, least); });
  }

  template <class Choice, class Target>
  void add_choice(std::string name, std::string help, Target& target,
                  std::vector<std::pair<std::string, Choice>> choices) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& choice : choices) words.push_back(choice.first);
    add_word(std::move(name), std::move(help), words,
             [&target, choices](std::size_t index) { target = choices[index].second; });
  }

  /// Drops the flags so far whose names begin with none of these.
  void keep_only(const std::vector<std::string_view>& beginnings);

  /// False if `--help` is among the arguments.
  bool parse(std::span<char* const> arguments) const;
  std::string help() const;

  /// Digits, which `_` may group; or the form `5e6`.
  static std::uint64_t parse_number(std::string_view text, std::uint64_t least = 0);
  /// A number and one of the units, each given with its factor.
  static std::uint64_t parse_quantity(
      std::string_view text, std::span<const std::pair<std::string_view, std::uint64_t>> units);
  /// Bytes, with an optional K, M or G.
  static std::uint64_t parse_size(std::string_view text);

 private:
  struct Flag {
    std::string name;
    std::string placeholder;
    std::string help;
    Action action;
  };

  void add_word(std::string name, std::string help, const std::vector<std::string>& words,
                std::function<void(std::size_t)> pick);
  const Flag& find(std::string_view name) const;

  std::vector<Flag> flags_;
};

}  // namespace asmc::rt
