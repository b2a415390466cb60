// Draws a member of a declared type.
#include <asmc/collections.h>
#include <asmc/declared_types.h>
#include <asmc/format.h>

#include <algorithm>
#include <limits>
#include <string>

#include "runtime/engine/type_parts.h"

namespace asmc::rt {
namespace {

/// Random numbers are at most this far from 0.
constexpr std::uint64_t kRandomMagnitude = 100;
/// Random strings and collections have fewer items than this.
constexpr std::uint64_t kRandomSizes = 4;
/// Random data is nested at most so much deeper than its type demands.
constexpr std::size_t kSpareDepth = 3;
/// The depth of a type without members.
constexpr std::size_t kBottomless = std::numeric_limits<std::uint32_t>::max();

std::int64_t random_between(Machine& machine, std::int64_t least, std::int64_t greatest) {
  const auto count = static_cast<std::uint64_t>(greatest - least + 1);
  return least + static_cast<std::int64_t>(machine.choose(count, kNoSite));
}

std::int64_t random_integer(Machine& machine) {
  constexpr auto kMagnitude = static_cast<std::int64_t>(kRandomMagnitude);
  return random_between(machine, -kMagnitude, kMagnitude);
}

/// In quarters, which print exactly.
double random_real(Machine& machine) {
  const auto whole = static_cast<double>(random_integer(machine));
  return whole + static_cast<double>(random_between(machine, 0, 3)) / 4;
}

char random_letter(Machine& machine) {
  return static_cast<char>(random_between(machine, 'a', 'z'));
}

Value random_string(Machine& machine) {
  std::string text(machine.choose(kRandomSizes, kNoSite), ' ');
  for (char& letter : text) letter = random_letter(machine);
  return make_string(text);
}

Value random_element(Machine& machine, const TypeInfo& type) {
  if (type.families.empty()) return {};
  const std::uint32_t family = type.families[machine.choose(type.families.size(), kNoSite)];
  const std::uint32_t size = machine.family_size(family);
  if (size == 0) return {};
  return Word::element(family, static_cast<std::uint32_t>(machine.choose(size, kNoSite)));
}

Value random_member(Machine& machine, std::uint32_t type) {
  if (const std::optional<Range> range = fixed_range(machine, machine.info().types[type])) {
    constexpr double kMostChoices = 0x1p53;
    const auto count = static_cast<std::uint64_t>(std::min(range_size(*range), kMostChoices));
    const auto index = static_cast<double>(machine.choose(count, kNoSite));
    return Word::number(range->first + index * range->step);
  }
  const Value members = machine.members_of(type);
  const ItemRange listed = items(members);
  return listed.empty() ? Value() : listed[machine.choose(listed.size(), kNoSite)];
}

/// A value's depth is how many data values are nested in it.
class Drawer {
 public:
  Drawer(Machine& machine, const TypeBounds* bounds)
      : machine_(machine), types_(machine.info().types), bounds_(bounds) {}

  Value draw(std::uint32_t type) {
    if (types_[type].variants.empty() && types_[type].components.empty()) return draw(type, 0);
    const std::size_t needed = find_least_depths(types_within(machine_.info(), type));
    return draw(type, needed + kSpareDepth);
  }

 private:
  bool is_bounded(std::uint32_t type) const { return bounds_ != nullptr && bounds_->has(type); }

  /// Gives a depth at which each of the types has a member, if it has any.
  std::size_t find_least_depths(const std::vector<std::uint32_t>& types) {
    if (std::ranges::all_of(types, [&](auto type) { return types_[type].variants.empty(); })) {
      return 0;
    }
    least_depths_.resize(types_.size());
    for (const std::uint32_t type : types) {
      least_depths_[type] = is_bounded(type) || is_drawn_at_once(type) ? 0 : kBottomless;
    }
    std::size_t deepest = 0;
    for (bool has_fallen = true; has_fallen;) {
      has_fallen = false;
      for (const std::uint32_t type : types) {
        for (const VariantInfo& variant : types_[type].variants) {
          if (least_depth(variant) >= least_depths_[type]) continue;
          least_depths_[type] = least_depth(variant);
          deepest = std::max(deepest, least_depths_[type]);
          has_fallen = true;
        }
      }
    }
    return deepest;
  }

