// The functions on strings.
#include <asmc/format.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/scalars.h>

#include <cmath>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/library/java_numbers.h"

namespace asmc::rt::coreasm {

Value to_number(Machine& machine, const Value& value) {
  if (is_number(value)) return value;
  const std::optional<double> number = parse_double(format(value, machine.info()));
  return number ? Word::number(*number) : kUndef;
}

Value length(const Value& string) {
  return string.kind() == Kind::String ? Word::small(string_length(string)) : kUndef;
}

Value cut_string(const Value& string, const Value& begin, const Value& end, Site site) {
  if (string.kind() != Kind::String || !is_number(begin) || !is_number(end)) return {};
  const double from = std::trunc(begin.word().number());
  const double to = std::trunc(end.word().number());
  if (!(0 <= from && from <= to && to <= static_cast<double>(string_length(string)))) {
    const Value values[] = {string, begin, end};  // NOLINT(modernize-avoid-c-arrays)
    fail(site, "{} has no substring from {} to {}", values);
  }
  return substring(string, static_cast<std::int64_t>(from), static_cast<std::int64_t>(to));
}

}  // namespace asmc::rt::coreasm
