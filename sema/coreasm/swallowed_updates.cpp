// `local f` drops updates by the function's name. So if a rule assigns a parameter inside one, and
// its caller passes a location of `f`, that update is lost too:
//
//   rule Depth(n) = local below in seq below <- Depth(n - 1)  result := below + 1 endseq
#include <map>
#include <set>
#include <vector>

#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/constructs.h"
#include "sema/ir/walk.h"

namespace asmc::sema::coreasm {
namespace {

/// The functions that are local around some update of a parameter, each with its `local`.
using Locals = std::map<FunctionId, Span>;

class AssignedParameters {
 public:
  explicit AssignedParameters(const Model& model) : model_(model) {
    for (const RoutineId routine : model.routines.ids()) open_.push_back(routine);
    while (!open_.empty()) {
      current_ = open_.back();
      open_.pop_back();
      visit(model.routines[current_].body);
    }
  }

  /// Null if the callee does not assign that parameter.
  const Locals* locals_of(const Node& call, std::size_t index) const {
    const std::vector<VariableId>& parameters = model_.routines[call.get<RoutineId>()].parameters;
    const auto found =
        index < parameters.size() ? assigned_.find(parameters[index]) : assigned_.end();
    return found == assigned_.end() ? nullptr : &found->second;
  }

 private:
  void visit(const Node& node) {
    if (node.is_update()) {
      note_update(node.children[0], {});
    } else if (node.kind == NodeKind::Call) {
      callers_[node.get<RoutineId>()].insert(current_);
      for (std::size_t index = 0; index < node.children.size(); ++index) {
        if (const Locals* inner = locals_of(node, index)) note_update(node.children[index], *inner);
      }
    }
    if (node.kind == NodeKind::Local) around_.push_back(&node);
    for (const Node& child : node.children) visit(child);
    if (node.kind == NodeKind::Local) around_.pop_back();
  }

  void note_update(const Node& place, Locals locals) {
    if (place.kind != NodeKind::Variable) return;
    for (const Node* local : around_) locals.emplace(local->get<FunctionId>(), local->span);
    const auto [known, is_new] = assigned_.try_emplace(place.get<VariableId>());
    const std::size_t before = known->second.size();
    known->second.merge(locals);
    if (is_new || known->second.size() != before) llvm::append_range(open_, callers_[current_]);
  }

  const Model& model_;
  std::map<VariableId, Locals> assigned_;
  std::map<RoutineId, std::set<RoutineId>> callers_;
  std::vector<RoutineId> open_;
  RoutineId current_;
  std::vector<const Node*> around_;
};

}  // namespace

void warn_of_swallowed_updates(Context& context) {
  const Model& model = context.model;
  const AssignedParameters parameters(model);
  const auto check_call = [&](const Node& call) {
    if (call.kind != NodeKind::Call) return;
    for (std::size_t index = 0; index < call.children.size(); ++index) {
      const Node& place = call.children[index];
      const Locals* locals = parameters.locals_of(call, index);
      if (locals == nullptr || place.kind != NodeKind::Read) continue;
      const auto local = locals->find(place.get<FunctionId>());
      if (local == locals->end()) continue;
      context.diagnostics
          .report(place.span, diag::coreasm::kSwallowedUpdate, model.functions[local->first].name,
                  model.routines[call.get<RoutineId>()].name)
          .note(local->second, "this drops every update of that name")
          .hint("use another name here, or take a result with 'let x <- R(...) in'");
    }
  };
  for (const Routine& routine : model.routines) for_each_node(routine.body, check_call);
}

}  // namespace asmc::sema::coreasm