  bool is_drawn_at_once(std::uint32_t type) const {
    const TypeInfo& info = types_[type];
    if (info.members == kNone) return info.kind != TypeKind::Data && info.kind != TypeKind::Rule;
    return fixed_range(machine_, info) || !items(machine_.members_of(type)).empty();
  }

  std::size_t least_depth(const VariantInfo& variant) const {
    std::size_t depth = 0;
    for (const FieldInfo& field : variant) depth = std::max(depth, least_depths_[field.type]);
    return std::min(depth + 1, kBottomless);
  }

  Value draw(std::uint32_t type, std::size_t depth) {
    if (is_bounded(type)) return bounds_->draw(machine_, type);
    const TypeInfo& info = types_[type];
    if (info.members != kNone) return random_member(machine_, type);
    switch (info.kind) {
      case TypeKind::Boolean:
        return Word::boolean(machine_.choose(2, kNoSite) == 1);
      case TypeKind::Any:
      case TypeKind::Integer:
      case TypeKind::Number:
        return Word::small(random_integer(machine_));
      case TypeKind::Natural:
        return Word::small(random_between(machine_, 0, kRandomMagnitude));
      case TypeKind::Real:
        return Word::real(random_real(machine_));
      case TypeKind::Complex:
        return make_complex({random_real(machine_), random_real(machine_)});
      case TypeKind::Char:
        return Word::character(static_cast<char32_t>(random_letter(machine_)));
      case TypeKind::String:
        return random_string(machine_);
      case TypeKind::Element:
        return random_element(machine_, info);
      case TypeKind::Rule:
        return {};
      case TypeKind::Product:
        return draw_components(info.components, Kind::Tuple, depth);
      case TypeKind::Data:
        return draw_data(info, depth);
      default:
        return draw_collection(info, depth);
    }
  }

  Value draw_components(View<std::uint32_t> types, Kind kind, std::size_t depth) {
    Builder components;
    for (const std::uint32_t type : types) components.push(draw(type, depth));
    return components.finish(kind);
  }

  Value draw_collection(const TypeInfo& type, std::size_t depth) {
    const std::uint32_t pair[] = {component(type, 0), component(type, 1)};
    Builder collection;
    const auto is_too_deep = [&](std::uint32_t part) {
      return !least_depths_.empty() && least_depths_[part] > depth;
    };
    const std::uint64_t sizes = std::ranges::any_of(pair, is_too_deep) ? 1 : kRandomSizes;
    for (std::uint64_t left = machine_.choose(sizes, kNoSite); left > 0; --left) {
      const Value item = type.kind == TypeKind::Map ? draw_components(pair, Kind::List, depth)
                                                    : draw(pair[0], depth);
      if (!item.is_undef()) collection.push(item);
    }
    return collection.finish(collection_kind(type.kind));
  }

  Value draw_data(const TypeInfo& type, std::size_t depth) {
    std::vector<std::size_t> fitting;
    for (std::size_t variant = 0; variant < type.variants.size(); ++variant) {
      if (least_depth(type.variants[variant]) <= depth) fitting.push_back(variant);
    }
    if (fitting.empty()) return {};
    const std::size_t variant = fitting[machine_.choose(fitting.size(), kNoSite)];
    Builder parts;
    if (type.has_tags()) parts.push(tag_of(type, variant));
    for (const FieldInfo& field : type.variants[variant]) {
      Value value = draw(field.type, depth - 1);
      // Only a bound gives undef, which then stands for the whole.
      if (value.is_undef() && types_[field.type].kind != TypeKind::Any) return {};
      parts.push(std::move(value));
    }
    return parts.finish(Kind::List);
  }

  Machine& machine_;
  View<TypeInfo> types_;
  const TypeBounds* bounds_;
  /// By type. Empty if there is no data to draw.
  std::vector<std::size_t> least_depths_;
};

}  // namespace

Value random_of_type(Machine& machine, std::uint32_t type, const TypeBounds* bounds) {
  return Drawer(machine, bounds).draw(type);
}

}  // namespace asmc::rt
