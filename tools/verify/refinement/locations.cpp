#include "tools/verify/refinement/locations.h"

#include <asmc/codec.h>
#include <asmc/collections.h>
#include <asmc/declared_types.h>

#include <algorithm>
#include <string_view>

#include "tools/runner/status.h"

namespace asmc::rt::verify::refinement {
namespace {

std::string bytes_of(const Value& value) {
  Encoder encoder;
  encoder.write_value(value);
  return encoder.bytes();
}

bool has_changing_domain(const End& end, const ModelInfo& model) {
  return std::ranges::any_of(end.parameters,
                             [&](std::uint32_t type) { return may_change(model, type); });
}

/// The value of the other model that has the same name or content, if there is one.
std::optional<Value> counterpart(const Value& value, const ModelInfo& from, const ModelInfo& to) {
  if (value.kind() == Kind::Element) {
    const View<const char*> own = from.families[value.word().family()].named;
    if (value.word().index() >= own.size()) return std::nullopt;
    const std::string_view name = own[value.word().index()];
    for (std::uint32_t family = 0; family < to.families.size(); ++family) {
      const View<const char*> named = to.families[family].named;
      const auto* found = std::ranges::find(named, name);
      if (found == named.end()) continue;
      return Word::element(family, static_cast<std::uint32_t>(found - named.begin()));
    }
    return std::nullopt;
  }
  if (value.kind() == Kind::Code || value.kind() == Kind::Closure) return std::nullopt;
  if (!value.holds_items()) return value;
  Builder collection;
  for (const Value& item : items(value)) {
    std::optional<Value> translated = counterpart(item, from, to);
    if (!translated) return std::nullopt;
    collection.push(std::move(*translated));
  }
  const bool is_list = value.kind() == Kind::Tuple && to.dialect == Dialect::CoreAsm;
  return collection.finish(is_list ? Kind::List : value.kind());
}

/// A derived function without a finite domain is read where the other end has its locations.
std::optional<Value> borrowed_arguments(const End& lender, Engine& from, const ModelInfo& to) {
  const std::optional<Value> lists = arguments_of(from, lender.parameters);
  if (!lists || has_changing_domain(lender, from.model())) return std::nullopt;
  Builder borrowed;
  for (const Value& list : items(*lists)) {
    if (auto arguments = counterpart(list, from.model(), to)) borrowed.push(std::move(*arguments));
  }
  return borrowed.finish_ordered(Kind::List);
}

void settle_extent(End& end, const StartedModel& own, const End& other_end, Engine& other) {
  const ModelInfo& model = own.engine.model();
  if (end.entry == kNone) return;
  std::optional<Value> lists = arguments_of(own.engine, end.parameters);
  end.extent =
      lists && has_changing_domain(end, model) ? End::Extent::Changing : End::Extent::Fixed;
  if (!lists && !end.is_stored()) lists = borrowed_arguments(other_end, other, model);
  if (lists) {
    end.arguments = bytes_of(*lists);
  } else if (std::ranges::count(own.model.uniform_functions, end.function) > 0) {
    end.extent = End::Extent::Uniform;
  } else {
    throw UsageError("'" + end.name + "' of " + model.name +
                     " has too many locations to compare, each with a value of its own; observe a "
                     "derived function over a finite domain instead");
  }
}

void add_terms(Entry entry, const Value& lists, const std::string& title,
               std::vector<Specification::Term>& terms) {
  for (const Value& arguments : items(lists)) {
    terms.push_back({entry, bytes_of(arguments), {kNoSite, title}});
  }
}

}  // namespace

std::optional<Value> arguments_of(Engine& engine, View<std::uint32_t> parameters) {
  std::optional<std::vector<std::vector<Value>>> combinations;
  engine.look([&] {
    combinations = combinations_of_types(engine.machine(), parameters, kMostListedLocations);
  });
  if (!combinations) return std::nullopt;
  Builder lists(combinations->size());
  for (const std::vector<Value>& arguments : *combinations) {
    lists.push(make_collection(Kind::List, items_of(arguments)));
  }
  return lists.finish_ordered(Kind::List);
}

void settle_extents(Links& links, const StartedModel& concrete, const StartedModel& abstract) {
  for (const auto list : {&Focus::observed, &Focus::inputs}) {
    for (std::size_t index = 0; index < (links.concrete.*list).size(); ++index) {
      End& lower = (links.concrete.*list)[index];
      End& upper = (links.abstract.*list)[index];
      settle_extent(upper, abstract, lower, concrete.engine);
      settle_extent(lower, concrete, upper, abstract.engine);
    }
  }
}

std::vector<Specification::Term> open_initial_values(const Focus& focus, Engine& engine) {
  const View<FunctionInfo> functions = engine.model().functions;
  const bool has_choices = std::ranges::any_of(functions, [](const FunctionInfo& function) {
    return is_choice_cache(function) && function.first_values_of == kNone;
  });
  std::vector<Specification::Term> terms;
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    const FunctionInfo& info = functions[function];
    if (info.initial == kNone || info.role == Role::Universe || info.role == Role::Monitored ||
        !(has_choices || info.starts_from_inputs)) {
      continue;
    }
    const auto may_read = [&](const End& end) {
      return !end.is_stored() || end.function == function;
    };
    const bool is_read = std::ranges::any_of(focus.observed, may_read) ||
                         (focus.interest && may_read(*focus.interest));
    if (const auto lists = is_read ? arguments_of(engine, info.parameters) : std::nullopt) {
      add_terms(info.initial, *lists, std::string("initial value of ") + info.name, terms);
    }
  }
  return terms;
}

std::vector<Specification::Term> compared_inputs(const Focus& focus, Engine& engine) {
  std::vector<Specification::Term> terms;
  for (const End& end : focus.inputs) {
    if (end.extent == End::Extent::Changing && end.reads_inputs) {
      throw UsageError("--same-input: the domain of '" + end.name + "' changes in " +
                       engine.model().name);
    }
    if (end.arguments.empty()) continue;
    add_terms(end.entry, Decoder(end.arguments).read_value(), "input " + end.name, terms);
  }
  return terms;
}

}  // namespace asmc::rt::verify::refinement
