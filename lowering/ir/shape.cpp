#include "lowering/ir/shape.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace asmc::loops {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// Doubles count exactly up to here.
constexpr double kExactLimit = 0x1p53;
constexpr int kFamilyShift = 32;
constexpr int kDeepestItems = 3;
constexpr Kinds kList = sema::kind_mask(ValueKind::List);
constexpr Kinds kHasItemShape = kinds::kHoldsItems | sema::kind_mask(ValueKind::Range);

bool is_small(Bounds bounds) { return bounds.within({-kSmallLimit, kSmallLimit - 1}); }

std::uint64_t code_bit(sema::CodeId code) {
  return std::uint64_t{1} << std::min(code.index, Shape::kLastCodeBit);
}

std::int64_t element_key(sema::FamilyId family, std::uint32_t index) {
  return (std::int64_t{family.index} << kFamilyShift) + index;
}

template <class T>
Interval<T> hull(Interval<T> left, Interval<T> right) {
  return {std::min(left.low, right.low), std::max(left.high, right.high)};
}

template <class T>
Interval<T> overlap(Interval<T> left, Interval<T> right) {
  return {std::max(left.low, right.low), std::min(left.high, right.high)};
}

// Drops the kinds whose part is empty and clears the parts of absent kinds, so that equal sets are
// equal structs.
Shape normalized(Shape shape) {
  if (shape.truths == 0) shape.kinds &= ~kinds::kBool;
  if (shape.bounds.empty()) shape.kinds &= ~kinds::kNumber;
  if (shape.elements.empty()) shape.kinds &= ~kinds::kElement;
  if (shape.codes == 0) shape.kinds &= ~kinds::kCallable;
  if (!shape.may_be(kinds::kBool)) shape.truths = 0;
  if (!shape.may_be(kinds::kNumber)) shape.bounds = {};
  if (!shape.may_be(kinds::kReal)) shape.fractional = false;
  if (!shape.may_be(kinds::kInteger) || is_small(shape.bounds)) shape.large = false;
  if (shape.kinds == (shape.kinds & ~kinds::kReal) && shape.may_be(kinds::kInteger)) {
    const double limit = shape.large ? kIntegerLimit : kSmallLimit;
    shape.bounds = overlap(shape.bounds, {-limit, shape.large ? limit : limit - 1});
  }
  if (!shape.may_be(kinds::kElement)) shape.elements = {};
  if (!shape.may_be(kinds::kCallable)) shape.codes = 0;
  if (!shape.may_be(kHasItemShape)) shape.items = nullptr;
  if (!shape.may_be(kHasItemShape)) shape.fields = nullptr;
  if (!shape.may_be(kList)) shape.data = {};
  return shape;
}

// Items that may be anything have one spelling.
std::shared_ptr<const Shape> as_items(Shape shape) {
  if (shape.kinds == kinds::kAny && shape == Shape::any()) return nullptr;
  return std::make_shared<const Shape>(std::move(shape));
}

std::shared_ptr<const Shape> truncated(const Shape& shape, int depth) {
  if (depth == 0) return nullptr;
  Shape copy = shape;
  if (copy.items != nullptr) copy.items = truncated(*copy.items, depth - 1);
  return as_items(std::move(copy));
}

template <class T>
bool point_to_equals(const std::shared_ptr<const T>& left, const std::shared_ptr<const T>& right) {
  return left == right || (left != nullptr && right != nullptr && *left == *right);
}

using Fields = std::shared_ptr<const std::vector<Shape>>;

Fields join_fields(const Fields& left, const Fields& right) {
  if (left == nullptr || right == nullptr) return nullptr;
  if (point_to_equals(left, right)) return left;
  std::vector<Shape> fields = *left;
  fields.resize(std::max(left->size(), right->size()));
  for (std::size_t index = 0; index < right->size(); ++index)
    fields[index] = join(fields[index], (*right)[index]);
  return std::make_shared<const std::vector<Shape>>(std::move(fields));
}

