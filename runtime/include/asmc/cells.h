// The unboxed forms of a value: in a variable, and in a location.
#pragma once

#include <asmc/fail.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

/// Undef or an integer. It is chosen only where the least integer cannot occur.
struct MaybeInt {
  static constexpr std::int64_t kSpare = INT64_MIN;

  std::int64_t value = kSpare;

  constexpr bool is_undef() const { return value == kSpare; }
  friend constexpr bool operator==(MaybeInt, MaybeInt) = default;
};

inline Value box(bool value) { return Word::boolean(value); }
inline Value box(std::int64_t value) { return Value::integer(value); }
inline Value box(double value) { return Word::real(value); }
inline Value box(MaybeInt value) { return value.is_undef() ? Value() : box(value.value); }
inline Value box(Word value) { return value; }
inline const Value& box(const Value& value) { return value; }

constexpr Word word_of(std::int64_t value) { return {value}; }
constexpr Word to_word(MaybeInt value) { return value.is_undef() ? kUndef : Word{value.value}; }
constexpr MaybeInt to_maybe_int(Word value) {
  return value.is_undef() ? MaybeInt() : MaybeInt{value.bits};
}
inline MaybeInt to_maybe_int(const Value& value) {
  return value.is_undef() ? MaybeInt() : MaybeInt{value.integer()};
}

/// `condition ? yes : no` for a Boolean or an integer, without a branch.
template <class T>
constexpr T select(bool condition, T yes, T no) {
  if constexpr (__is_same(T, bool)) {
    return static_cast<bool>((int{condition} & int{yes}) | (int{!condition} & int{no}));
  } else {
    return no ^ ((yes ^ no) & -T{condition});
  }
}

// Conversions that fail the step on a value of another kind.

[[noreturn, gnu::cold]] void fail_expected(const char* what, const Value& found, Site site);
[[gnu::cold]] std::int64_t expect_large_int(const Value& value, Site site);

inline bool expect_bool(const Value& value, Site site) {
  if (!value.word().is_bool()) fail_expected("true or false", value, site);
  return value.is_true();
}
inline bool expect_bool(Word value, Site site) {
  if (!value.is_bool()) fail_expected("true or false", value, site);
  return value.is_true();
}
inline std::int64_t expect_int(const Value& value, Site site) {
  return value.word().is_small() ? value.word().bits : expect_large_int(value, site);
}
inline std::int64_t expect_int(Word value, Site site) {
  if (!value.is_small()) fail_expected("an integer", value, site);
  return value.bits;
}
/// For a word that is known to be undef or of the kind that is wanted.
inline Word expect_defined(Word value, const char* what, Site site) {
  if (value.is_undef()) fail_expected(what, kUndef, site);
  return value;
}
inline std::int64_t expect_int(MaybeInt value, Site site) {
  if (value.is_undef()) fail_expected("an integer", kUndef, site);
  return value.value;
}
double expect_real(const Value& value, Site site);
inline double expect_real(Word value, Site site) {
  return value.is_real() ? value.real() : expect_real(Value(value), site);
}

// Each cell type has `get`, which may give undef, and `defined`, for when the cell is known to hold
// something else; `of` and `of_defined` are their inverses. `word` gives what
// `Storage::load` would, if `is_whole` accepts it.

/// One of a short run of words from `First` on, or unset, or undef, in one to four bytes.
template <class Code, std::int64_t First>
struct CodedCell {
  // An enumeration, unlike a character type, may be assumed not to alias other state.
  enum class Raw : Code {};
  using Bits = Code;
  static constexpr std::int64_t kFirstCode = 2;

  Raw raw{};

  static constexpr CodedCell of_defined(Word word) { return {Raw(word.bits - First + kFirstCode)}; }
  static constexpr CodedCell of(Word word) {
    return word.is_undef() ? CodedCell{Raw(1)} : of_defined(word);
  }
  constexpr bool is_unset() const { return raw == Raw(0); }
  constexpr bool is_undef() const { return raw == Raw(1); }
  constexpr Word defined() const { return {static_cast<std::int64_t>(raw) - kFirstCode + First}; }
  constexpr Word get() const { return First != kFalse.bits && raw == Raw(1) ? kUndef : defined(); }
  constexpr Word word() const {
    const auto code = static_cast<std::int64_t>(raw);
    return code < kFirstCode ? Word{kUnset.bits + code} : defined();
  }
  static constexpr bool is_whole(Word /*word*/) { return true; }
  friend constexpr bool operator==(CodedCell, CodedCell) = default;
};

/// A word, a value or an integer as it is.
template <class T>
struct PlainCell {
  using Bits = std::int64_t;

  T content{};

  static PlainCell of(T value) { return {static_cast<T&&>(value)}; }
  bool is_unset() const { return content.is_unset(); }
  bool is_undef() const { return word().is_undef(); }
  T get() const { return content; }
  Word word() const { return word_of(content); }
  static constexpr bool is_whole(Word word) {
    return __is_same(T, std::int64_t) ? word.is_small() : !word.has(Word::Tag::Object);
  }
  friend bool operator==(const PlainCell&, const PlainCell&) = default;
};

/// An integer whose spare pattern means undef or unset, whichever the function's blank is.
struct MaybeIntCell {
  using Bits = std::int64_t;

  MaybeInt content;

  static constexpr MaybeIntCell of(MaybeInt value) { return {value}; }
  static constexpr MaybeIntCell of_defined(std::int64_t value) { return {{value}}; }
  constexpr bool is_unset() const { return content.is_undef(); }
  constexpr bool is_undef() const { return content.is_undef(); }
  constexpr std::int64_t defined() const { return content.value; }
  constexpr MaybeInt get() const { return content; }
  constexpr Word word() const { return {content.value}; }
  static constexpr bool is_whole(Word word) { return word.is_small(); }
  friend constexpr bool operator==(MaybeIntCell, MaybeIntCell) = default;
};

}  // namespace asmc::rt
