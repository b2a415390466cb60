#include "runtime/runner/bounds.h"

#include <asmc/codec.h>
#include <asmc/collections.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "runtime/runner/status.h"
#include "runtime/runner/text.h"
#include "runtime/runner/value_text.h"

namespace asmc::rt {
namespace {

std::optional<std::int64_t> whole_number(std::string_view text) {
  return number_in<std::int64_t>(trim(text));
}

/// At the commas that stand outside all brackets and quotes.
std::vector<std::string_view> split_values(std::string_view text) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  int depth = 0;
  bool is_quoted = false;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char character = text[index];
    if (character == '"') is_quoted = !is_quoted;
    if (is_quoted) {
      index += character == '\\' ? 1 : 0;
    } else if (std::string_view("([{").find(character) != std::string_view::npos) {
      ++depth;
    } else if (std::string_view(")]}").find(character) != std::string_view::npos) {
      --depth;
    } else if (character == ',' && depth == 0) {
      parts.push_back(text.substr(start, index - start));
      start = index + 1;
    }
  }
  parts.push_back(text.substr(start));
  return parts;
}

/// Of a value, or of a range of whole numbers.
void add_values(Builder& values, std::string_view text, std::uint32_t type,
                const ModelInfo& model) {
  const std::size_t dots = text.find("..");
  const auto first = whole_number(text.substr(0, dots));
  const auto last =
      dots == std::string_view::npos ? std::nullopt : whole_number(text.substr(dots + 2));
  if (!first || !last) return values.push(value_from_line(text, type, model));
  const auto span = static_cast<std::uint64_t>(*last) - static_cast<std::uint64_t>(*first);
  if (*first > *last || span >= kMostAlternatives) {
    throw MalformedText("a range must have from 1 to " + counted(kMostAlternatives, "member"));
  }
  for (std::int64_t offset = 0; offset <= *last - *first; ++offset) {
    values.push(value_from_line(std::to_string(*first + offset), type, model));
  }
}

std::string encoded_values(std::string_view text, std::uint32_t type, const ModelInfo& model) {
  Builder values;
  for (const std::string_view part : split_values(text)) add_values(values, part, type, model);
  Encoder encoder;
  encoder.write_value(values.finish(Kind::Set));
  return encoder.bytes();
}

/// A bound on a function overrides one on its domain.
void apply_bound(const std::string& bound, const ModelInfo& model, InputBounds& by_function,
                 InputBounds& by_domain) {
  const std::size_t equals = bound.find('=');
  if (equals == std::string::npos) throw MalformedText("expected NAME=VALUES, as in speed=0..3");
  const std::string name(trim(std::string_view(bound).substr(0, equals)));
  std::vector<std::string> known;
  for (std::size_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (!is_input(info)) continue;
    known.insert(known.end(), {info.name, model.types[info.result].name});
    if (name != info.name && name != model.types[info.result].name) continue;
    (name == info.name ? by_function : by_domain)[function] =
        encoded_values(std::string_view(bound).substr(equals + 1), info.result, model);
  }
  if (std::ranges::find(known, name) == known.end()) {
    throw MalformedText("no input has the name or the domain '" + name + "'" +
                        suggestion(name, known));
  }
}

}  // namespace

InputBounds input_bounds(const std::vector<std::string>& bounds, const ModelInfo& model) {
  InputBounds by_function(model.functions.size());
  InputBounds by_domain(model.functions.size());
  for (const std::string& bound : bounds) {
    try {
      apply_bound(bound, model, by_function, by_domain);
    } catch (const MalformedText& error) {
      throw UsageError("--bound " + bound + ": " + error.what());
    }
  }
  for (std::size_t function = 0; function < by_function.size(); ++function) {
    if (by_function[function].empty()) by_function[function] = by_domain[function];
  }
  return by_function;
}

std::vector<Value> values_of(const std::string& bound) {
  if (bound.empty()) return {};
  const Value values = Decoder(bound).read_value();
  return {items(values).begin(), items(values).end()};
}

}  // namespace asmc::rt
