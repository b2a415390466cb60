// Tests whether a value is a member of a declared type.
#include <asmc/collections.h>
#include <asmc/declared_types.h>
#include <asmc/engine.h>

#include <algorithm>
#include <string>

#include "runtime/engine/type_parts.h"
#include "runtime/values/texts.h"

namespace asmc::rt {
namespace {

bool is_element_of(const Machine& machine, const TypeInfo& type, Word element) {
  return element.has(Word::Tag::Element) &&
         (type.families.empty() ||
          std::ranges::find(type.families, element.family()) != type.families.end()) &&
         element.index() < machine.family_size(element.family());
}

bool is_number(const Value& value) {
  return !value.is_object() && (value.kind() == Kind::Integer || value.kind() == Kind::Real);
}

/// For a type without members, items or fields.
bool has_plain_type(const Machine& machine, const TypeInfo& type, const Value& value) {
  const Kind kind = value.kind();
  switch (type.kind) {
    case TypeKind::Any:
      return true;
    case TypeKind::Boolean:
      return kind == Kind::Bool;
    case TypeKind::Integer:
      return kind == Kind::Integer;
    case TypeKind::Natural:
      return kind == Kind::Integer && value.integer() >= 0;
    case TypeKind::Real:
      return kind == Kind::Real;
    case TypeKind::Number:
      return is_number(value);
    case TypeKind::Complex:
      return kind == Kind::Complex;
    case TypeKind::Char:
      return kind == Kind::Char;
    case TypeKind::String:
      return kind == Kind::String;
    case TypeKind::Element:
      return is_element_of(machine, type, value.word());
    case TypeKind::Rule:
      return kind == Kind::Code || kind == Kind::Closure;
    default:
      return false;
  }
}

/// The variant whose tag and number of fields the value has.
const VariantInfo* variant_of(const TypeInfo& type, const Value& value) {
  if (value.kind() != Kind::List) return nullptr;
  const ItemRange parts = items(value);
  if (!type.has_tags())
    return parts.size() == type.variants[0].size() ? type.variants.begin() : nullptr;
  if (parts.empty()) return nullptr;
  const Word tag = parts.word_at(0);
  const bool fits = tag.has(Word::Tag::Element) && tag.family() == type.families[0] &&
                    tag.index() < type.variants.size() &&
                    parts.size() == type.variants[tag.index()].size() + 1;
  return fits ? &type.variants[tag.index()] : nullptr;
}

class Checker {
 public:
  /// The innermost field that does not fit.
  struct Misfit {
    const TypeInfo* owner = nullptr;
    std::size_t variant = 0;
    std::size_t field = 0;
    Value value;
  };

  explicit Checker(Machine& machine) : machine_(machine) {}

  const Misfit& misfit() const { return misfit_; }

  bool fits(std::uint32_t type, const Value& value) {
    const TypeInfo& info = machine_.info().types[type];
    if (value.is_undef()) return true;
    if (const std::optional<Range> range = fixed_range(machine_, info)) {
      return is_number(value) && range_contains(*range, value.word().number());
    }
    if (info.members != kNone) return contains(machine_.members_of(type), value);
    if (info.kind == TypeKind::Data) return is_data_of(info, value);
    if (info.kind >= TypeKind::Product) return is_collection_of(info, value);
    return has_plain_type(machine_, info, value);
  }

 private:
  bool has_components(View<std::uint32_t> types, Items values) {
    return std::ranges::equal(
        types, values, [&](std::uint32_t type, const Value& value) { return fits(type, value); });
  }

  bool is_collection_of(const TypeInfo& type, const Value& value) {
    if (value.kind() != collection_kind(type.kind)) return false;
    if (type.kind == TypeKind::Product) return has_components(type.components, flat_items(value));
    const std::uint32_t pair[] = {component(type, 0), component(type, 1)};
    return std::ranges::all_of(items(value), [&](const Value& item) {
      return type.kind == TypeKind::Map ? has_components(pair, flat_items(item))
                                        : fits(pair[0], item);
    });
  }

  bool is_data_of(const TypeInfo& type, const Value& value) {
    const VariantInfo* variant = variant_of(type, value);
    if (variant == nullptr) return false;
    const std::size_t first = type.has_tags() ? 1 : 0;
    for (std::size_t index = 0; index < variant->size(); ++index) {
      const Value field = items(value)[first + index];
      if (fits_field((*variant)[index].type, field)) continue;
      if (misfit_.owner == nullptr) {
        misfit_ = {&type, static_cast<std::size_t>(variant - type.variants.begin()), index, field};
      }
      return false;
    }
    return true;
  }

  /// As for a constructor, an element that was made for a universe counts as its member.
  bool fits_field(std::uint32_t type, const Value& value) {
    const TypeInfo& info = machine_.info().types[type];
    if (value.is_undef()) return info.kind == TypeKind::Any;
    return (info.kind == TypeKind::Element && is_element_of(machine_, info, value.word())) ||
           fits(type, value);
  }

  Machine& machine_;
  Misfit misfit_;
};

}  // namespace

bool has_type(Machine& machine, std::uint32_t type, const Value& value) {
  return Checker(machine).fits(type, value);
}

std::string misfit_text(Machine& machine, std::uint32_t type, const Value& value) {
  const ModelInfo& model = machine.info();
  Checker checker(machine);
  if (checker.fits(type, value)) return {};
  const auto& [owner, variant, field, found] = checker.misfit();
  if (owner == nullptr) return joined({"not in ", model.types[type].name});
  return joined({"not in ", model.types[type].name, ": ", field_text(model, *owner, variant, field),
                 " must be in ", model.types[owner->variants[variant][field].type].name,
                 ", but is ", brief(found, model)});
}

std::string plain_misfit_text(Machine& machine, std::uint32_t type, const Value& value) {
  const TypeInfo& info = machine.info().types[type];
  if (value.is_undef() || has_plain_type(machine, info, value)) return {};
  return joined({"not in ", info.name});
}

void EngineParts::composite_types(Engine& engine) { engine.set_type_test(misfit_text); }

std::string field_text(const ModelInfo& model, const TypeInfo& type, std::size_t variant,
                       std::size_t field) {
  const char* name = type.variants[variant][field].name;
  return joined({"field ", *name != '\0' ? name : digits_of(field + 1), " of ",
                 type.has_tags() ? model.families[type.families[0]].named[variant] : type.name});
}

std::vector<std::uint32_t> types_within(const ModelInfo& model, std::uint32_t type) {
  std::vector<std::uint32_t> types = {type};
  const auto add = [&](std::uint32_t part) {
    if (std::ranges::find(types, part) == types.end()) types.push_back(part);
  };
  for (std::size_t next = 0; next != types.size();) {
    const TypeInfo& info = model.types[types[next++]];
    for (const std::uint32_t part : info.components) add(part);
    for (const VariantInfo& variant : info.variants) {
      for (const FieldInfo& field : variant) add(field.type);
    }
  }
  return types;
}

bool may_change(const ModelInfo& model, std::uint32_t type) {
  const TypeInfo& info = model.types[type];
  if (info.components.empty() && info.variants.empty()) return info.members_change;
  return std::ranges::any_of(types_within(model, type),
                             [&](std::uint32_t part) { return model.types[part].members_change; });
}

}  // namespace asmc::rt
