#include "tools/verify/speller.h"

#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <limits>
#include <string_view>

namespace asmc::rt::verify {
namespace {

using Text = Speller::Text;

constexpr std::uint32_t kAnyType = 0;
/// Keeps a scenario readable, and the recursion over a value shallow.
constexpr std::size_t kLongestTerm = 2000;

/// Unlike those of `TimeLibrary`, it is no location that a scenario can set.
bool is_library_clock(const FunctionInfo& function) {
  return clock_unit(function.source) && std::string_view(function.name).starts_with("currTime");
}

Text enclose(const char* open, const Text& inner, const char* close) {
  return inner ? Text(open + *inner + close) : Text();
}

// There is no literal with an exponent, nor for an infinity or NaN.
std::string spell_real(double number) {
  if (std::isnan(number)) return "(0.0 / 0.0)";
  if (std::isinf(number)) return number < 0 ? "(-1.0 / 0.0)" : "(1.0 / 0.0)";
  // The smallest double has its last digit at the 324th place.
  char buffer[400];
  const std::string digits(
      buffer, std::to_chars(buffer, std::end(buffer), number, std::chars_format::fixed).ptr);
  return digits.find('.') == std::string::npos ? digits + ".0" : digits;
}

std::string spell_integer(std::int64_t number, const TypeInfo& type) {
  if (number == std::numeric_limits<std::int64_t>::min()) {
    return "(" + std::to_string(number + 1) + " - 1)";
  }
  return std::to_string(number) + (type.kind == TypeKind::Natural ? "n" : "");
}

Text spell_complex(Complex number) {
  if (!std::isfinite(number.real) || !std::isfinite(number.imaginary)) return std::nullopt;
  return "toComplex(\"" + spell_real(number.real) + (number.imaginary < 0 ? "-i" : "+i") +
         spell_real(std::abs(number.imaginary)) + "\")";
}

}  // namespace

Text Speller::term(const Value& value, std::uint32_t type) const {
  return format(value, model_, Quoting::Quoted).size() > kLongestTerm ? Text() : spell(value, type);
}

Text Speller::location(const Binding& binding) const {
  const FunctionInfo& function = model_.functions[binding.function];
  if (function.first_values_of != kNone || is_library_clock(function) ||
      is_hidden_by_namesake(binding.function))
    return std::nullopt;
  if (binding.arguments.empty()) return function.name;
  const Text arguments = join(items_of(binding.arguments), function.parameters, ", ");
  return arguments ? Text(function.name + ("(" + *arguments + ")")) : Text();
}

Text Speller::value_of(const Binding& binding) const {
  return term(binding.value, model_.functions[binding.function].result);
}

Text Speller::test(const Binding& binding) const {
  const Text place = location(binding);
  if (!place) return std::nullopt;
  if (binding.value.is_undef()) return "isUndef(" + *place + ")";
  if (const Text value = value_of(binding)) return *place + " = " + *value;
  return "toString(" + *place +
         ") = " + format(make_string(format(binding.value, model_)), model_, Quoting::Quoted);
}

Text Speller::spell(const Value& value, std::uint32_t type) const {
  const TypeInfo& info = model_.types[type];
  switch (value.kind()) {
    case Kind::List:
      return enclose("[", join(flat_items(value), info.components, ", "), "]");
    case Kind::Tuple:
      return enclose("(", join(flat_items(value), info.components, ", "), ")");
    case Kind::Set:
    case Kind::Universe:
      return enclose("{", join(flat_items(value), info.components, ", "), "}");
    case Kind::Bag:
      // Without the blanks, the brackets would join a sign or each other.
      return enclose("< ", join(flat_items(value), info.components, ", "), " >");
    case Kind::Map:
      return spell_map(value, info);
    case Kind::Code:
    case Kind::Closure:
      return std::nullopt;
    default:
      return spell_scalar(value, info);
  }
}

Text Speller::spell_scalar(const Value& value, const TypeInfo& type) const {
  if (value.kind() == Kind::Integer) return spell_integer(value.integer(), type);
  if (value.kind() == Kind::Real) return spell_real(value.word().real());
  if (value.kind() == Kind::Complex) return spell_complex(complex_of(value));
  std::string text = format(value, model_, Quoting::Quoted);
  if (value.kind() != Kind::Element) return text;
  const FamilyInfo& family = model_.families[value.word().family()];
  if (value.word().index() < family.named.size()) return text;
  // A fresh element is known only by how it prints.
  return std::string("chooseone({$e in ") + family.name + " | toString($e) = \"" + text +
         "\" : $e})";
}

Text Speller::spell_map(const Value& map, const TypeInfo& type) const {
  std::string text;
  for (const Value& pair : items(map)) {
    const Text maplet = join(flat_items(pair), type.components, " -> ");
    if (!maplet) return std::nullopt;
    text.append(text.empty() ? "" : ", ").append(*maplet);
  }
  return "{" + (text.empty() ? "->" : text) + "}";
}

// The last of the types stands for all further values too.
Text Speller::join(Items values, View<std::uint32_t> types, const char* separator) const {
  std::string text;
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Text part =
        term(values[index], types.empty() ? kAnyType : types[std::min(index, types.size() - 1)]);
    if (!part) return std::nullopt;
    text.append(index == 0 ? "" : separator).append(*part);
  }
  return text;
}

// Files that do not see each other may each have a function of one name and domain.
bool Speller::is_hidden_by_namesake(std::uint32_t function) const {
  const FunctionInfo& own = model_.functions[function];
  return std::ranges::any_of(model_.functions, [&](const FunctionInfo& other) {
    return &other != &own && other.shown && std::string_view(other.name) == own.name &&
           std::ranges::equal(other.parameters, own.parameters);
  });
}

}  // namespace asmc::rt::verify