double next_threshold(double bound) {
  // The first ones keep a cell narrow. At the last, adding a small number changes no double.
  constexpr std::array kThresholds{0.0, 127.0, 32767.0, 0x1p30, 0x1p48, kIntegerLimit, 0x1p80};
  const auto* found = std::ranges::lower_bound(kThresholds, bound);
  return found == kThresholds.end() ? kInfinity : *found;
}

std::int64_t last_named_from(std::int64_t bound, const sema::Declarations& declarations) {
  const sema::FamilyId family = element_at(bound).family;
  if (family.index >= declarations.families.size()) return bound;
  return std::max(bound,
                  element_key(family, 0) + std::ssize(declarations.families[family].named) - 1);
}

}  // namespace

Shape Shape::any() { return of_kinds(kinds::kAny); }

Shape Shape::of_kinds(Kinds kinds) {
  return normalized({.kinds = kinds,
                     .truths = kFalse | kTrue,
                     .large = true,
                     .fractional = true,
                     .bounds = {-kInfinity, kInfinity},
                     .elements = {0, std::numeric_limits<std::int64_t>::max()},
                     .codes = ~std::uint64_t{0}});
}

Shape Shape::of(const Constant& constant) {
  if (const auto* value = std::get_if<bool>(&constant)) return truth(!*value, *value);
  if (const auto* value = std::get_if<std::int64_t>(&constant)) {
    return integers({static_cast<double>(*value), static_cast<double>(*value)});
  }
  if (const auto* element = std::get_if<sema::Element>(&constant)) {
    return family(element->family, element->index, element->index);
  }
  if (const auto* code = std::get_if<sema::CodeId>(&constant)) {
    return {.kinds = sema::kind_mask(ValueKind::Code), .codes = code_bit(*code)};
  }
  if (std::holds_alternative<double>(constant)) return of_kinds(kinds::kReal);
  if (std::holds_alternative<char32_t>(constant)) return of_kinds(sema::kind_mask(ValueKind::Char));
  if (std::holds_alternative<sema::Undef>(constant)) return undef();
  return of_kinds(sema::kind_mask(ValueKind::String));
}

Shape Shape::truth(bool may_be_false, bool may_be_true) {
  const auto truths =
      static_cast<std::uint8_t>((may_be_false ? kFalse : 0) | (may_be_true ? kTrue : 0));
  return normalized({.kinds = kinds::kBool, .truths = truths});
}

Shape Shape::integers(Bounds bounds) {
  if (std::fabs(bounds.low) >= kExactLimit) bounds.low = std::nextafter(bounds.low, -kInfinity);
  if (std::fabs(bounds.high) >= kExactLimit) bounds.high = std::nextafter(bounds.high, kInfinity);
  return normalized({.kinds = kinds::kInteger,
                     .large = true,
                     .bounds = overlap(bounds, {-kIntegerLimit, kIntegerLimit})});
}

Shape Shape::whole_numbers(Bounds bounds) {
  if (!std::isfinite(bounds.low) || !std::isfinite(bounds.high)) return any_number();
  return normalized(
      {.kinds = is_small(bounds) ? kinds::kInteger : kinds::kNumber, .bounds = bounds});
}

Shape Shape::any_number() {
  return {.kinds = kinds::kNumber, .fractional = true, .bounds = {-kInfinity, kInfinity}};
}

Shape Shape::family(sema::FamilyId family, std::uint32_t first_index, std::uint32_t last_index) {
  return normalized(
      {.kinds = kinds::kElement,
       .elements = {element_key(family, first_index), element_key(family, last_index)}});
}

Shape Shape::collection(Kinds kinds, const Shape& items) {
  Shape shape = of_kinds(kinds);
  shape.items = truncated(items, kDeepestItems);
  return normalized(shape);
}

