#include "sema/coreasm/checks.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm {
namespace {

using typing::TypeRef;

/// A value can note a number up to this. Data types count up from 1, and collections down from
/// here.
constexpr std::int64_t kLastTypeNumber = 255;

bool is_data(TypeRef type) { return type->is(typing::Kind::Data); }

/// Whether a test has to look inside the value.
bool has_parts(TypeRef type) {
  return is_data(type) || (type->is_collection() && !type->is_bare());
}

Node misfit(const Node& part, std::string reason) {
  return operate(op::kMakeList, part, Build{part.span}.string(std::move(reason)));
}

std::string not_of_type(TypeRef type) { return "is not of type " + spelling(type); }

Node has_known_type(const Node& value, std::int64_t number) {
  return operate(lib::kHasKnownType, value, Build{value.span}.integer(number));
}

Node remember_type(const Node& value, std::int64_t number) {
  return operate(lib::kRememberType, value, Build{value.span}.integer(number));
}

/// Only once all data types have their numbers. Nothing if none is left.
std::optional<std::int64_t> collection_number(Context& context, TypeRef type) {
  auto& numbers = context.instances.collection_numbers;
  const std::int64_t number =
      numbers.try_emplace(type, kLastTypeNumber - std::ssize(numbers)).first->second;
  if (number <= static_cast<std::int64_t>(context.model.data_types.size())) return std::nullopt;
  return number;
}

/// Tests only the outermost layer.
Node has_form(Context& context, TypeRef type, const Node& value) {
  if (!type->is(typing::Kind::Interval)) return has_type(context, symbol_of(context, type), value);
  const TopLevel top_level(context, *type->home);
  return has_type(context, *type->range, value);
}

/// The misfit of a list that has the right shape.
Node misfit_of_fields(Context& context, TypeRef type, const typing::Variant& variant,
                      const Node& list) {
  const typing::TypeRefs fields = context.types.table.fields_of(type, variant);
  Node verdict = remember_type(list, number_of(data_of(context, type)));
  for (std::size_t index = fields.size(); index-- > 0;) {
    Node found = misfit_of(context, fields[index], field_of(variant.tag, list, index));
    verdict = unless_misfit(context, std::move(found), std::move(verdict),
                            [](const Node& inner) { return inner; });
  }
  return verdict;
}

/// The type itself, and the instances that are within it.
std::vector<DataId> narrower_instances(Context& context, TypeRef type) {
  std::vector<DataId> found{data_of(context, type)};
  if (type->arguments.empty()) return found;
  for (const auto& [other, sort] : context.instances.sorts) {
    if (other != type && other->symbol == type->symbol &&
        context.types.table.fit(other, type) == typing::Fit::Yes) {
      found.push_back(context.model.types[sort].data);
    }
  }
  std::ranges::sort(found);
  return found;
}

Node search_data(Context& context, TypeRef type, const Node& value) {
  const Build build{value.span};
  std::vector<Node> cases;
  for (const DataId instance : narrower_instances(context, type)) {
    cases.push_back(build.when(has_known_type(value, number_of(instance)), build.undef()));
  }
  for (const typing::Variant& variant : context.types.table.layouts.at(type->symbol).variants) {
    const Symbol* tag = variant.tag;
    Node has_shape = tag != nullptr
                         ? has_tag(*tag, value)
                         : operate(lib::kIsListOf, value, build.number(variant.types.size()));
    cases.push_back(
        build.when(std::move(has_shape), misfit_of_fields(context, type, variant, value)));
    if (tag == nullptr) continue;
    cases.push_back(
        build.when(build.equal(value, build.literal(tag->element)),
                   misfit(value, absl::StrCat(not_of_type(type), ", but a bare tag; write ",
                                              tag->name, variant.types.empty() ? "()" : "(...)"))));
  }
  return chain(std::move(cases), misfit(value, not_of_type(type)));
}

Node misfit_unless_undef(Context& context, TypeRef type, const Node& value) {
  const Build build{value.span};
  return build.branch(build.is_undef(value), build.undef(), misfit_of(context, type, value));
}

Node misfit_of_item(Context& context, TypeRef collection, const Node& item) {
  const typing::TypeRefs& types = collection->arguments;
  if (types.size() == 1) return misfit_unless_undef(context, types[0], item);
  return unless_misfit(context, misfit_unless_undef(context, types[0], item_at(item, 0)),
                       misfit_unless_undef(context, types[1], item_at(item, 1)),
                       [](const Node& found) { return found; });
}

Node is_empty(const Node& collection) {
  const Build build{collection.span};
  return build.equal(operate(op::kItemCount, collection), build.integer(0));
}

Node search_collection(Context& context, TypeRef type, const Node& value) {
  const Build build{value.span};
  const VariableId first = context.temporary("misfit");
  const VariableId item = context.temporary("item");
  Node next =
      build.branch(build.is_undef(build.variable(first)),
                   misfit_of_item(context, type, build.variable(item)), build.variable(first));
  Node found = build.let(first, build.undef(),
                         build.query({.kind = QueryKind::Fold, .accumulator = first}, {item},
                                     nodes(value, build.boolean(true), std::move(next))));
  std::vector<Node> cases = nodes(
      build.when(build.negate(has_form(context, type, value)), misfit(value, not_of_type(type))));
  const std::optional<std::int64_t> number = collection_number(context, type);
  if (!number) return chain(std::move(cases), std::move(found));
  cases.push_back(
      build.when(or_else(has_known_type(value, *number), is_empty(value)), build.undef()));
  return chain(std::move(cases),
               unless_misfit(context, std::move(found), remember_type(value, *number),
                             [](const Node& inner) { return inner; }));
}

/// A routine over one value. Those about instances wait until all instances are known.
RoutineId defer_over_value(Context& context, TypeRef type, Span span,
                           Node (*define)(Context&, TypeRef, const Node&)) {
  sort_of(context, type);
  return context.defer_routine(
      {.span = span},
      [&context, type, define](Routine& routine) {
        routine.parameters = {context.temporary("value")};
        routine.body = define(context, type, Build{routine.span}.variable(routine.parameters[0]));
      },
      type->arguments.empty() ? Phase::Bodies : Phase::WholeStates);
}

Node search(Context& context, TypeRef type, const Node& value) {
  const auto [entry, is_new] = context.instances.searches.try_emplace(type);
  if (is_new) {
    entry->second = is_data(type) ? defer_over_value(context, type, type->symbol->span, search_data)
                                  : defer_over_value(context, type, value.span, search_collection);
  }
  return Build{value.span}.call(entry->second, nodes(value));
}

/// A collection that is known to have the type, or undef, with a note that says so.
Node noted(Context& context, TypeRef type, const Node& value) {
  const Build build{value.span};
  const std::optional<std::int64_t> number = collection_number(context, type);
  if (!number) return value;
  // The note gives undef. Were that not used, it would be left out.
  Node note = build.branch(build.is_undef(remember_type(value, *number)), value, build.undef());
  return build.branch(or_else(build.is_undef(value), is_empty(value)), value, std::move(note));
}

Node with_note(Context& context, TypeRef type, Node value) {
  const auto [entry, is_new] = context.instances.notes.try_emplace(type);
  if (is_new) entry->second = defer_over_value(context, type, value.span, noted);
  const Build build{value.span};
  return build.call(entry->second, nodes(std::move(value)));
}

}  // namespace

