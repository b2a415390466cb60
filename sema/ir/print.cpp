// Writes a model as text: rules one to a line, and the terms within them in prefix form. A sort
// other than "any" follows each variable that is bound, and each term that has a line of its own.

#include "sema/ir/print.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "sema/ir/footprint.h"

namespace asmc::sema {
namespace {

constexpr std::array kShiftNames{"set",    "push",     "insert", "canonical",
                                 "global", "instance", "loop"};
constexpr std::array kBindingNames{"", "by_name ", "mutable ", "dynamic "};

bool is_compound(const Node& node) {
  using enum NodeKind;
  const bool has_body = !node.variables.empty() || node.kind == If || node.kind == Switch ||
                        node.kind == Par || node.kind == Seq || node.kind == While;
  return (has_body && !node.children.empty()) || std::ranges::any_of(node.children, is_compound);
}

template <class Parts, class Spell>
std::string joined(const Parts& parts, const Spell& spell) {
  return absl::StrJoin(parts, ", ", [&](std::string* text, const auto& part) {
    absl::StrAppend(text, spell(part));
  });
}

/// With as many digits as tell it from any other.
std::string real_text(double value) {
  std::array<char, 32> digits{};
  char* const first = digits.data();
  const auto end = std::to_chars(first, first + digits.size(), value, std::chars_format::general);
  return std::string(first, end.ptr) + "r";
}

/// The text of each kind of payload.
struct Names {
  const Model& model;

  std::string operator()(std::monostate /*none*/) const { return ""; }
  std::string operator()(AnyArgument /*any*/) const { return "_"; }
  std::string operator()(const Constant& constant) const { return to_string(constant, model); }
  std::string operator()(VariableId id) const {
    return absl::StrCat(model.variables[id].name, "%", id.index);
  }
  std::string operator()(RoutineId id) const {
    return absl::StrCat(model.routines[id].name, "@", id.index);
  }
  std::string operator()(FunctionId id) const { return model.functions[id].name; }
  std::string operator()(CodeId id) const { return model.codes[id].name; }
  std::string operator()(FamilyId id) const { return model.families[id].name; }
  std::string operator()(TypeId id) const { return model.types[id].name; }
  std::string operator()(ModuleId id) const { return model.modular->modules[id].name; }
  std::string operator()(AcceptId id) const { return model.modular->accepts[id].entry; }
  std::string operator()(const Operation* operation) const {
    return operation != nullptr ? std::string(operation->name()) : "";
  }
  std::string operator()(const Query& query) const {
    if (query.kind == QueryKind::Fold) return absl::StrCat("fold ", (*this)(query.accumulator));
    return absl::StrCat(name_of(query.kind), query.collection != nullptr ? " " : "",
                        (*this)(query.collection));
  }
  std::string operator()(const Constructor& constructor) const {
    return absl::StrCat(tag(constructor.type, constructor.variant), "/", constructor.fields);
  }
  std::string operator()(const Field& field) const {
    return absl::StrCat(tag(field.type, field.variant), ".", field.index);
  }
  std::string operator()(const Cases& cases) const {
    return joined(cases, [&](const auto& fits) { return fits ? (*this)(*fits) : "_"; });
  }
  std::string operator()(ShiftId id) const {
    const Shift& shift = model.modular->shifts[id];
    return absl::StrCat(
        kShiftNames.at(static_cast<std::size_t>(shift.kind)), shift.names.empty() ? "" : " for ",
        joined(shift.names, [&](NameId name) { return model.modular->names[name].name; }));
  }
  std::string operator()(const Request& request) const {
    return absl::StrCat(to_string(request.entry, model), request.gives_handle ? " for_handle" : "");
  }
  std::string operator()(const Locations& locations) const {
    const auto spell = [&](const Argument& argument) { return std::visit(*this, argument); };
    if (locations.arguments.empty()) return (*this)(locations.function);
    return absl::StrCat((*this)(locations.function), "(", joined(locations.arguments, spell), ")");
  }

  std::string tag(DataId type, std::uint32_t variant) const {
    const FamilyId tags = model.data_types[type].tags;
    return tags.valid() ? model.families[tags].named[variant] : "";
  }
};

class Printer {
 public:
  explicit Printer(const Model& model) : model_(model), names_{model}, calls_(model) {}

  std::string print() && {
    for (const DataId id : model_.data_types.ids()) print_data_type(id);
    for (const Function& function : model_.functions) print_function(function);
    for (const Condition& invariant : model_.invariants)
      line("invariant ", names_(invariant.holds));
    if (model_.start) line("start ", names_(*model_.start));
    if (model_.step) line("step ", names_(*model_.step));
    for (const RoutineId id : model_.routines.ids()) print_routine(id);
    return std::move(text_);
  }