Shape Shape::record(Kinds kinds, std::vector<Shape> fields) {
  constexpr std::size_t kMostFields = 9;
  Shape items;
  for (Shape& field : fields) {
    items = join(items, field);
    // Fields within fields would make a shape grow exponentially with its depth.
    field.items = nullptr;
    field.fields = nullptr;
  }
  Shape shape = collection(kinds, items);
  if (fields.size() <= kMostFields)
    shape.fields = std::make_shared<const std::vector<Shape>>(std::move(fields));
  return shape;
}

Shape Shape::item_at(const Shape& index) const {
  if (fields == nullptr) return item();
  Shape found;
  for (std::size_t position = 0; position < fields->size(); ++position) {
    if (index.bounds.contains(static_cast<double>(position)))
      found = join(found, (*fields)[position]);
  }
  return meet(item(), found);
}

std::optional<Constant> Shape::constant() const {
  if (kinds == kinds::kUndef) return sema::Undef{};
  if (kinds == kinds::kBool && truths != (kFalse | kTrue)) return truths == kTrue;
  if (kinds == kinds::kInteger && !large && bounds.low == bounds.high) {
    return static_cast<std::int64_t>(bounds.low);
  }
  if (kinds == kinds::kElement && elements.low == elements.high) {
    return element_at(elements.low);
  }
  const auto code = static_cast<std::uint32_t>(std::countr_zero(codes));
  if (kinds == sema::kind_mask(ValueKind::Code) && std::has_single_bit(codes) &&
      code < kLastCodeBit) {
    return sema::CodeId{code};
  }
  return std::nullopt;
}

Shape Shape::only(Kinds some) const {
  Shape shape = *this;
  shape.kinds &= some;
  return normalized(shape);
}

Shape Shape::bounded(Bounds limits) const {
  if (fractional) return *this;
  Shape shape = *this;
  shape.bounds = overlap(bounds, limits);
  return normalized(shape);
}

Shape Shape::without_constant(const Constant& constant) const {
  const Shape removed = of(constant);
  if (!removed.constant()) return *this;
  Shape shape = without(removed.kinds & kinds::kUndef);
  shape.truths &= ~removed.truths;
  if (!may_be(sema::kind_mask(ValueKind::Closure))) shape.codes &= ~removed.codes;
  const auto trim = [](auto& interval, auto point) {
    if (interval.low == point) {
      ++interval.low;
    } else if (interval.high == point) {
      --interval.high;
    }
  };
  if (removed.may_be(kinds::kElement)) trim(shape.elements, removed.elements.low);
  if (removed.may_be(kinds::kInteger) && !may_be(kinds::kReal))
    trim(shape.bounds, removed.bounds.low);
  return normalized(shape);
}

Shape Shape::item() const {
  const Shape units = only(sema::kind_mask(ValueKind::String));
  if (!may_be(kHasItemShape)) return units;
  return items == nullptr ? any() : join(*items, units);
}

bool Shape::operator==(const Shape& other) const {
  return kinds == other.kinds && truths == other.truths && large == other.large &&
         fractional == other.fractional && bounds == other.bounds && elements == other.elements &&
         codes == other.codes && point_to_equals(items, other.items) &&
         point_to_equals(fields, other.fields) && data == other.data;
}

sema::Element element_at(std::int64_t bound) {
  return {{static_cast<std::uint32_t>(bound >> kFamilyShift)}, static_cast<std::uint32_t>(bound)};
}

