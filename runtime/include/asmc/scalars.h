// The objects that hold no items: strings, complex numbers and ranges.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// Strings hold UTF-8, but are measured, cut and ordered in UTF-16 units, as Java's are.
Value make_string(const char* bytes, std::size_t size);
[[gnu::pure]] std::int64_t string_length(const Value& string);
Value substring(const Value& string, std::int64_t begin, std::int64_t end);
Value string_concatenate(Value left, const Value& right);
/// All of the parts, of which there is at least one. Someone else keeps them alive.
Value concatenate_strings(View<Word> parts);
template <class... Parts>
Value join_strings(const Parts&... parts) {
  const Word words[] = {word_of(parts)...};
  return concatenate_strings(words);
}
/// The part as a character, if it is one letter of a short ASCII string. Else undef.
[[gnu::pure]] Word letter_at(const Value& string, std::int64_t begin, std::int64_t end);
/// As Java's `String.split` at one ASCII character. Undef unless the text is short and ASCII too.
Value try_to_split(const Value& string, char separator);
/// The list of the strings of one unit each.
Value string_units(const Value& string);

struct Complex {
  double real;
  double imaginary;
};
Value make_complex(Complex number);
[[gnu::pure]] Complex complex_of(const Value& value);

/// The numbers `first + i * step`, with `first <= last` and `step > 0`. They are as many as the
/// CoreASM engine counts, so rounding may leave out `last`, or put the final one just above it.
struct Range {
  double first;
  double last;
  double step;
};
Value make_range(Range range);
[[gnu::pure]] Range range_of(const Value& value);
[[gnu::pure]] double range_size(Range range);
[[gnu::pure]] bool range_contains(Range range, double number);

}  // namespace asmc::rt
