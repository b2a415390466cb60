#include "tools/verify/refinement/lens.h"

#include <asmc/codec.h>
#include <asmc/collections.h>

#include "tools/verify/enumerator.h"
#include "tools/verify/refinement/locations.h"

namespace asmc::rt::verify::refinement {
namespace {

[[noreturn]] void refuse(const End& end, const ModelInfo& model, const char* reason,
                         const char* hint) {
  throw Refusal(kNoSite, "'" + end.name + "' of " + model.name + " " + reason, hint);
}

/// An argument for a function that ignores it. A call checks only the kinds of these few types.
Value stand_in(const TypeInfo& type) {
  switch (type.kind) {
    case TypeKind::Boolean:
      return kFalse;
    case TypeKind::Real:
      return Word::real(0.0);
    case TypeKind::Element:
      return Word::element(type.families.empty() ? 0 : type.families[0], 0);
    default:
      return Value::integer(0);
  }
}

}  // namespace

Lens::Lens(Engine& engine, std::span<const End> ends, Inputs inputs, Vocabulary& vocabulary)
    : engine_(engine), inputs_(inputs), vocabulary_(vocabulary) {
  for (const End& end : ends) {
    targets_.push_back({end, targets_.size(), {}, {}});
    if (end.extent == End::Extent::Fixed)
      list(targets_.back(), Decoder(end.arguments).read_value());
  }
}

ObservationId Lens::observe() {
  rows_.clear();
  for (Target& target : targets_) {
    const End& end = target.end;
    Value usual;
    if (end.extent == End::Extent::Changing) {
      const std::optional<Value> lists = arguments_of(engine_, end.parameters);
      if (!lists) refuse(end, engine_.model(), "has a domain that cannot be listed any more", "");
      list(target, *lists);
    } else if (end.extent == End::Extent::Uniform) {
      std::vector<Value> any;
      for (const std::uint32_t type : end.parameters)
        any.push_back(stand_in(engine_.model().types[type]));
      usual = compute(end, items_of(any));
    }
    if (!usual.is_undef()) {
      rows_.emplace_back(vocabulary_.other_locations(end.label, target.link),
                         value_number(end, usual));
    }
    add_listed(target);
    if (end.is_stored()) add_written(target, usual);
  }
  return vocabulary_.observation(rows_);
}

bool Lens::holds() {
  const End& end = targets_.front().end;
  const Value value = read(end, {});
  if (value.kind() != Kind::Bool && !value.is_undef()) {
    refuse(end, engine_.model(), "is to pick the states of interest, and is not Boolean", "");
  }
  return value.is_true();
}

void Lens::list(Target& target, const Value& lists) {
  target.listed.clear();
  for (const Value& arguments : items(lists)) {
    target.listed.emplace(arguments, location_number(target, arguments));
  }
}

void Lens::add_listed(Target& target) {
  for (const auto& [arguments, location] : target.listed) {
    const Value value = read(target.end, flat_items(arguments));
    if (!value.is_undef()) rows_.emplace_back(location, value_number(target.end, value));
  }
}

void Lens::add_written(Target& target, const Value& usual) {
  const End& end = target.end;
  const Storage& storage = engine_.machine().storage(end.function);
  const bool has_listed = end.extent == End::Extent::Fixed || end.extent == End::Extent::Changing;
  if (has_listed && end.parameters.empty()) return;
  std::vector<Value> arguments(storage.layout().arity);
  for (Slot slot = storage.first_slot(); slot < storage.end_slot(); ++slot) {
    const Value value = storage.load(slot);
    if (storage.is_blank(slot) || value == usual) continue;
    storage.arguments_of(slot, arguments.data());
    const Value list = make_collection(Kind::List, items_of(arguments));
    // Whether a cell holds its initial value or is blank depends on the course of the search.
    if (has_listed &&
        (target.listed.contains(list) || value == initial_value(end, items_of(arguments)))) {
      continue;
    }
    rows_.emplace_back(location_number(target, list), value_number(end, value));
  }
}

Value Lens::read(const End& end, Items arguments) {
  if (!end.is_stored()) return compute(end, arguments);
  const Storage& storage = engine_.machine().storage(end.function);
  Value value = storage.load(storage.find(arguments));
  if (!value.is_unset()) return value;
  return end.entry != kNone ? compute(end, arguments) : Value();
}

Value Lens::compute(const End& end, Items arguments) {
  Value value;
  const auto call = [&] { value = engine_.machine().call(end.entry, arguments); };
  if (inputs_ == Inputs::Refused && engine_.look(std::cref(call))) return value;
  std::optional<Value> result = engine_.evaluate(end.entry, arguments);
  if (!result) {
    Failure failure = engine_.failure();
    failure.notes.push_back({{}, "while observing " + end.name});
    throw failure;
  }
  if (inputs_ == Inputs::Read) return std::move(*result);
  refuse(end, engine_.model(), "chooses or reads an input, so no state has one value for it",
         "--observe can leave it out");
}

Value Lens::initial_value(const End& end, Items arguments) {
  Value value = kUnset;
  engine_.look([&] { value = engine_.machine().call(end.entry, arguments); });
  return value;
}

std::uint32_t Lens::location_number(Target& target, const Value& arguments) {
  if (const auto found = target.known.find(arguments); found != target.known.end()) {
    return found->second;
  }
  const End& end = target.end;
  Items shown = flat_items(arguments);
  if (end.is_stored()) shown = shown_arguments(engine_.model().functions[end.function], shown);
  std::string text = end.label;
  for (const Value& argument : shown) {
    text.append(&argument == shown.begin() ? "(" : ", ").append(spelling(end, argument));
  }
  if (!shown.empty()) text += ')';
  return target.known[arguments] = vocabulary_.location(text, target.link);
}

std::uint32_t Lens::value_number(const End& end, const Value& value) {
  if (const auto found = values_.find(value); found != values_.end()) return found->second;
  const std::uint32_t number = vocabulary_.value(spelling(end, value));
  return values_[value] = number;
}

std::string Lens::spelling(const End& end, const Value& value) const {
  if (auto text = Vocabulary::spelling(value, engine_.model())) return std::move(*text);
  refuse(end, engine_.model(), "mentions a fresh element, which has no name to compare it by",
         "leave it out with --observe, or observe a derived function that counts or describes "
         "such elements");
}

}  // namespace asmc::rt::verify::refinement