Shape join(const Shape& left, const Shape& right) {
  if (left.is_empty()) return right;
  if (right.is_empty()) return left;
  const auto part = [&](Kinds about, const auto& first, const auto& second, auto combine) {
    if (!left.may_be(about)) return second;
    return right.may_be(about) ? combine(first, second) : first;
  };
  const auto join_items = [](const auto& first,
                             const auto& second) -> std::shared_ptr<const Shape> {
    if (first == nullptr || second == nullptr) return nullptr;
    return *first == *second ? first : as_items(join(*first, *second));
  };
  return {.kinds = left.kinds | right.kinds,
          .truths = static_cast<std::uint8_t>(left.truths | right.truths),
          .large = left.large || right.large,
          .fractional = left.fractional || right.fractional,
          .bounds = part(kinds::kNumber, left.bounds, right.bounds, hull<double>),
          .elements = part(kinds::kElement, left.elements, right.elements, hull<std::int64_t>),
          .codes = left.codes | right.codes,
          .items = part(kHasItemShape, left.items, right.items, join_items),
          .fields = part(kHasItemShape, left.fields, right.fields, join_fields),
          .data = part(kList, left.data, right.data, [](DataType first, DataType second) {
            return first == second ? first : DataType();
          })};
}

Shape meet(const Shape& left, const Shape& right) {
  return normalized({.kinds = left.kinds & right.kinds,
                     .truths = static_cast<std::uint8_t>(left.truths & right.truths),
                     .large = left.large && right.large,
                     .fractional = left.fractional && right.fractional,
                     .bounds = overlap(left.bounds, right.bounds),
                     .elements = overlap(left.elements, right.elements),
                     .codes = left.codes & right.codes,
                     .items = left.items,
                     .fields = left.fields,
                     .data = left.data});
}

Shape widen(const Shape& before, Shape grown, const sema::Declarations& declarations) {
  if (before.may_be(kinds::kElement)) {
    if (grown.elements.low < before.elements.low)
      grown.elements.low = element_key(element_at(grown.elements.low).family, 0);
    if (grown.elements.high > before.elements.high)
      grown.elements.high = last_named_from(grown.elements.high, declarations);
  }
  if (before.may_be(kinds::kNumber)) {
    if (grown.bounds.high > before.bounds.high)
      grown.bounds.high = next_threshold(grown.bounds.high);
    if (grown.bounds.low < before.bounds.low) grown.bounds.low = -next_threshold(-grown.bounds.low);
    if (grown.may_be(kinds::kReal) &&
        !(std::isfinite(grown.bounds.low) && std::isfinite(grown.bounds.high))) {
      grown = join(grown, Shape::of_kinds(kinds::kReal));
    }
  }
  if (before.items != nullptr && grown.items != nullptr) {
    grown.items = as_items(widen(*before.items, *grown.items, declarations));
  }
  if (before.fields != nullptr && grown.fields != nullptr) {
    std::vector<Shape> fields = *grown.fields;
    for (std::size_t index = 0; index < before.fields->size(); ++index)
      fields[index] = widen((*before.fields)[index], fields[index], declarations);
    grown.fields = std::make_shared<const std::vector<Shape>>(std::move(fields));
  }
  return normalized(grown);
}

std::string to_string(const Shape& shape) {
  constexpr std::array kNames{"undef", "bool",     "int",    "real",  "element", "code",
                              "char",  "complex",  "string", "range", "list",    "tuple",
                              "set",   "universe", "bag",    "map",   "closure", "unset"};
  if (shape.is_empty()) return "nothing";
  if ((shape.kinds & kinds::kAny) == kinds::kAny) return "any";
  std::vector<std::string> parts;
  for (std::size_t kind = 0; kind < kNames.size(); ++kind) {
    if (!shape.may_be(Kinds{1} << kind)) continue;
    parts.emplace_back(kNames.at(kind));
    if ((Kinds{1} << kind) == kinds::kInteger && !shape.fractional) {
      const auto bound = [](double value) {
        return std::fabs(value) < kExactLimit ? absl::StrCat(static_cast<std::int64_t>(value)) : "";
      };
      absl::StrAppend(&parts.back(), " ", bound(shape.bounds.low), "..", bound(shape.bounds.high));
    }
  }
  std::string text = absl::StrJoin(parts, " | ");
  if (shape.items != nullptr) absl::StrAppend(&text, " of (", to_string(*shape.items), ")");
  return text;
}

}  // namespace asmc::loops