 private:
  template <class... Pieces>
  void line(const Pieces&... pieces) {
    absl::StrAppend(&text_, pieces..., "\n");
  }

  std::string sort_text(TypeId sort) const { return sort == kAnyType ? "" : ": " + names_(sort); }

  std::string declared(llvm::ArrayRef<VariableId> variables) const {
    return joined(variables, [&](VariableId id) {
      const Variable& variable = model_.variables[id];
      return absl::StrCat(kBindingNames.at(static_cast<std::size_t>(variable.binding)), names_(id),
                          sort_text(variable.sort));
    });
  }

  std::string head(const Node& node) const {
    using enum NodeKind;
    if (node.is_skip()) return "skip";
    std::vector<std::string> words;
    const bool payload_tells =
        node.kind == Literal || node.kind == Variable || node.kind == Operate || node.kind == Query;
    if (!payload_tells) words.emplace_back(name_of(node.kind));
    words.push_back(std::visit(names_, node.payload));
    words.push_back(declared(node.variables));
    std::erase(words, "");
    return absl::StrJoin(words, " ");
  }

  std::string inline_form(const Node& node) const {
    if (node.children.empty()) return head(node);
    const auto spell = [&](const Node& child) { return inline_form(child); };
    return absl::StrCat(head(node), " (", joined(node.children, spell), ")");
  }

  void print_node(const Node& node, std::size_t depth) {
    text_.append(depth * 2, ' ');
    if (!is_compound(node)) return line(inline_form(node), sort_text(node.sort));
    line(head(node));
    for (const Node& child : node.children) print_node(child, depth + 1);
  }

  void print_function(const Function& function) {
    const auto clause = [&](const char* word, std::optional<RoutineId> routine) {
      return routine ? absl::StrCat(" ", word, " ", names_(*routine)) : "";
    };
    line(absl::AsciiStrToLower(std::string(shared::name_of(function.role))), " function ",
         function.name, " (", joined(function.parameters, names_), ")", sort_text(function.result),
         clause("initially", function.initial), clause("checked by", function.check));
  }

  void print_data_type(DataId id) {
    const DataType& type = model_.data_types[id];
    const auto field = [&](const DataField& each) { return each.name + sort_text(each.sort); };
    line("data ", names_(type.sort));
    for (std::uint32_t index = 0; index < type.variants.size(); ++index) {
      line("  ", names_.tag(id, index), "(", joined(type.variants[index], field), ")");
    }
  }

  void print_routine(RoutineId id) {
    const Routine& routine = model_.routines[id];
    const bool is_rule = routine.kind == RoutineKind::Rule;
    line(is_rule ? "\nrule " : "\nterm ", names_(id), " (", declared(routine.parameters), ")",
         sort_text(routine.result_type.value_or(kAnyType)));
    if (is_rule && !routine.name.empty()) {
      const Footprint footprint = footprint_of(routine.body, model_, calls_);
      if (!footprint.reads.empty()) line("  ; reads ", joined(footprint.reads, names_));
      if (!footprint.writes.empty()) line("  ; writes ", joined(footprint.writes, names_));
      if (!footprint.updated_variables.empty()) {
        line("  ; writes through ", joined(footprint.updated_variables, names_));
      }
    }
    print_node(routine.body, 1);
  }

  const Model& model_;
  const Names names_;
  const Calls calls_;
  std::string text_;
};

}  // namespace

std::string to_string(const Constant& constant, const Declarations& declarations) {
  if (const auto* value = std::get_if<bool>(&constant)) return *value ? "true" : "false";
  if (const auto* value = std::get_if<std::int64_t>(&constant)) return absl::StrCat(*value);
  if (const auto* value = std::get_if<double>(&constant)) return real_text(*value);
  if (const auto* value = std::get_if<char32_t>(&constant))
    return absl::StrCat("char ", std::uint32_t{*value});
  if (const auto* value = std::get_if<std::string>(&constant)) {
    return absl::StrCat("\"", absl::CEscape(*value), "\"");
  }
  if (const auto* code = std::get_if<CodeId>(&constant))
    return "@" + declarations.codes[*code].name;
  if (const auto* element = std::get_if<Element>(&constant)) {
    const Family& family = declarations.families[element->family];
    return element->index < family.named.size() ? family.named[element->index]
                                                : absl::StrCat(family.name, "#", element->index);
  }
  return "undef";
}

std::string print(const Model& model) { return Printer(model).print(); }

}  // namespace asmc::sema
