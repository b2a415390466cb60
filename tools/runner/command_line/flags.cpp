#include "tools/runner/command_line/flags.h"

#include <algorithm>
#include <optional>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kHelpColumn = 26;

std::string quoted(std::string_view text) { return "'" + std::string(text) + "'"; }

std::optional<std::uint64_t> number_value(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '_');
  // Without an exponent, a point may have been meant to group thousands, as in 1.000.
  if (digits.find('.') < digits.size() && digits.find_first_of("eE") == std::string::npos) {
    return std::nullopt;
  }
  return number_in<std::uint64_t>(whole_digits(digits));
}

}  // namespace

void Flags::add(std::string name, std::string placeholder, std::string help, Action action) {
  flags_.push_back({std::move(name), std::move(placeholder), std::move(help), std::move(action)});
}

void Flags::add_switch(std::string name, std::string help, bool& target) {
  add(std::move(name), "", std::move(help), [&target](std::string_view) { target = true; });
}

void Flags::add_text(std::string name, std::string placeholder, std::string help,
                     std::string& target) {
  add(std::move(name), std::move(placeholder), std::move(help), [&target](std::string_view value) {
    if (value.empty()) throw UsageError("the value is empty");
    target = value;
  });
}

void Flags::add_names(std::string name, std::string help, std::vector<std::string>& target) {
  add(std::move(name), "NAME,...", std::move(help), [&target](std::string_view names) {
    for (std::size_t start = 0; start <= names.size();) {
      const std::size_t end = std::min(names.find(',', start), names.size());
      target.emplace_back(trim(names.substr(start, end - start)));
      start = end + 1;
    }
  });
}

void Flags::add_word(std::string name, std::string help, const std::vector<std::string>& words,
                     std::function<void(std::size_t)> pick) {
  std::string listed;
  for (const std::string& word : words) listed += (listed.empty() ? "" : "|") + word;
  add(std::move(name), listed, std::move(help),
      [words, listed, pick = std::move(pick)](std::string_view value) {
        const auto found = std::ranges::find(words, value);
        if (found == words.end()) throw UsageError("expected " + listed + ", not " + quoted(value));
        pick(static_cast<std::size_t>(found - words.begin()));
      });
}

void Flags::keep_only(const std::vector<std::string_view>& beginnings) {
  std::erase_if(flags_, [&](const Flag& flag) {
    return std::ranges::none_of(beginnings,
                                [&](std::string_view text) { return flag.name.starts_with(text); });
  });
}

const Flags::Flag& Flags::find(std::string_view name) const {
  const auto found = std::ranges::find(flags_, name, &Flag::name);
  if (found != flags_.end()) return *found;
  std::vector<std::string> names;
  names.reserve(flags_.size());
  for (const Flag& flag : flags_) names.push_back(flag.name);
  const std::string hint = suggestion(name, names);
  throw UsageError((name.starts_with('-') ? "unknown flag " : "unexpected argument ") +
                   quoted(name) + (hint.empty() ? "; --help lists the flags" : hint));
}

bool Flags::parse(std::span<char* const> arguments) const {
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const std::string_view argument = arguments[index];
    if (argument == "--help" || argument == "-h") return false;
    const auto operands =
        std::ranges::find_if(flags_, [](const Flag& flag) { return !flag.name.starts_with('-'); });
    if (operands != flags_.end() && (argument == "-" || !argument.starts_with('-'))) {
      operands->action(argument);
      continue;
    }
    const std::size_t equals = argument.find('=');
    const Flag& flag = find(argument.substr(0, equals));
    std::string_view value;
    if (equals != std::string_view::npos) {
      if (flag.placeholder.empty()) throw UsageError(flag.name + " takes no value");
      value = argument.substr(equals + 1);
    } else if (!flag.placeholder.empty()) {
      if (++index == arguments.size() || std::string_view(arguments[index]).starts_with("--")) {
        throw UsageError(flag.name + " needs a value: " + flag.placeholder);
      }
      value = arguments[index];
    }
    try {
      flag.action(value);
    } catch (const UsageError& error) {
      throw UsageError(flag.name + ": " + error.what());
    }
  }
  return true;
}

std::string Flags::help() const {
  std::string text;
  for (const Flag& flag : flags_) {
    if (flag.help.empty()) continue;
    std::string line = "  " + flag.name + " " + flag.placeholder;
    if (line.size() >= kHelpColumn) {
      text += line + "\n";
      line.clear();
    }
    line.resize(kHelpColumn, ' ');
    text += line + flag.help + "\n";
  }
  return text;
}

std::uint64_t Flags::parse_number(std::string_view text, std::uint64_t least) {
  const std::optional<std::uint64_t> number = number_value(text);
  if (number && *number >= least) return *number;
  throw UsageError("expected a whole number from " + std::to_string(least) + " up, not " +
                   quoted(text));
}

std::uint64_t Flags::parse_quantity(
    std::string_view text, std::span<const std::pair<std::string_view, std::uint64_t>> units) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  std::optional<std::uint64_t> number = number_value(text.substr(0, end));
  std::string listed;
  for (const auto& [unit, factor] : units) {
    std::int64_t product = 0;
    if (unit == text.substr(end) && number.value_or(0) != 0 &&
        !__builtin_mul_overflow(*number, factor, &product)) {
      return static_cast<std::uint64_t>(product);
    }
    listed += (listed.empty() ? "" : ", ") + std::string(unit);
  }
  throw UsageError("expected a positive whole number and a unit (" + listed + "), not " +
                   quoted(text));
}

std::uint64_t Flags::parse_size(std::string_view text) {
  constexpr std::pair<std::string_view, std::uint64_t> kUnits[] = {
      {"", 1}, {"K", 1U << 10U}, {"M", 1U << 20U}, {"G", 1U << 30U}};
  return parse_quantity(text, kUnits);
}

}  // namespace asmc::rt
