// The 64-bit encoding that every value has, and the values that fit in it whole.
#pragma once

#include <cstdint>

namespace asmc::rt {

/// Undef, a Boolean, a small integer, a double, an element, a character or a code reference.
///
/// A small integer is its own two's complement bits, so boxing one is free and it indexes an array
/// with a single comparison. The tags follow the small integers; doubles take the rest, rotated so
/// that their NaNs make the room. Equal values have equal bits.
struct Word {
  enum class Tag : std::int64_t { Special = 8, Element, Code, Char, Object };

  static constexpr int kTagShift = 48;
  static constexpr int kFamilyShift = 32;
  static constexpr std::int64_t kSmallLimit = std::int64_t{1} << 51;
  static constexpr std::int64_t kSpecial = static_cast<std::int64_t>(Tag::Special) << kTagShift;

  std::int64_t bits = kSpecial + 1;

  static constexpr Word tagged(Tag tag, std::int64_t payload) {
    return {(static_cast<std::int64_t>(tag) << kTagShift) + payload};
  }
  static constexpr Word boolean(bool value) { return {kSpecial + 2 + (value ? 1 : 0)}; }
  static constexpr Word small(std::int64_t value) { return {value}; }
  /// An enum constant, a named element or a fresh one. A family's named elements come first.
  static constexpr Word element(std::uint32_t family, std::uint32_t index) {
    return tagged(Tag::Element, (std::int64_t{family} << kFamilyShift) + index);
  }
  /// A rule or function value that captures nothing.
  static constexpr Word code(std::uint32_t index) { return tagged(Tag::Code, index); }
  static constexpr Word character(char32_t code_point) { return tagged(Tag::Char, code_point); }

  /// A double that stays one even when whole. All NaNs are one value, and so are both zeros.
  static constexpr Word real(double value) {
    const auto raw = value != value ? kNanBits : __builtin_bit_cast(std::uint64_t, value + 0.0);
    return {static_cast<std::int64_t>(((raw << 1U) | (raw >> 63U)) + kRealOffset)};
  }
  /// A number of a language that has only doubles: a small integer whenever it is whole and small.
  static constexpr Word number(double value) {
    constexpr auto kLimit = static_cast<double>(kSmallLimit);
    if (value >= -kLimit && value < kLimit) {
      const auto whole = static_cast<std::int64_t>(value);
      if (static_cast<double>(whole) == value) return small(whole);
    }
    return real(value);
  }

  static constexpr bool fits_small(std::int64_t value) {
    return (static_cast<std::uint64_t>(value) + kSmallLimit) >> 52U == 0;
  }

  constexpr bool has(Tag tag) const { return bits >> kTagShift == static_cast<std::int64_t>(tag); }
  constexpr bool is_unset() const { return bits == kSpecial; }
  constexpr bool is_undef() const { return bits == kSpecial + 1; }
  constexpr bool is_bool() const { return (bits | 1) == kSpecial + 3; }
  constexpr bool is_true() const { return bits == kSpecial + 3; }
  constexpr bool is_small() const { return fits_small(bits); }
  constexpr bool is_real() const {
    return bits < -kSmallLimit || bits >= static_cast<std::int64_t>(kRealOffset);
  }

  constexpr std::int64_t payload() const { return bits & ((std::int64_t{1} << kTagShift) - 1); }
  constexpr std::uint32_t family() const {
    return static_cast<std::uint32_t>(payload() >> kFamilyShift);
  }
  /// The index of an element in its family, of a code reference, or a character's code point.
  constexpr std::uint32_t index() const { return static_cast<std::uint32_t>(bits); }
  constexpr double real() const {
    const std::uint64_t rotated = static_cast<std::uint64_t>(bits) - kRealOffset;
    return __builtin_bit_cast(double, (rotated >> 1U) | (rotated << 63U));
  }
  /// A small integer or a double, as a double.
  constexpr double number() const { return is_small() ? static_cast<double>(bits) : real(); }

  friend constexpr bool operator==(Word left, Word right) { return left.bits == right.bits; }

 private:
  static constexpr std::uint64_t kRealOffset = std::uint64_t{23} << kTagShift;
  static constexpr std::uint64_t kNanBits = 0x7FF0'0000'0000'0001;
};

/// Not a value: what a location holds until its lazy initial value or its input is asked for.
inline constexpr Word kUnset{Word::kSpecial};
inline constexpr Word kUndef{};
inline constexpr Word kFalse = Word::boolean(false);
inline constexpr Word kTrue = Word::boolean(true);

}  // namespace asmc::rt
