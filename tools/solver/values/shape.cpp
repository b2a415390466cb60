#include "tools/solver/values/shape.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

/// A recursive value would have no shape.
constexpr int kDeepestShape = 5;
/// In a list that is never longer, each position has a shape of its own.
constexpr double kMostPositions = 16;
constexpr std::size_t kMostPatterns = 512;

Interval grown(Interval old, Interval added, Growth growth) {
  Interval both = old.hull(added);
  if (growth == Growth::Exact) return both;
  // Most counters stay small, and what is computed from a wide one is hard to narrow again.
  const auto stop_for = [](double bound) {
    constexpr double kStops[] = {0, 3, 15, 63, Interval::kEndless};
    return *std::ranges::lower_bound(kStops, bound);
  };
  if (both.low < old.low) both.low = -stop_for(-both.low);
  if (both.high > old.high) both.high = stop_for(both.high);
  return both;
}

Sort sort_of(Kind kind) {
  if (kind == Kind::Bool) return Sort::Bool;
  return kind == Kind::Real || kind == Kind::Number ? Sort::Real : Sort::Int;
}

}  // namespace

bool Shape::operator==(const Shape& other) const { return parts_ == other.parts_; }

bool Shape::add(const Value& value, Growth growth, int depth) {
  return depth <= kDeepestShape &&
         llvm::all_of(value.cases(), [&](const Case& each) { return add(each, growth, depth); });
}

bool Shape::add(const Case& added, Growth growth, int depth) {
  Form form = added.form;
  if (form.kind == Kind::Range || form.kind == Kind::Bag || form.kind == Kind::Shuffled)
    return false;
  if (form.kind == Kind::Integer && parts_.contains({Kind::Number})) form.kind = Kind::Number;
  if (form.kind == Kind::Number && parts_.contains({Kind::Integer})) {
    parts_[form] = std::move(parts_.extract({Kind::Integer}).mapped());
  }
  const Interval bounds = form.kind == Kind::List ? length_of(added)->bounds : added.scalar->bounds;
  Part& part = parts_.try_emplace(form, Part{bounds}).first->second;
  part.bounds = grown(part.bounds, bounds, growth);
  if (!added.contents) return true;

  bool fits = true;
  const auto add_to = [&](std::vector<Shape>& shapes, std::size_t index, const Value& value) {
    if (index >= shapes.size()) shapes.resize(index + 1);
    fits = fits && shapes[index].add(value, growth, depth + 1);
  };
  if (has_fields(form.kind)) {
    for (std::size_t index = 0; index < form.index; ++index)
      add_to(part.fields, index, added.contents->fields[index]);
    return fits;
  }
  for (const Generator& generator : added.contents->generators) {
    if (form.kind == Kind::Map) {
      add_to(part.fields, 0, key_of(generator.item));
      add_to(part.fields, 1, entry_of(generator.item));
    } else {
      add_to(part.items, 0, generator.item);
    }
  }
  for (const Value& item : added.contents->fields) add_to(part.items, 0, item);
  if (form.kind == Kind::List && part.bounds.high <= kMostPositions) {
    for (const Term position : integers_in({0, bounds.high - 1})) {
      add_to(part.fields, static_cast<std::size_t>(position->number), item_at(added, position));
    }
  }
  return fits;
}

Value Shape::any_value(const Unknowns& unknowns) const {
  Values options;
  for (const auto& [form, part] : parts_)
    options.push_back(any_value(form, part, unknowns.part(options.size())));
  return any_of(options, unknowns);
}

Value Shape::any_value(Form form, const Part& part, const Unknowns& unknowns) {
  if (has_scalar(form.kind)) return {form, unknowns.scalar(sort_of(form.kind), part.bounds)};
  const auto field = [&](std::size_t index) {
    return part.fields[index].any_value(unknowns.part(index));
  };
  if (has_fields(form.kind)) {
    Values fields;
    while (fields.size() < part.fields.size()) fields.push_back(field(fields.size()));
    return with_fields(form.kind, std::move(fields), form.tag);
  }
  if (form.kind == Kind::List) {
    const bool is_short = part.bounds.high <= kMostPositions;
    // Widening has let the length grow beyond that of any list.
    const double longest = is_short ? static_cast<double>(part.fields.size()) : part.bounds.high;
    return tabulate(
        unknowns.scalar(Sort::Int, {part.bounds.low, std::min(longest, part.bounds.high)}),
        [&](Term position) {
          if (is_short) return field(static_cast<std::size_t>(position->number));
          return part.items.at(0).any_value(unknowns.part("item", {position}));
        });
  }
  if (form.kind != Kind::Map && !is_set(form.kind)) return form;

  const std::vector<Shape>& keys = form.kind == Kind::Map ? part.fields : part.items;
  Generators generators = keys.empty() ? Generators() : keys[0].patterns(unknowns.part("key"));
  for (std::size_t index = 0; index < generators.size(); ++index) {
    Generator& generator = generators[index];
    const Unknowns member = unknowns.part(index, generator.variables);
    generator.guard = generator.guard & member.scalar(Sort::Bool);
    if (form.kind == Kind::Map)
      generator.item = list_of({generator.item, part.fields[1].any_value(member)});
  }
  return collection_of(form.kind, std::move(generators));
}

Generators Shape::patterns(const Unknowns& unknowns) const {
  Generators result;
  for (const auto& [form, part] : parts_)
    llvm::append_range(result, patterns(form, part, unknowns.part(result.size())));
  return result;
}

Generators Shape::patterns(Form form, const Part& part, const Unknowns& unknowns) {
  if (form.kind == Kind::Bool)
    return {{{}, boolean(true), truth(boolean(false))}, {{}, boolean(true), truth(boolean(true))}};
  if (form.kind == Kind::Undef || form.kind == Kind::Named) return {{{}, boolean(true), form}};
  Generators rows;
  if (has_scalar(form.kind)) {
    if (sort_of(form.kind) == Sort::Int && part.bounds.size() <= kMostListed) {
      for (const Term member : integers_in(part.bounds))
        rows.push_back({{}, boolean(true), {form, member}});
      return rows;
    }
    const Term member = new_variable(sort_of(form.kind));
    return {{{member}, within(member, part.bounds), {form, member}}};
  }

  // Other values are numbered, and nothing is known of the one that has a number.
  const auto numbered = [&] {
    const Term number = new_variable(Sort::Int);
    return Generators{
        {{number}, boolean(true), any_value(form, part, unknowns.part("numbered", {number}))}};
  };
  const bool is_short_list =
      form.kind == Kind::List && part.bounds.size() == 1 && part.bounds.high <= kMostPositions;
  if (!is_short_list && !has_fields(form.kind)) return numbered();
  rows = {{{}, boolean(true), list_of({})}};
  for (std::size_t index = 0; index < part.fields.size(); ++index) {
    const Generators options = part.fields[index].patterns(unknowns.part(index));
    if (rows.size() * options.size() > kMostPatterns) return numbered();
    for (const Generator& row : std::exchange(rows, {})) {
      for (const Generator& option : options) {
        Values fields = row.item.cases()[0].contents->fields;
        fields.push_back(option.item);
        rows.push_back({row.variables, row.guard & option.guard,
                        is_short_list ? list_of(std::move(fields))
                                      : with_fields(form.kind, std::move(fields), form.tag)});
        llvm::append_range(rows.back().variables, option.variables);
      }
    }
  }
  return part.fields.empty() && !is_short_list
             ? Generators{{{}, boolean(true), with_fields(form.kind, {}, form.tag)}}
             : rows;
}

}  // namespace asmc::solver
