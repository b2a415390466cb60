// The tracer's reads and updates.
#include <utility>

#include "lowering/analysis/operation_shapes.h"
#include "lowering/timing/tracer.h"

namespace asmc::loops::timing {

Shape Tracer::members_of(sema::TypeId type) {
  const std::optional<sema::RoutineId>& members = model_.types[type].members;
  return join(members ? call(*members, {}).shape().item() : shape_of_type(type, model_),
              Shape::undef());
}

Estimate Tracer::read(sema::FunctionId id, const std::vector<Shape>& arguments) {
  const sema::Function& function = model_.functions[id];
  if (const std::int64_t unit = unit_of(id, model_); unit != 0) {
    if (is_initial_) return {.plain = Shape::integers({0, 0})};
    demands_.note_clock(unit);
    return {.forms = {{Form{Reading{cells_.at(id, {}).front(), true, unit}}, Bounds{0, 0}}}};
  }
  if (function.role == sema::Role::Monitored) return {.plain = members_of(function.result)};
  // An update of these has no place to follow, and so exposes its value.
  if (function.opaque || function.role == sema::Role::Universe) return {.plain = Shape::any()};
  Estimate result;
  for (const CellId cell : cells_.at(id, arguments)) result.include(read(cell));
  return result;
}

Shape Tracer::initial_value(CellId cell) {
  const Stamp location = cells_[cell];
  const sema::Function& function = model_.functions[location.function];
  if (!function.initial) return Shape::undef();
  const Estimate argument{location.argument ? Shape::of(*location.argument) : Shape::any()};
  const bool was_initial = std::exchange(is_initial_, true);
  const Shape values =
      demands_.expose(call(*function.initial, Arguments(function.parameters.size(), argument)));
  is_initial_ = was_initial;
  return values;
}

Estimate Tracer::read(CellId cell) {
  const sema::Function& function = model_.functions[cells_[cell].function];
  const Shape first = initial_value(cell);
  Shape later = written_[{cell, is_initial_}].plain;
  if (function.check && model_.types[function.result].members) {
    const Shape members = members_of(function.result);
    if (members.may_be(kinds::kNumber)) later = later.bounded(members.bounds);
  }
  if (function.role == sema::Role::Shared) later = join(later, members_of(function.result));
  Estimate result{.plain = join(first, later), .places = {cell}};
  if (is_initial_ || !stamps_.contains(cell)) return result;

  const Reading stamp{cell, false, stamps_.at(cell)};
  const Demands::Context outer = std::exchange(demands_.context, {function.span});
  demands_.store_plain(stamp, first, cells_[cell].is_single);
  demands_.store_plain(stamp, later, false);
  demands_.context = outer;
  result.plain = result.plain.without(kinds::kNumber);
  result.add({stamp}, {0, 0});
  return result;
}

void Tracer::update(const sema::Node& node) {
  const Estimate place = evaluate(node.children[0]);
  const CellId target = place.places.empty() ? CellId() : *place.places.begin();
  const CellId outer = std::exchange(demands_.context.target, target);
  Estimate value = evaluate(node.children[1]);
  // Only a place that is a plain read is sure to be one of its cells, and no temporary location.
  const bool may_be_elsewhere =
      node.children[0].kind != sema::NodeKind::Read && place.plain == Shape::any();
  if (node.kind != sema::NodeKind::Update || place.places.empty() || may_be_elsewhere) {
    demands_.expose(value);
  }
  if (node.kind != sema::NodeKind::Update) value = {.plain = Shape::any()};
  for (const CellId cell : place.places) write(cell, value);
  demands_.context.target = outer;
}

void Tracer::write(CellId cell, const Estimate& value) {
  const sema::Function& function = model_.functions[cells_[cell].function];
  if (function.check) {
    Arguments arguments(function.parameters.size(), {.plain = Shape::any()});
    arguments.push_back(value);
    call(*function.check, std::move(arguments));
  }
  Estimate rest{.plain = value.plain, .printed = value.printed};
  for (const auto& [form, offset] : value.forms) {
    if (form.added && !form.subtracted && !is_initial_) {
      demands_.store({cell, false, form.added->unit}, *form.added, offset);
    } else {
      rest.add(form, offset);
    }
  }
  learn(written_[{cell, is_initial_}], {.plain = demands_.expose(rest)});
}

}  // namespace asmc::loops::timing
