// Numbers as plain doubles: reals, and in a language that has only doubles, those that are seldom
// whole. Undef is a NaN that no arithmetic gives.
#pragma once

#include <asmc/integers.h>
#include <asmc/word.h>

#include <cstdint>

namespace asmc::rt::doubles {

inline constexpr std::int64_t kNanBits = 0x7FF8'0000'0000'0000;
inline constexpr std::int64_t kUndefBits = kNanBits + 0x10;
/// Only in a cell.
inline constexpr std::int64_t kUnsetBits = kNanBits + 0x20;

constexpr std::int64_t bits_of(double number) { return __builtin_bit_cast(std::int64_t, number); }
constexpr double from_bits(std::int64_t bits) { return __builtin_bit_cast(double, bits); }
constexpr bool is_undef(double number) { return bits_of(number) == kUndefBits; }

/// A word, and the double that it stands for, with one zero and one NaN. The C++ compiler drops the
/// one that goes unused, so a double gets from a cell to a cell without being encoded.
struct Decoded : Word {
  double value;
};

// The operand must be a number or undef.
constexpr double decode(Decoded number) { return number.value; }
constexpr double decode(Word number) {
  if (number.is_small()) return static_cast<double>(number.bits);
  if (number.is_undef()) return from_bits(kUndefBits);
  const double value = number.real();
  return value == value ? value : from_bits(kNanBits);
}

/// With one zero and one NaN.
constexpr double canonical(double number) {
  // The sum comes first, so that a loop over cells needs no branch and can be vectorised.
  const double value = number + 0.0;
  return value == value ? value : from_bits(kNanBits);
}

constexpr Decoded encode_defined(double number) {
  return {Word::number(number), canonical(number)};
}
constexpr Decoded encode(double number) {
  if (number != number && is_undef(number)) [[unlikely]] {
    return {kUndef, number};
  }
  return encode_defined(number);
}

// An undef operand gives undef. Processors differ in which NaN they pass on.
constexpr double lifted(double result, double left, double right) {
  if (result != result) [[unlikely]] {
    return from_bits(is_undef(left) || is_undef(right) ? kUndefBits : kNanBits);
  }
  return result;
}
constexpr Word lifted(bool result, double left, double right) {
  if ((left != left || right != right) && (is_undef(left) || is_undef(right))) [[unlikely]] {
    return kUndef;
  }
  return Word::boolean(result);
}

constexpr double add(double a, double b) { return lifted(a + b, a, b); }
constexpr double subtract(double a, double b) { return lifted(a - b, a, b); }
constexpr double multiply(double a, double b) { return lifted(a * b, a, b); }
constexpr double divide(double a, double b) { return lifted(real_divide(a, b), a, b); }
constexpr Word less(double a, double b) { return lifted(a < b, a, b); }
constexpr Word less_equal(double a, double b) { return lifted(a <= b, a, b); }
constexpr Word greater(double a, double b) { return lifted(a > b, a, b); }
constexpr Word greater_equal(double a, double b) { return lifted(a >= b, a, b); }

/// A number, undef or unset, with the members that cells.h describes.
struct Cell {
  using Bits = std::int64_t;

  double content = 0;

  static constexpr Cell of(Decoded number) { return {number.value}; }
  static constexpr Cell of(Word word) {
    return {word.is_unset() ? from_bits(kUnsetBits) : decode(word)};
  }
  constexpr bool is_unset() const { return bits_of(content) == kUnsetBits; }
  constexpr bool is_undef() const { return doubles::is_undef(content); }
  constexpr Decoded get() const { return {is_undef() ? kUndef : Word::number(content), content}; }
  constexpr Word word() const { return is_unset() ? kUnset : Word{get().bits}; }
  static constexpr bool is_whole(Word /*word*/) { return true; }
  friend constexpr bool operator==(Cell left, Cell right) {
    return bits_of(left.content) == bits_of(right.content);
  }

  /// Whether `of` and `word` give the word back.
  static constexpr bool can_hold(Word word) {
    return (word.is_small() || word.is_real() || word.is_undef()) && of(word).word() == word;
  }
};

/// The same for reals alone, which stay reals when they are whole.
struct RealCell {
  using Bits = std::int64_t;

  double content = 0;

  static constexpr RealCell of(Word word) { return {Cell::of(word).content}; }
  static constexpr RealCell of_defined(double number) { return {canonical(number)}; }
  constexpr bool is_unset() const { return bits_of(content) == kUnsetBits; }
  constexpr bool is_undef() const { return doubles::is_undef(content); }
  constexpr double defined() const { return content; }
  constexpr Word get() const { return is_undef() ? kUndef : Word::real(content); }
  constexpr Word word() const { return is_unset() ? kUnset : get(); }
  static constexpr bool is_whole(Word /*word*/) { return true; }
  friend constexpr bool operator==(RealCell left, RealCell right) {
    return bits_of(left.content) == bits_of(right.content);
  }
};

}  // namespace asmc::rt::doubles
