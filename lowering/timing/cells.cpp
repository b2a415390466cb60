#include "lowering/timing/cells.h"

namespace asmc::loops::timing {
namespace {

constexpr std::int64_t kMostListed = 32;

}  // namespace

std::optional<std::vector<Constant>> Cells::list(const Shape& shape) const {
  if (!shape.is_only(kinds::kUndef | kinds::kBool | kinds::kInteger | kinds::kElement)) {
    return std::nullopt;
  }
  std::vector<Constant> values;
  if (shape.may_be(kinds::kUndef)) values.emplace_back(sema::Undef{});
  if (shape.may_be_false()) values.emplace_back(false);
  if (shape.may_be_true()) values.emplace_back(true);
  if (shape.may_be(kinds::kInteger)) {
    if (shape.large || shape.bounds.high - shape.bounds.low >= kMostListed) return std::nullopt;
    const auto last = static_cast<std::int64_t>(shape.bounds.high);
    for (auto each = static_cast<std::int64_t>(shape.bounds.low); each <= last; ++each) {
      values.emplace_back(each);
    }
  }
  if (shape.may_be(kinds::kElement)) {
    if (shape.elements.high - shape.elements.low >= kMostListed) return std::nullopt;
    for (std::int64_t each = shape.elements.low; each <= shape.elements.high; ++each) {
      const sema::Element element = element_at(each);
      if (element.index >= model_.families[element.family].named.size()) return std::nullopt;
      values.emplace_back(element);
    }
  }
  return values;
}

std::vector<CellId> Cells::at(sema::FunctionId function, const std::vector<Shape>& arguments) {
  if (model_.functions[function].parameters.empty()) {
    return {intern({.function = function, .is_single = true})};
  }
  const auto values =
      arguments.size() == 1 && !merged_.contains(function) ? list(arguments[0]) : std::nullopt;
  if (!values) {
    has_merged_ |= merged_.insert(function).second && by_function_.contains(function);
    return {intern({.function = function})};
  }
  std::vector<CellId> cells;
  for (const Constant& value : *values) {
    cells.push_back(intern({.function = function, .is_single = true, .argument = value}));
  }
  return cells;
}

CellId Cells::intern(const Stamp& cell) {
  std::vector<CellId>& known = by_function_[cell.function];
  for (const CellId id : known) {
    if (cells_[id].argument == cell.argument) return id;
  }
  return known.emplace_back(cells_.add(cell));
}

}  // namespace asmc::loops::timing