Node misfit_of(Context& context, TypeRef type, const Node& value) {
  const Build build{value.span};
  if (has_parts(type)) return search(context, type, value);
  return build.branch(has_form(context, type, value), build.undef(),
                      misfit(value, not_of_type(type)));
}

Node has_type(Context& context, TypeRef type, const Node& value) {
  if (!has_parts(type)) return has_form(context, type, value);
  return or_else(plainly_fits(context, type, value),
                 Build{value.span}.is_undef(search(context, type, value)));
}

Node plainly_fits(Context& context, TypeRef type, const Node& value) {
  if (is_data(type)) return has_known_type(value, number_of(data_of(context, type)));
  return has_parts(type) ? Build{value.span}.boolean(false) : has_form(context, type, value);
}

Node unless_misfit(Context& context, Node found, Node fits,
                   llvm::function_ref<Node(const Node&)> refuse) {
  const Build build{found.span};
  return context.share(std::move(found), "misfit", [&](const Node& shared) {
    return build.branch(build.is_undef(shared), std::move(fits), refuse(shared));
  });
}

Node checked(Context& context, Node value, const typing::Check& check) {
  if (check.type->is(typing::Kind::Any) && check.admits_undef) return value;
  const Build build{value.span};
  const std::string due = absl::StrCat(check.what, " must be of type ", spelling(check.type));
  return context.share(std::move(value), "value", [&](const Node& shared) {
    if (check.is_known) {
      return build.branch(build.is_undef(shared), build.fail(due + ", but is undef"), shared);
    }
    Node fits = plainly_fits(context, check.type, shared);
    if (check.admits_undef) fits = or_else(std::move(fits), build.is_undef(shared));
    if (!has_parts(check.type)) {
      return build.branch(std::move(fits), shared, build.fail(due + ", but is {}", nodes(shared)));
    }
    return build.branch(
        std::move(fits), shared,
        unless_misfit(context, search(context, check.type, shared), shared, [&](const Node& found) {
          return build.fail(due + ": {} {words}", nodes(item_at(found, 0), item_at(found, 1)));
        }));
  });
}

