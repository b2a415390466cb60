#include "sema/ir/calls.h"

#include <set>

namespace asmc::sema {
namespace {

/// Leaves out what only names an argument.
void add_mentioned_codes(const Node& node, const Model& model, std::set<CodeId>& codes) {
  if (named_function(node, model)) return add_mentioned_codes(node.children.front(), model, codes);
  if (const std::optional<CodeId> code = code_of(node)) codes.insert(*code);
  for (const Node& child : node.children) add_mentioned_codes(child, model, codes);
}

}  // namespace

std::optional<CodeId> named_function(const Node& node, const Model& model) {
  if (node.kind != NodeKind::NameArgument || node.children[1].kind != NodeKind::Literal) {
    return std::nullopt;
  }
  const std::optional<CodeId> code = code_of(node.children[1]);
  return code && model.codes[*code].kind == CodeKind::Function ? code : std::nullopt;
}

Calls::Calls(const Model& model)
    : model_(model), caller_counts_(model.routines.size()), callers_(model.routines.size()) {
  std::set<CodeId> mentioned;
  for (const Routine& routine : model.routines) add_mentioned_codes(routine.body, model, mentioned);
  for (const CodeId id : model.codes.ids()) {
    const Code& code = model.codes[id];
    if (code.kind == CodeKind::Function && !mentioned.contains(id)) continue;
    for (const RoutineId routine : code.routines) {
      const Routine& heading = model.routines[routine];
      values_[{heading.kind, heading.parameters.size() - code.captures}].push_back(routine);
    }
  }
  for (const RoutineId caller : model.routines.ids()) {
    for_each_node(model.routines[caller].body, [&](const Node& node) {
      for (const RoutineId target : targets(node)) {
        ++caller_counts_[target];
        std::vector<RoutineId>& callers = callers_[target];
        if (callers.empty() || callers.back() != caller) callers.push_back(caller);
      }
    });
  }
}

llvm::ArrayRef<RoutineId> Calls::targets(const Node& node) const {
  if (node.kind == NodeKind::Call) return node.get<RoutineId>();
  if (const std::optional<CodeId> code = named_function(node, model_)) {
    return model_.codes[*code].routines;
  }
  if (node.kind != NodeKind::Invoke && node.kind != NodeKind::Apply) return {};
  const RoutineKind kind = node.kind == NodeKind::Invoke ? RoutineKind::Rule : RoutineKind::Term;
  const auto found = values_.find({kind, node.children.size() - 1});
  if (found == values_.end()) return {};
  return found->second;
}

void Calls::propagate(llvm::function_ref<bool(RoutineId)> revise) const {
  std::vector<RoutineId> open;
  for (const RoutineId routine : model_.routines.ids()) open.push_back(routine);
  while (!open.empty()) {
    const RoutineId routine = open.back();
    open.pop_back();
    if (revise(routine))
      open.insert(open.end(), callers_[routine].begin(), callers_[routine].end());
  }
}

}  // namespace asmc::sema
