// Writes a program as text: rules one to a line, and the terms within them in prefix form.

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lowering/lower.h"
#include "sema/ir/print.h"

namespace asmc::loops {
namespace {

constexpr std::array kKindNames{"constant", "pooled",   "variable", "operate",  "short", "call",
                                "admit",    "fresh",    "collect",  "gather",   "read",  "or_else",
                                "fetch",    "remember", "members",  "entries",  "par",   "if",
                                "let",      "assign",   "fail",     "for_each", "count", "repeat",
                                "escape",   "leave",    "profile",  "update",   "seq",   "trial",
                                "commit",   "local",    "try",      "caught"};
static_assert(kKindNames.size() == static_cast<std::size_t>(Kind::Caught) + 1);

bool is_compound(const Node& node) {
  const bool has_body = node.kind == Kind::Par || node.kind == Kind::If || node.binds() ||
                        node.is_loop() || node.kind > Kind::Update;
  return (has_body && !node.children.empty()) || std::ranges::any_of(node.children, is_compound);
}

std::string details_of(const Node& node) {
  constexpr std::array kCommitKinds{"", " tolerant", " of_agent"};
  return absl::StrCat(
      node.update == UpdateKind::Assign ? "" : absl::StrCat(" ", name_of(node.update)),
      kCommitKinds.at(static_cast<std::size_t>(node.commit)), to_string(node.plan),
      node.follows_first_step ? " after_first_step" : "");
}

// Nothing for a boxed field or a boxed hash table, which is what every function starts as.
std::string layout_of(const Storage& storage, const sema::Declarations& declarations) {
  constexpr std::array kEncodings{" code8", " code16",        " code32",  " word", " double",
                                  " real",  " maybe_integer", " integer", ""};
  static_assert(kEncodings.size() == static_cast<std::size_t>(Encoding::Boxed) + 1);
  std::string text = kEncodings.at(static_cast<std::size_t>(storage.encoding));
  for (const Axis& axis : storage.axes) {
    absl::StrAppend(&text, " [", axis.extent == 0 ? "growing" : absl::StrCat(axis.extent), " from ",
                    to_string(axis.first, declarations), "]");
  }
  return text;
}

class Printer {
 public:
  explicit Printer(const Program& program) : program_(program) {}

  std::string print() {
    for (const FunctionId id : program_.storage.ids()) {
      absl::StrAppend(&text_, "function ", program_.function(id).name, "/",
                      program_.function(id).parameters.size(), ": ",
                      to_string(program_.storage[id].contents()),
                      program_.storage[id].is_followed ? " followed" : "",
                      program_.storage[id].is_copied_by_step ? " copied" : "",
                      layout_of(program_.storage[id], program_.declarations), "\n");
    }
    for (std::size_t index = 0; index < program_.pool.size(); ++index) {
      absl::StrAppend(&text_, "pooled ", index, " = ", inline_form(program_.pool[index]), "\n");
    }
    for (const Entry& entry : program_.entries) {
      if (!entry.routine.valid()) continue;
      absl::StrAppend(&text_, "entry ", name_of(entry.routine),
                      entry.reads_inputs ? " reads_inputs" : "",
                      entry.reads_first_inputs ? " reads_first_inputs" : "", "\n");
    }
    for (const RoutineId id : program_.routines.ids()) {
      if (program_.routines[id].is_used) print_routine(id);
    }
    return std::move(text_);
  }

 private:
  std::string name_of(VariableId variable) const {
    return absl::StrCat(program_.variables[variable].name, "%", variable.index);
  }
  std::string name_of(RoutineId routine) const {
    return absl::StrCat(program_.routines[routine].name, "@", routine.index);
  }
  std::string declared(VariableId variable) const {
    return absl::StrCat(name_of(variable), ": ", to_string(program_.variables[variable].shape));
  }

  std::string head(const Node& node) const {
    if (node.kind == Kind::Constant) return to_string(node.constant, program_.declarations);
    if (node.kind == Kind::Variable) return name_of(node.variable);
    if (node.kind == Kind::Operate) return std::string(node.operation->name());
    if (node.is_skip()) return "skip";
    std::string text = kKindNames.at(static_cast<std::size_t>(node.kind));
    if (node.operation != nullptr) absl::StrAppend(&text, " ", std::string(node.operation->name()));
    if (node.function.valid()) absl::StrAppend(&text, " ", program_.function(node.function).name);
    if (node.routine.valid()) absl::StrAppend(&text, " ", name_of(node.routine));
    if (node.variable.valid()) {
      absl::StrAppend(&text, " ",
                      node.kind == Kind::Let ? declared(node.variable) : name_of(node.variable));
    }
    if (node.kind == Kind::Pooled) absl::StrAppend(&text, " ", node.index);
    if (node.kind == Kind::Fail)
      absl::StrAppend(&text, " ", to_string(node.constant, program_.declarations));
    return text + details_of(node);
  }

  std::string inline_form(const Node& node) const {
    if (node.children.empty()) return head(node);
    std::vector<std::string> parts;
    for (const Node& child : node.children) parts.push_back(inline_form(child));
    return absl::StrCat(head(node), " (", absl::StrJoin(parts, ", "), ")");
  }

  void print_node(const Node& node, std::size_t depth) {
    text_.append(depth * 2, ' ');
    if (!is_compound(node)) {
      absl::StrAppend(&text_, inline_form(node), "\n");
      return;
    }
    absl::StrAppend(&text_, head(node), "\n");
    for (const Node& child : node.children) print_node(child, depth + 1);
  }

  void print_routine(RoutineId id) {
    const Routine& routine = program_.routines[id];
    std::vector<std::string> parameters;
    for (const VariableId parameter : routine.parameters) parameters.push_back(declared(parameter));
    absl::StrAppend(&text_, "\n", routine.gives_value ? "term " : "rule ", name_of(id), " (",
                    absl::StrJoin(parameters, ", "), ")",
                    routine.gives_value ? ": " + to_string(routine.result) : "",
                    routine.is_recursive ? " recursive" : "", routine.is_cold ? " cold" : "",
                    routine.is_lookup ? " lookup" : "", "\n");
    print_node(routine.body, 1);
  }

  const Program& program_;
  std::string text_;
};

}  // namespace

std::string print(const Program& program) { return Printer(program).print(); }

}  // namespace asmc::loops
