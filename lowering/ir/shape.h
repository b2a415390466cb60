// What is known at compile time about the values that a term or a location can have.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sema/ir/model.h"

namespace asmc::loops {

using sema::Constant;
using sema::ValueKind;

/// A set of value kinds, as `sema::kind_mask` makes it.
using Kinds = std::uint32_t;

namespace kinds {
using enum ValueKind;
inline constexpr Kinds kUndef = sema::kind_mask(Undef);
inline constexpr Kinds kBool = sema::kind_mask(Bool);
inline constexpr Kinds kInteger = sema::kind_mask(Integer);
inline constexpr Kinds kReal = sema::kind_mask(Real);
inline constexpr Kinds kElement = sema::kind_mask(Element);
inline constexpr Kinds kNumber = kInteger | kReal;
inline constexpr Kinds kCallable = sema::kind_mask(Code, Closure);
inline constexpr Kinds kHoldsItems = sema::kind_mask(List, Tuple, Set, Universe, Bag, Map, Closure);
inline constexpr Kinds kObject = kHoldsItems | sema::kind_mask(Complex, String, Range);
inline constexpr Kinds kAny = (sema::kind_mask(Closure) << 1U) - 1;
/// Not a value: what reading a location gives before its lazy initial value or input is there.
inline constexpr Kinds kUnset = kAny + 1;
}  // namespace kinds

/// Integers from here on are objects.
inline constexpr double kSmallLimit = 0x1p51;
inline constexpr double kIntegerLimit = 0x1p63;

/// A closed range, empty if `low` is above `high`.
template <class T>
struct Interval {
  T low;
  T high;

  bool empty() const { return low > high; }
  bool contains(T value) const { return low <= value && value <= high; }
  bool within(const Interval& outer) const { return outer.low <= low && high <= outer.high; }
  bool operator==(const Interval&) const = default;
};

using Bounds = Interval<double>;

/// A data type, by its number, and the family of its tags.
struct DataType {
  std::int64_t number = 0;
  sema::FamilyId tags;

  bool operator==(const DataType&) const = default;
};

/// A set of values, as a lattice. Each part matters only if `kinds` has the kind that it is about.
/// The default is the empty set: the shape of a term that never gives a value.
struct Shape {
  static constexpr std::uint8_t kFalse = 1;
  static constexpr std::uint8_t kTrue = 2;
  /// The bit for all the codes from this index on.
  static constexpr std::uint32_t kLastCodeBit = 63;

  Kinds kinds = 0;
  std::uint8_t truths = 0;
  /// Whether an integer may be too large to be small.
  bool large = false;
  /// Whether a real may be anything but a whole number within the bounds.
  bool fractional = false;
  Bounds bounds{};
  /// Elements by their family, in the upper half, and their index.
  Interval<std::int64_t> elements{};
  std::uint64_t codes = 0;
  /// What enumerating a collection or a range gives. Null stands for anything.
  std::shared_ptr<const Shape> items;
  /// For collections that were written out item by item: what each position holds. Else null.
  std::shared_ptr<const std::vector<Shape>> fields;
  /// Unless its number is 0, each list is one that a constructor of this type has made.
  DataType data;

  static Shape any();
  /// All values of some kinds.
  static Shape of_kinds(Kinds kinds);
  static Shape undef() { return of_kinds(kinds::kUndef); }
  static Shape of(const Constant& constant);
  static Shape truth(bool may_be_false, bool may_be_true);
  /// 64-bit integers. The bounds may be inexact and out of range.
  static Shape integers(Bounds bounds);
  /// Whole doubles, encoded by `Word::number`.
  static Shape whole_numbers(Bounds bounds);
  static Shape any_number();
  static Shape family(sema::FamilyId family, std::uint32_t first_index, std::uint32_t last_index);
  static Shape collection(Kinds kinds, const Shape& items);
  /// A list, a tuple or a closure of just these items.
  static Shape record(Kinds kinds, std::vector<Shape> fields);

  bool is_empty() const { return kinds == 0; }
  bool may_be(Kinds some) const { return (kinds & some) != 0; }
  bool is_only(Kinds some) const { return (kinds & ~some) == 0; }
  bool may_be_true() const { return may_be(kinds::kBool) && (truths & kTrue) != 0; }
  bool may_be_false() const { return may_be(kinds::kBool) && (truths & kFalse) != 0; }
  /// Whether all its values fit in a word.
  bool is_immediate() const { return !may_be(kinds::kObject) && !large; }
  /// Its one value, if it has just one that needs no object.
  std::optional<Constant> constant() const;

  Shape only(Kinds some) const;
  Shape without(Kinds some) const { return only(~some); }
  /// Without the numbers outside the bounds.
  Shape bounded(Bounds limits) const;
  Shape without_constant(const Constant& constant) const;
  /// The shape of what a loop over it yields.
  Shape item() const;
  Shape item_at(const Shape& index) const;

  bool operator==(const Shape& other) const;
};

/// The element that a bound of `Shape::elements` stands for.
sema::Element element_at(std::int64_t bound);

Shape join(const Shape& left, const Shape& right);
inline bool is_within(const Shape& inner, const Shape& outer) {
  return join(outer, inner) == outer;
}
/// A shape that holds the values that are in both.
Shape meet(const Shape& left, const Shape& right);
/// Moves the bounds of `grown` that have left those of `before` on to the next of a few thresholds.
/// Those of elements move to the ends of their family's named ones.
Shape widen(const Shape& before, Shape grown, const sema::Declarations& declarations);

std::string to_string(const Shape& shape);

}  // namespace asmc::loops
