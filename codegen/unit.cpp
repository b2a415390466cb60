#include "codegen/unit.h"

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "codegen/body.h"
#include "lowering/ir/operations.h"
#include "sema/ir/print.h"

namespace asmc::codegen {
namespace {

std::string integer_literal(std::int64_t value) {
  return value == std::numeric_limits<std::int64_t>::min() ? "INT64_MIN" : absl::StrCat(value, "L");
}

std::string real_literal(double value) {
  if (std::isnan(value)) return "__builtin_nan(\"\")";
  if (std::isinf(value)) return value < 0 ? "-__builtin_inf()" : "__builtin_inf()";
  std::array<char, 32> digits{};
  const std::string text(digits.data(),
                         std::to_chars(digits.begin(), digits.end(), value + 0.0).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

// Empty unless the constant is an element or a code.
std::string symbol_expression(const loops::Constant& constant) {
  if (const auto* element = std::get_if<sema::Element>(&constant)) {
    return absl::StrCat("rt::Word::element(", element->family.index, ", ", element->index, ")");
  }
  const auto* code = std::get_if<sema::CodeId>(&constant);
  return code == nullptr ? "" : absl::StrCat("rt::Word::code(", code->index, ")");
}

// A routine that has no name is called after the first words of the text that it was made for.
std::string name_of(const loops::Routine& routine, const loops::Program& program,
                    const Sources& sources) {
  constexpr std::size_t kLongestQuotation = 24;
  if (!routine.name.empty() && routine.name.front() != ' ') return routine.name;
  const Span span = program.sites[routine.site].span;
  std::string_view words = span.valid() ? sources.text(span) : "";
  if (words.size() > kLongestQuotation)
    words = words.substr(0, words.rfind(' ', kLongestQuotation));
  return absl::StrCat(routine.gives_value ? "check " : "run ",
                      std::string(words.substr(0, kLongestQuotation)), routine.name);
}

// The routine that each unnamed cache is for.
std::map<loops::FunctionId, std::string> names_of_caches(const loops::Program& program) {
  std::map<loops::FunctionId, std::string> names;
  for (const loops::Routine& routine : program.routines) {
    if (routine.body.kind != loops::Kind::OrElse) continue;
    const loops::FunctionId cache = routine.body.children[0].function;
    if (program.function(cache).name.starts_with(' ')) names[cache] = routine.name;
  }
  return names;
}

}  // namespace

// Every member is named before any routine is written, so that no local variable hides one.
Unit::Unit(const loops::Program& lowered, const Sources& model_sources)
    : program(lowered), sources(model_sources) {
  std::map<loops::FunctionId, std::string> cached = names_of_caches(program);
  for (const loops::FunctionId id : program.storage.ids())
    functions_.add(names_.claim(cached[id] + program.function(id).name));
  for (const loops::Routine& routine : program.routines)
    routines_.add(routine.is_used ? names_.claim(name_of(routine, program, sources)) : "");
  for (const loops::Storage& storage : program.storage) {
    declare_constant(storage.code_base);
    if (storage.preset) declare_constant(*storage.preset);
    for (const loops::Axis& axis : storage.axes) declare_constant(axis.first);
  }
  for (const loops::ViewId id : program.used_views()) {
    views_[id] = names_.claim(program.views.all[id].name);
    extra_members_.line(declare_view(*this, id, names_, constants_));
  }
  for (const loops::Node& pooled : program.pool) declare_needs(pooled, nullptr);
  for (const loops::Routine& routine : program.routines) declare_needs(routine.body, nullptr);
}

void Unit::declare_needs(const loops::Node& node, const loops::Node* commit) {
  if (node.kind == loops::Kind::Constant) declare_constant(node.constant);
  if (node.variable.valid() &&
      program.variables[node.variable].mutability == loops::Mutability::Dynamic &&
      !dynamic_variables_.contains(node.variable)) {
    const loops::Variable& variable = program.variables[node.variable];
    dynamic_variables_[node.variable] =
        add_member(type_name(form_of(variable.shape)), variable.name);
  }
  const loops::Route route = node.kind == loops::Kind::Update
                                 ? loops::plan_of<loops::UpdatePlan>(node).route
                                 : loops::Route::Log;
  if ((route == loops::Route::Batch || route == loops::Route::CheckedBatch) &&
      !batch_buffers_.contains(node.function)) {
    batch_buffers_[node.function] =
        add_member(absl::StrCat("rt::Buffer<rt::BatchEntry<", cell_type(node.function), ">>"),
                   name(node.function) + "batches");
  }
  if (route == loops::Route::SecondBuffer && !second_buffers_.contains({commit, node.function})) {
    second_buffers_[{commit, node.function}] =
        add_member(absl::StrCat("rt::SecondBuffer<", cell_type(node.function), ", ",
                                program.storage[node.function].fixed_size(), ">"),
                   "next_" + name(node.function));
  }
  for (const loops::Node& child : node.children)
    declare_needs(child, node.kind == loops::Kind::Commit ? &node : commit);
  if (node.is(loops::op::kTableAt)) declare_table(node);
  if (node.kind == loops::Kind::Collect && loops::plan_of<loops::CollectPlan>(node).reusable)
    holders_[&node] = add_member("rt::Reusable", "collected");
}

void Unit::declare_table(const loops::Node& lookup) {
  const Form form = form_of(lookup.shape);
  std::vector<Expression> items;
  for (const loops::Node& item : llvm::ArrayRef(lookup.children).drop_front())
    items.push_back(convert(constant(item.constant), {}, form, ""));
  const std::string list = absl::StrCat("[] = {", comma_separated(items), "};");
  const auto [found, is_new] = constant_names_.try_emplace(list);
  if (is_new) {
    found->second = names_.claim("table");
    constants_.line("inline constexpr ", type_name(form), " ", found->second, list);
  }
  holders_[&lookup] = found->second;
}

void Unit::declare_constant(const loops::Constant& constant) {
  const std::string expression = symbol_expression(constant);
  if (expression.empty() || constant_names_.contains(expression)) return;
  const std::string name = sema::to_string(constant, program.declarations);
  const std::string& identifier = constant_names_[expression] =
      names_.claim(std::holds_alternative<sema::CodeId>(constant) ? name + "_code" : name);
  constants_.line("inline constexpr rt::Word ", identifier, " = ", expression, ";");
}

std::string Unit::add_member(const std::string& type, std::string_view name) {
  std::string identifier = names_.claim(name);
  extra_members_.line(type, " ", identifier, "{};");
  return identifier;
}

Expression Unit::constant(const loops::Constant& constant) const {
  if (const auto* value = std::get_if<bool>(&constant))
    return {*value ? "true" : "false", Form::Bool};
  if (const auto* value = std::get_if<std::int64_t>(&constant)) {
    return {integer_literal(*value), Form::Int, false, *value < 0};
  }
  if (const auto* value = std::get_if<double>(&constant))
    return {real_literal(*value), Form::Real, false, *value < 0};
  if (const auto* value = std::get_if<char32_t>(&constant)) {
    return {absl::StrCat("rt::Word::character(", std::uint32_t{*value}, ")"), Form::Word};
  }
  if (const auto* text = std::get_if<std::string>(&constant)) {
    return {absl::StrCat("rt::make_string(", quoted(*text), ", ", text->size(), ")"), Form::Value};
  }
  const std::string symbol = symbol_expression(constant);
  return {symbol.empty() ? "rt::kUndef" : constant_names_.at(symbol), Form::Word};
}

std::string Unit::bits(const loops::Constant& constant) const {
  if (const auto* value = std::get_if<bool>(&constant))
    return *value ? "rt::kTrue.bits" : "rt::kFalse.bits";
  return convert(this->constant(constant), {}, Form::Int, "").text;
}

std::string Unit::cell_type(loops::FunctionId function) const {
  const loops::Storage& storage = program.storage[function];
  const auto coded = [&](const char* code) {
    return absl::StrCat("rt::CodedCell<", code, ", ", bits(storage.code_base), ">");
  };
  switch (storage.encoding) {
    case loops::Encoding::Code8:
      return coded("std::uint8_t");
    case loops::Encoding::Code16:
      return coded("std::uint16_t");
    case loops::Encoding::Code32:
      return coded("std::uint32_t");
    case loops::Encoding::Word:
      return "rt::PlainCell<rt::Word>";
    case loops::Encoding::Double:
      return "rt::doubles::Cell";
    case loops::Encoding::Real:
      return "rt::doubles::RealCell";
    case loops::Encoding::MaybeInteger:
      return "rt::MaybeIntCell";
    case loops::Encoding::Integer:
      return "rt::PlainCell<std::int64_t>";
    case loops::Encoding::Boxed:
      break;
  }
  return "rt::PlainCell<rt::Value>";
}

std::uint32_t Unit::number(loops::SiteId site) {
  if (const auto found = site_numbers_.find(site); found != site_numbers_.end())
    return found->second;
  const loops::Site& place = program.sites[site];
  const std::uint32_t caller = number(place.caller);
  sites_.push_back({place.span, place.routine, caller});
  return site_numbers_[site] = static_cast<std::uint32_t>(sites_.size() - 1);
}

std::string Unit::site(loops::SiteId site) { return absl::StrCat("at(", number(site), ")"); }

std::string Unit::site(Span span) {
  sites_.push_back({span});
  return absl::StrCat("at(", sites_.size() - 1, ")");
}

}  // namespace asmc::codegen
