#include "tools/runner/inputs/bounds.h"

#include <asmc/collections.h>
#include <asmc/machine.h>

#include <algorithm>
#include <cmath>

#include "tools/runner/formats/text.h"
#include "tools/runner/formats/value_text.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

/// A double has this many equally spaced values below 1.
constexpr std::uint64_t kFractions = std::uint64_t{1} << 53U;

std::optional<std::int64_t> whole_number(std::string_view text) {
  return number_in<std::int64_t>(whole_digits(trim(text)));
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
    } else if (std::string_view("([{").find(character) != std::string_view::npos ||
               text.substr(index).starts_with("<<")) {
      ++depth;
    } else if (std::string_view(")]}").find(character) != std::string_view::npos ||
               (depth > 0 && text.substr(index).starts_with(">>"))) {
      --depth;
    } else if (character == ',' && depth == 0) {
      parts.push_back(text.substr(start, index - start));
      start = index + 1;
    }
  }
  parts.push_back(text.substr(start));
  return parts;
}

/// The types that a bound may name for an input. AsmetaL's domains are bounded only as a whole.
std::vector<std::uint32_t> boundable_types(const FunctionInfo& input, const ModelInfo& model) {
  if (model.dialect == Dialect::AsmetaL) return {input.result};
  return types_within(model, input.result);
}

void apply_bound(const std::string& bound, const ModelInfo& model, std::uint64_t widest_range,
                 std::vector<Bound>& by_function, std::vector<Bound>& by_type) {
  const std::size_t equals = bound.find('=');
  if (equals == std::string::npos) throw MalformedText("expected NAME=VALUES, as in speed=0..3");
  const std::string name(trim(std::string_view(bound).substr(0, equals)));
  const std::string_view values = std::string_view(bound).substr(equals + 1);
  std::vector<std::string> known;
  for (std::size_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (!is_input(info)) continue;
    if (known.emplace_back(info.name) == name) {
      by_function[function] = Bound(values, info.result, model, widest_range);
      continue;
    }
    for (const std::uint32_t type : boundable_types(info, model)) {
      if (known.emplace_back(model.types[type].name) != name) continue;
      by_type[type] = Bound(values, type, model, widest_range);
    }
  }
  if (std::ranges::find(known, name) == known.end()) {
    throw MalformedText("no input has the name or the domain '" + name + "'" +
                        suggestion(name, known));
  }
}

}  // namespace

Bound::Bound(std::string_view text, std::uint32_t type, const ModelInfo& model,
             std::uint64_t widest_range)
    : model_(&model), type_(type) {
  for (const std::string_view item : split_values(text)) {
    const Part& part = parts_.emplace_back(read_part(trim(item), widest_range));
    // What does not fit the type is refused now, and not in the midst of a run.
    value_of(part, 0);
    value_of(part, part.count - 1);
  }
}

Bound::Part Bound::read_part(std::string_view text, std::uint64_t widest_range) const {
  Part part;
  // A string without quotes may well be 12:30.
  const bool is_bare_string =
      model_->types[type_].kind == TypeKind::String && !text.starts_with('"');
  if (const std::size_t colon = text.rfind(':'); colon < text.size() && !is_bare_string) {
    if (const auto weight = number_in<double>(trim(text.substr(colon + 1)))) {
      if (!std::isnormal(*weight) || *weight < 0) throw MalformedText("a weight must be above 0");
      part.weight = *weight;
      text = text.substr(0, colon);
    }
  }
  part.text = text;
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) return part;
  const auto first = whole_number(text.substr(0, dots));
  const auto last = whole_number(text.substr(dots + 2));
  if (!first || !last) return part;
  const auto span = static_cast<std::uint64_t>(*last) - static_cast<std::uint64_t>(*first);
  if (*first > *last || span >= widest_range) {
    throw MalformedText("a range must have from 1 to " + counted(widest_range, "member"));
  }
  part.first = first;
  part.count = span + 1;
  return part;
}

Value Bound::value_of(const Part& part, std::uint64_t index) const {
  if (!part.first) return value_from_line(part.text, type_, *model_);
  const auto member = static_cast<std::int64_t>(static_cast<std::uint64_t>(*part.first) + index);
  return value_from_line(std::to_string(member), type_, *model_);
}

Value Bound::draw(Machine& machine, Weights weights) const {
  const auto share_of = [&](const Part& part) {
    return static_cast<double>(part.count) * (weights == Weights::Heeded ? part.weight : 1);
  };
  double point = 0;
  for (const Part& part : parts_) point += share_of(part);
  point *=
      static_cast<double>(machine.choose(parts_.size() > 1 ? kFractions : 1, kNoSite)) / kFractions;
  auto part = parts_.begin();
  for (; part + 1 != parts_.end() && point >= share_of(*part); ++part) point -= share_of(*part);
  return value_of(*part, machine.choose(part->count, kNoSite));
}

std::vector<Value> values_of(const Bound& bound) {
  Builder values;
  for (const Bound::Part& part : bound.parts_) {
    for (std::uint64_t index = 0; index < part.count; ++index) {
      values.push(bound.value_of(part, index));
    }
  }
  const Value set = values.finish(Kind::Set);
  return {flat_items(set).begin(), flat_items(set).end()};
}

InputBounds input_bounds(const std::vector<std::string>& bounds, const ModelInfo& model,
                         std::uint64_t widest_range) {
  InputBounds all;
  all.by_function.resize(model.functions.size());
  all.by_type.resize(model.types.size());
  for (const std::string& bound : bounds) {
    try {
      apply_bound(bound, model, widest_range, all.by_function, all.by_type);
    } catch (const MalformedText& error) {
      throw UsageError("--bound " + bound + ": " + error.what());
    }
  }
  // A bound on a function overrides one on its domain.
  for (std::size_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (is_input(info) && all[function].empty())
      all.by_function[function] = all.by_type[info.result];
  }
  if (model.dialect == Dialect::AsmetaL) all.by_type.clear();
  return all;
}

}  // namespace asmc::rt
