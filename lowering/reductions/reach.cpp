#include "lowering/reductions/reach.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/walk.h"

namespace asmc::reductions {
namespace {

using sema::NodeKind;
using sema::RoutineId;

void add_needs(const sema::Node& node, const sema::Model& model, std::vector<RoutineId>& open) {
  const auto add = [&](const std::optional<RoutineId>& routine) {
    if (routine) open.push_back(*routine);
  };
  if (node.kind == NodeKind::Call && !element_named_by(node, model)) add(node.get<RoutineId>());
  if (const auto* function = std::get_if<sema::FunctionId>(&node.payload)) {
    add(model.functions[*function].initial);
    add(model.functions[*function].check);
  }
  if (node.kind != NodeKind::Initialize) return;
  for (const sema::DividedName& name : model.modular->names) {
    add(name.initialize);
    add(name.initially);
  }
}

Routines closure(const sema::Model& model, std::vector<RoutineId> open, bool follows_values) {
  Routines found;
  while (!open.empty()) {
    const RoutineId routine = open.back();
    open.pop_back();
    if (!found.insert(routine).second) continue;
    sema::for_each_node(model.routines[routine].body, [&](const sema::Node& node) {
      add_needs(node, model, open);
      const std::optional<sema::CodeId> code = sema::code_of(node);
      if (code && follows_values) llvm::append_range(open, model.codes[*code].routines);
    });
  }
  return found;
}

}  // namespace

std::optional<sema::Element> element_named_by(const sema::Node& term, const sema::Model& model) {
  const bool is_call = term.kind == NodeKind::Call && term.children.empty();
  const sema::Node& literal = is_call ? model.routines[term.get<RoutineId>()].body : term;
  if (literal.kind != NodeKind::Literal) return std::nullopt;
  const auto* element = std::get_if<sema::Element>(&literal.get<sema::Constant>());
  return element != nullptr ? std::optional(*element) : std::nullopt;
}

Routines called_from(const sema::Model& model, std::vector<RoutineId> roots) {
  return closure(model, std::move(roots), false);
}

Routines reached_from(const sema::Model& model, std::vector<RoutineId> roots) {
  return closure(model, std::move(roots), true);
}

std::set<sema::CodeId> codes_in(const sema::Model& model, const Routines& routines) {
  std::set<sema::CodeId> codes;
  for (const RoutineId routine : routines) {
    sema::for_each_node(model.routines[routine].body, [&](const sema::Node& node) {
      if (const std::optional<sema::CodeId> code = sema::code_of(node)) codes.insert(*code);
    });
  }
  return codes;
}

}  // namespace asmc::reductions
