// The functions of AsmetaL's standard library that are no core operations. Each fails the step if
// an operand is of the wrong kind, which in a well-typed model means undef.
#pragma once

#include <asmc/fail.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {
class Machine;
}

namespace asmc::rt::asmetal {

// Reals. As in Java, the least or greatest of a NaN and anything is a NaN.
inline double real_abs(double value) { return __builtin_fabs(value); }
inline double real_sqrt(double value) { return __builtin_sqrt(value); }
/// Both zeros are one value.
inline double real_power(double base, double exponent) {
  return __builtin_pow(base + 0.0, exponent);
}
inline double real_min(double a, double b) { return a < b || __builtin_isnan(a) != 0 ? a : b; }
inline double real_max(double a, double b) { return a > b || __builtin_isnan(a) != 0 ? a : b; }
/// These fail where the result is no 64-bit integer. Halves round up.
std::int64_t truncate(double value, Site site);
std::int64_t round_down(double value, Site site);
std::int64_t round_nearest(double value, Site site);

// Complex numbers.
Value complex_number(double real, double imaginary);
double real_part(const Value& number, Site site);
double imaginary_part(const Value& number, Site site);
bool complex_is_zero(const Value& number, Site site);
/// The distance from zero, as a complex number.
Value complex_norm(const Value& number, Site site);
Value complex_negate(const Value& number, Site site);
Value complex_add(const Value& left, const Value& right, Site site);
Value complex_subtract(const Value& left, const Value& right, Site site);
Value complex_multiply(const Value& left, const Value& right, Site site);
Value complex_divide(const Value& left, const Value& right, Site site);

// Characters and strings.
std::int64_t code_point(const Value& character, Site site);
/// Undef unless the string has exactly one character.
Value only_character(const Value& string, Site site);
std::int64_t string_size(const Value& string, Site site);
Value join(Value left, const Value& right, Site site);
bool has_substring(const Value& string, const Value& part, Site site);
Value string_slice(const Value& string, std::int64_t begin, std::int64_t end, Site site);
/// These change the letters of ASCII and Latin-1.
Value to_upper(const Value& string, Site site);
Value to_lower(const Value& string, Site site);
std::int64_t parse_integer(const Value& string, Site site);
std::int64_t parse_natural(const Value& string, Site site);
double parse_real(const Value& string, Site site);
Value parse_complex(const Value& string, Site site);

// Any collection.
std::int64_t occurrences(const Value& collection, const Value& item, Site site);
/// -1 if the item is absent.
std::int64_t index_of(const Value& collection, const Value& item, Site site);
std::int64_t int_sum(const Value& collection, Site site);
/// That of a set or a bag is rounded only once. A sequence is added up from left to right.
double real_sum(const Value& collection, Site site);

// Sequences.
Value last(const Value& list, Site site);
Value tail(Value list, Site site);
Value prepend(Value item, Value list, Site site);
Value concatenate(Value left, const Value& right, Site site);
Value without_first(Value list, const Value& item, Site site);
Value insert_at(Value list, std::int64_t index, Value item, Site site);
Value replace_at(Value list, std::int64_t index, Value item, Site site);
Value slice(Value list, std::int64_t begin, std::int64_t end, Site site);

// Sets.
Value including(Value set, Value item, Site site);
Value excluding(Value set, const Value& item, Site site);
bool includes_all(const Value& whole, const Value& part, Site site);
Value unite(const Value& left, const Value& right, Site site);
Value intersect(const Value& left, const Value& right, Site site);
Value subtract(const Value& left, const Value& right, Site site);
Value symmetric_difference(const Value& left, const Value& right, Site site);
Value powerset(Machine& machine, const Value& set, Site site);
Value real_range(Machine& machine, double first, double last, double step, Site site);

// Bags. A union adds the counts.
Value bag_including(Value bag, Value item, Site site);
Value bag_excluding(Value bag, const Value& item, Site site);
Value bag_union(const Value& left, const Value& right, Site site);
Value bag_intersect(const Value& left, const Value& right, Site site);

// Maps.
Value look_up(const Value& map, const Value& key, Site site);
Value assign(Value map, Value key, Value value, Site site);
/// Where both have a key, the right one wins.
Value merge(Value left, const Value& right, Site site);

}  // namespace asmc::rt::asmetal
