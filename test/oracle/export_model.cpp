// Writes the typed IR as JSON, for the reference interpreter: export_model MODEL
//
// The interpreter knows services only as operations on mailboxes, so they are expanded first.

#include <array>
#include <bit>
#include <iostream>
#include <nlohmann/json.hpp>
#include <optional>
#include <variant>

#include "lowering/lower.h"
#include "sema/analyze.h"

namespace asmc::sema {
namespace {

using nlohmann::json;

constexpr std::array kRoles{"controlled", "out",      "static", "monitored",
                            "shared",     "universe", "hidden", "cache"};
constexpr std::array kBindings{"value", "name", "mutable", "dynamic"};
constexpr std::array kCodeKinds{"rule", "function", "background"};
constexpr std::array kPolicies{"default", "allfirst", "onebyone", "onebyoneunfair"};

template <std::size_t Size, class Enum>
json name_in(const std::array<const char*, Size>& names, Enum value) {
  return names.at(static_cast<std::size_t>(value));
}

/// Each part of a model. A handle is its index, and what is absent is null.
struct Exporter {
  json operator()(std::monostate) const { return {}; }
  json operator()(const Operation* operation) const {
    return operation != nullptr ? json(operation->name()) : json();
  }
  template <class Tag>
  json operator()(Id<Tag> id) const {
    return id.index;
  }
  template <class Part>
  json operator()(const std::optional<Part>& part) const {
    return part ? (*this)(*part) : json();
  }
  template <class Parts>
  json all(const Parts& parts) const {
    json list = json::array();
    for (const auto& part : parts) list.push_back((*this)(part));
    return list;
  }

  // JSON has no infinity, so a real is given by its bits.
  json operator()(const Constant& constant) const {
    if (const auto* truth = std::get_if<bool>(&constant)) return {"truth", *truth};
    if (const auto* integer = std::get_if<std::int64_t>(&constant)) return {"integer", *integer};
    if (const auto* real = std::get_if<double>(&constant)) {
      return {"real", std::bit_cast<std::uint64_t>(*real)};
    }
    if (const auto* letter = std::get_if<char32_t>(&constant)) return {"char", int(*letter)};
    if (const auto* text = std::get_if<std::string>(&constant))
      return json::array({"string", *text});
    if (const auto* code = std::get_if<CodeId>(&constant)) return {"code", code->index};
    if (const auto* element = std::get_if<Element>(&constant)) {
      return {"element", element->family.index, element->index};
    }
    return json::array({"undef"});
  }

  json operator()(const Query& query) const {
    return {{"kind", name_of(query.kind)},
            {"collection", (*this)(query.collection)},
            {"accumulator", query.accumulator.index}};
  }
  json operator()(const Constructor& constructor) const {
    return {{"type", constructor.type.index},
            {"variant", constructor.variant},
            {"fields", constructor.fields}};
  }
  json operator()(const Field& field) const { return field.index; }
  json operator()(const Cases& cases) const { return {{"cases", all(cases)}}; }
  json operator()(const Request& request) const { return request.entry.index; }
  json operator()(const DataType& type) const { return type.tags.index; }

  json operator()(const Node& node) const {
    return {name_of(node.kind), std::visit(*this, node.payload), all(node.variables),
            all(node.children)};
  }
  json operator()(const Variable& variable) const { return name_in(kBindings, variable.binding); }
  json operator()(const Family& family) const {
    return {{"name", family.name}, {"named", family.named}};
  }
  json operator()(const Type& type) const {
    return {{"name", type.name},
            {"is_boolean", type.kind == TypeKind::Boolean},
            {"members", (*this)(type.members)}};
  }
  json operator()(const Function& function) const {
    const bool is_clock =
        function.source >= Source::ClockNanoseconds && function.source <= Source::ClockHours;
    return {{"name", function.name},
            {"role", name_in(kRoles, function.role)},
            {"is_clock", is_clock},
            {"shown", function.shown},
            {"variadic", function.variadic},
            {"parameters", all(function.parameters)},
            {"result", function.result.index},
            {"initial", (*this)(function.initial)},
            {"check", (*this)(function.check)}};
  }
  json operator()(const Routine& routine) const {
    return {{"parameters", all(routine.parameters)}, {"body", (*this)(routine.body)}};
  }
  json operator()(const Code& code) const {
    return {{"name", code.name},
            {"kind", name_in(kCodeKinds, code.kind)},
            {"captures", code.captures},
            {"routines", all(code.routines)}};
  }
  json operator()(const Condition& invariant) const { return invariant.holds.index; }
  json operator()(const Scheduling& scheduling) const {
    return {{"agents", scheduling.agents.index},
            {"program", scheduling.program.index},
            {"suspended", (*this)(scheduling.suspended)},
            {"policy", name_in(kPolicies, scheduling.policy)}};
  }
  json operator()(const Model& model) const {
    return {{"is_coreasm", model.dialect == Dialect::CoreAsm},
            {"families", all(model.families)},
            {"types", all(model.types)},
            {"tags", all(model.data_types)},
            {"functions", all(model.functions)},
            {"variables", all(model.variables)},
            {"routines", all(model.routines)},
            {"codes", all(model.codes)},
            {"invariants", all(model.invariants)},
            {"scheduling", (*this)(model.scheduling)},
            {"services", (*this)(model.services)},
            {"start", (*this)(model.start)},
            {"step", (*this)(model.step)}};
  }
};

}  // namespace
}  // namespace asmc::sema

int main(int count, char** arguments) {
  if (count != 2) {
    std::cerr << "usage: export_model MODEL\n";
    return 2;
  }
  asmc::Sources sources;
  asmc::Diagnostics diagnostics;
  const asmc::FileId file = sources.load(arguments[1]).file;
  auto model = file.valid() ? asmc::sema::analyze(file, sources, diagnostics, {}) : std::nullopt;
  if (!model) {
    std::cerr << arguments[1] << " is rejected; asmc check says why\n";
    return 1;
  }
  if (model->modular) {
    asmc::loops::expand(*model);
  }
  std::cout << asmc::sema::Exporter()(*model) << '\n';
}