Node with_type(Context& context, const ast::Term& term, Node value) {
  const typing::Findings& types = context.types;
  const auto seen = types.terms.find(&term);
  if (seen == types.terms.end()) return value;
  if (value.sort == kAnyType) value.sort = inferred_sort(context, seen->second);
  if (const auto checks = types.checks.find(&term); checks != types.checks.end()) {
    for (const typing::Check& check : checks->second) {
      value = checked(context, std::move(value), check);
      value.sort = inferred_sort(context, check.type);
    }
  }
  const auto lost = types.forgotten.find(&term);
  if (lost == types.forgotten.end() || !has_parts(lost->second) ||
      !types.checked_types.contains(lost->second)) {
    return value;
  }
  return with_note(context, lost->second, std::move(value));
}

Node checked_arrival(Context& context, const ast::Node& site, Node value) {
  const auto found = context.types.arrivals.find(&site);
  if (found == context.types.arrivals.end()) return value;
  value.span = site.span;
  return checked(context, std::move(value), found->second);
}

Node then_check(Context& context, Node rule, const ast::Term& location) {
  const auto found = context.types.arrivals.find(&location);
  if (found == context.types.arrivals.end() || found->second.type->is(typing::Kind::Any))
    return rule;
  const Build build{location.span};
  const typing::Check& check = found->second;
  return share_place(context, translate_place(context, location), [&](const Node& place) {
    Node test = context.share(place, "value", [&](const Node& value) {
      return unless_misfit(context, misfit_unless_undef(context, check.type, value), build.skip(),
                           [&](const Node& wrong) {
                             return build.fail(absl::StrCat(check.what, " must be of type ",
                                                            spelling(check.type), ": {} {words}"),
                                               nodes(item_at(wrong, 0), item_at(wrong, 1)));
                           });
    });
    return build.seq(nodes(std::move(rule), std::move(test)));
  });
}

Node guarded(Context& context, const Symbol& routine, std::size_t index, Node argument) {
  const auto guards = context.types.guards.find(&routine);
  if (guards == context.types.guards.end() || index >= guards->second.size() ||
      !guards->second[index]) {
    return argument;
  }
  return checked(context, std::move(argument), *guards->second[index]);
}

}  // namespace asmc::sema::coreasm
