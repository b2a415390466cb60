// Picks each function's container and the encoding of its cells, from the shapes of what is written
// to it.

#include <algorithm>
#include <limits>

#include "lowering/analysis/fractions.h"
#include "lowering/ir/form.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

/// Codes 0 and 1 are taken by unset and undef.
constexpr double kSpecialCodes = 2;

void choose_encoding(Storage& storage, bool holds_fractions) {
  const Shape contents = storage.contents();
  const Shape defined = contents.without(kinds::kUndef | kinds::kUnset);
  if (const auto run = run_of(contents); run && run->length + kSpecialCodes <= 0x1p32) {
    storage.code_base = run->first;
    const double codes = run->length + kSpecialCodes;
    storage.encoding = codes <= 0x1p16 ? Encoding::Code16 : Encoding::Code32;
    if (codes <= 0x1p8) storage.encoding = Encoding::Code8;
  } else if (storage.keys.empty() && fits(contents, Form::Int)) {
    storage.encoding = Encoding::Integer;
  } else if (holds_fractions && fits_double(contents)) {
    storage.encoding = Encoding::Double;
  } else if (defined.kinds == kinds::kReal) {
    storage.encoding = Encoding::Real;
  } else if (contents.is_immediate()) {
    storage.encoding = Encoding::Word;
  } else if (fits(defined, Form::MaybeInt) &&
             !(storage.is_lazy && contents.may_be(kinds::kUndef))) {
    storage.encoding = Encoding::MaybeInteger;
  }
}

// Fresh elements are numbered in a row, and integer arguments usually start near zero.
std::optional<Axis> growing_axis(const Shape& key, const Thresholds& thresholds) {
  const bool has_fresh_elements =
      element_at(key.elements.high).index == std::numeric_limits<std::uint32_t>::max();
  if (key.may_be(kinds::kElement) &&
      key.elements.high != std::numeric_limits<std::int64_t>::max() &&
      (has_fresh_elements || !key.may_be(kinds::kInteger))) {
    return Axis{sema::Element{element_at(key.elements.high).family, 0}};
  }
  if (!key.may_be(kinds::kInteger)) return std::nullopt;
  const bool starts_at_bound =
      key.bounds.low >= -static_cast<double>(thresholds.farthest_start_below_zero) &&
      key.bounds.low < kSmallLimit / 2;
  return Axis{starts_at_bound ? static_cast<std::int64_t>(key.bounds.low) : 0};
}

void choose_axes(Storage& storage, const Thresholds& thresholds) {
  const llvm::ArrayRef<Shape> keys = storage.keys;
  if (auto axes = fixed_axes(
          keys, keys.size() == 1 ? thresholds.longest_fixed_axis : thresholds.largest_grid)) {
    storage.axes = std::move(*axes);
    return;
  }
  const auto first = growing_axis(keys.front(), thresholds);
  if (!first) return;
  // Such a row is often all of a module instance's table, and there are few of those.
  constexpr std::size_t kLongerForElements = 16;
  const std::size_t scale = keys.front().may_be(kinds::kInteger) ? 1 : kLongerForElements;
  auto row = fixed_axes(keys.drop_front(), thresholds.longest_row * scale);
  if (!row) return;
  storage.axes = std::move(*row);
  storage.axes.insert(storage.axes.begin(), *first);
}

// Shapes say nothing of what the runtime stores, so the declared type of the argument must.
void follow_declaration(Storage& storage, const sema::Function& function,
                        const sema::Declarations& declarations) {
  if (function.parameters.size() != 1) return;
  const sema::Type& type = declarations.types[function.parameters.front()];
  if (type.kind == sema::TypeKind::Integer) storage.axes = {Axis{std::int64_t{0}}};
  if (type.families.size() == 1) storage.axes = {Axis{sema::Element{type.families.front(), 0}}};
}

}  // namespace

std::optional<std::vector<Axis>> fixed_axes(llvm::ArrayRef<Shape> keys, std::size_t largest) {
  std::vector<Axis> axes;
  double size = 1;
  for (const Shape& key : keys) {
    const auto run = run_of(key);
    if (!run || (size *= run->length) > static_cast<double>(largest)) return std::nullopt;
    axes.push_back({run->first, static_cast<std::int64_t>(run->length)});
  }
  return axes;
}

void choose_storage(Program& program) {
  const Fractions fractions(program);
  for (const FunctionId id : program.storage.ids()) {
    choose_encoding(program.storage[id], fractions.include(id));
    choose_axes(program.storage[id], program.thresholds);
    if (program.function(id).opaque) {
      follow_declaration(program.storage[id], program.function(id), program.declarations);
    }
  }
}

}  // namespace asmc::loops
