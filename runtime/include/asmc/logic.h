// The core operations on truth values and kinds. `sema/ir/operations.h` says what each one means.
#pragma once

#include <asmc/cells.h>
#include <asmc/fail.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

inline bool equal(const Value& left, const Value& right) { return left == right; }
/// How far the bits of one word lie after those of another.
constexpr std::int64_t distance(std::int64_t from, std::int64_t to) {
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(to) -
                                   static_cast<std::uint64_t>(from));
}
inline bool is_true(const Value& value) { return value.is_true(); }
inline bool in_family(const Value& value, std::int64_t family) {
  return value.word().has(Word::Tag::Element) && value.word().family() == family;
}
inline bool has_kind(const Value& value, std::int64_t mask) {
  const Kind kind = value.word().is_small() ? Kind::Integer
                    : value.is_object()     ? value.object()->kind
                                            : value.kind();
  return ((mask >> static_cast<int>(kind)) & 1) != 0;
}

constexpr bool logical_not(bool value) { return !value; }
// Without a branch, since both operands are there already.
constexpr bool logical_and(bool left, bool right) { return (int{left} & int{right}) != 0; }
constexpr bool logical_or(bool left, bool right) { return (int{left} | int{right}) != 0; }
constexpr bool logical_xor(bool left, bool right) { return left != right; }
constexpr bool logical_implies(bool left, bool right) { return logical_or(!left, right); }

// On words that are known to be true, false or undef.
namespace truth {

constexpr bool is_true(Word value) { return value.is_true(); }
constexpr Word lifted_not(Word value) { return value.is_undef() ? value : Word{value.bits ^ 1}; }

constexpr Word kleene_and(Word left, Word right) {
  if (left == kFalse || right == kFalse) return kFalse;
  return left.is_true() ? right : kUndef;
}
constexpr Word kleene_or(Word left, Word right) {
  if (left.is_true() || right.is_true()) return kTrue;
  return left == kFalse ? right : kUndef;
}

constexpr Word unless_undef(Word left, Word right, bool result) {
  return left.is_undef() || right.is_undef() ? kUndef : Word::boolean(result);
}
constexpr Word strict_and(Word left, Word right) {
  return unless_undef(left, right, logical_and(left.is_true(), right.is_true()));
}
constexpr Word strict_or(Word left, Word right) {
  return unless_undef(left, right, logical_or(left.is_true(), right.is_true()));
}
constexpr Word strict_xor(Word left, Word right) {
  return unless_undef(left, right, left != right);
}
constexpr Word strict_implies(Word left, Word right) {
  return unless_undef(left, right, logical_implies(left.is_true(), right.is_true()));
}

}  // namespace truth

Value lifted_not(const Value& value, Site site);
Value kleene_and(const Value& left, const Value& right, Site site);
Value kleene_or(const Value& left, const Value& right, Site site);
Value kleene_implies(const Value& left, const Value& right, Site site);
Value strict_and(const Value& left, const Value& right, Site site);
Value strict_or(const Value& left, const Value& right, Site site);
Value strict_xor(const Value& left, const Value& right, Site site);
Value strict_implies(const Value& left, const Value& right, Site site);

}  // namespace asmc::rt
