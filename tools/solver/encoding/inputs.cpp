#include "tools/solver/encoding/inputs.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/evaluation.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

using sema::TypeKind;

constexpr double kMostSmallItems = 2;
/// An argument with more possible values than this goes to an unknown function.
constexpr double kMostInputCells = 32;
constexpr int kDeepestInput = 4;

Value member_or_undef(const Case& set, const Unknowns& unknowns) {
  if (const auto& range = set.contents->range) {
    return if_else(at_most(range->first, range->second),
                   whole(any_between(range->first, range->second, unknowns)), undef());
  }
  const Generator member = any_member(set.contents->generators, unknowns);
  return if_else(member.guard, member.item, undef());
}

/// A collection with a Broken item would hide the defect, so it is Broken as a whole.
Value unless_broken(const Values& parts, Value whole_value) {
  for (const Value& part : parts) {
    if (const Case* broken = part.find(Kind::Broken)) {
      whole_value = if_else(broken->guard.is_closed() ? part.is(Kind::Broken) : boolean(true),
                            value_of(*broken), whole_value);
    }
  }
  return whole_value;
}

}  // namespace

Terms unknown_arguments(const sema::Model& model, const Key& key) {
  Terms arguments = key.numbers;
  if (model.dialect == sema::Dialect::CoreAsm) {
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      if (key.are_numeric[index]) arguments[index] = to_real(arguments[index]);
    }
  }
  return arguments;
}

bool has_unbounded_inputs(const sema::Model& model) {
  return llvm::any_of(model.functions, [&](const sema::Function& function) {
    const bool is_input =
        function.role == sema::Role::Monitored || function.role == sema::Role::Shared;
    return is_input && model.types[function.result].kind >= TypeKind::Product;
  });
}

Value Inputs::read(const Location& location) {
  const std::pair key(location.slot, location.identity);
  if (const auto known = values_.find(key); known != values_.end()) return known->second;
  const Value value = compute(location);
  if (variables_of(location.arguments).empty()) readings_.push_back({location, value});
  return values_[key] = value;
}

Value Inputs::compute(const Location& location) {
  const sema::Function& function = encoding_.model.functions[location.slot];
  if (encoding_.is_clock(function)) {
    encoding_.idealizations.has_forward_time = true;
    encoding_.clocks.insert(location.slot);
    return state_->read(location);
  }
  const std::optional<std::vector<Key>> keys = keys_of(location.arguments, kMostInputCells);
  const bool is_late =
      function.role == sema::Role::Shared && may_change(encoding_.model, function.result);
  if (!keys || is_late || function.source > sema::Source::ClockHours) {
    return encoding_.broken(
        {Defect::Kind::Gap, {}, "the input " + function.name + " cannot be encoded"});
  }
  const auto bound = encoding_.bounds.find(function.name);
  Value value;
  for (const Key& key : *keys) {
    const Unknowns unknowns =
        Unknowns(vocabulary_, key.signature)
            .part(location.slot.index, unknown_arguments(encoding_.model, key));
    value = if_else(key.guard,
                    bound != encoding_.bounds.end() ? any_member(bound->second, unknowns).item
                                                    : any_value(function.result, unknowns, 0),
                    value);
  }
  return value;
}

std::optional<Value> Inputs::members_of_type(const sema::Type& type) {
  if (const auto bound = encoding_.bounds.find(type.name); bound != encoding_.bounds.end())
    return collection_of(Kind::Set, bound->second);
  if (type.members) return evaluate_aside(encoding_, *type.members, {}, *state_, *this);
  if (type.kind != TypeKind::Boolean) return std::nullopt;
  return collection_of(Kind::Set, {{{}, boolean(true), truth(boolean(false))},
                                   {{}, boolean(true), truth(boolean(true))}});
}

Value Inputs::unsupported(const sema::Type& type) {
  return encoding_.broken(
      {Defect::Kind::Gap,
       {},
       "an input of the type " + type.name + " (see --bound) cannot be encoded"});
}

Value Inputs::any_value(sema::TypeId id, const Unknowns& unknowns, int depth) {
  const sema::Type& type = encoding_.model.types[id];
  if (const std::optional<Value> members = members_of_type(type)) {
    return by_case(*members, [&](const Case& set) {
      return is_set(set.kind())           ? member_or_undef(set, unknowns)
             : set.kind() == Kind::Broken ? value_of(set)
                                          : unsupported(type);
    });
  }
  switch (type.kind) {
    case TypeKind::Integer:
      return whole(unknowns.scalar(Sort::Int));
    case TypeKind::Natural:
      return whole(unknowns.scalar(Sort::Int, Interval::from(0)));
    case TypeKind::Real:
      return {{Kind::Real}, unknowns.scalar(Sort::Real)};
    case TypeKind::Number:
      return number(unknowns.scalar(Sort::Real));
    case TypeKind::String:
      return {{Kind::String}, unknowns.scalar(Sort::Int)};
    case TypeKind::Char:
      return {{Kind::Char}, unknowns.scalar(Sort::Int, Interval::from(0))};
    case TypeKind::Data:
      return depth < kDeepestInput ? any_data(type, unknowns, depth + 1) : unsupported(type);
    case TypeKind::Product:
    case TypeKind::Sequence:
    case TypeKind::Set:
      return type.components.empty() ? unsupported(type) : any_collection(type, unknowns, depth);
    default:
      return unsupported(type);
  }
}

Value Inputs::any_data(const sema::Type& type, const Unknowns& unknowns, int depth) {
  const sema::DataType& data = encoding_.model.data_types[type.data];
  Values options;
  for (std::uint32_t variant = 0; variant < data.variants.size(); ++variant) {
    Values fields;
    if (data.tags.valid()) fields.emplace_back(Form{Kind::Named, data.tags.index, variant});
    for (const sema::DataField& field : data.variants[variant]) {
      fields.push_back(any_value(field.sort, unknowns.part(variant).part(fields.size()), depth));
    }
    options.push_back(unless_broken(fields, with_fields(Kind::Record, fields, variant)));
  }
  return any_of(options, unknowns);
}

Value Inputs::any_collection(const sema::Type& type, const Unknowns& unknowns, int depth) {
  Values parts;
  if (type.kind == TypeKind::Product) {
    for (const sema::TypeId component : type.components)
      parts.push_back(any_value(component, unknowns.part(parts.size()), depth));
    return unless_broken(parts, with_fields(Kind::Tuple, parts));
  }
  const std::optional<Value> members = members_of_type(encoding_.model.types[type.components[0]]);
  if (type.kind == TypeKind::Set && members && members->cases().size() == 1 &&
      is_set(members->cases()[0].kind())) {
    Generators generators = members->cases()[0].contents->generators;
    for (std::size_t index = 0; index < generators.size(); ++index) {
      generators[index].guard =
          generators[index].guard &
          unknowns.part(index, generators[index].variables).scalar(Sort::Bool);
    }
    return collection_of(Kind::Set, std::move(generators));
  }
  const Term length = unknowns.scalar(
      Sort::Int, size_ == InputSize::Small ? Interval{0, kMostSmallItems} : Interval::from(0));
  const Value list = tabulate(length, [&](Term position) {
    return parts.emplace_back(
        any_value(type.components[0], unknowns.part("item", {position}), depth));
  });
  return unless_broken(parts,
                       type.kind == TypeKind::Sequence
                           ? list
                           : collection_of(Kind::Set, members_of(list.cases()[0]).generators));
}

}  // namespace asmc::solver
