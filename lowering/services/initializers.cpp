#include "lowering/services/initializers.h"

#include "llvm/ADT/STLExtras.h"
#include "lowering/services/flow.h"

namespace asmc::services {
namespace {

bool may_read_state(const Node& term) {
  return term.kind == NodeKind::Read || term.kind == NodeKind::Call ||
         term.kind == NodeKind::Apply || term.kind == NodeKind::Invoke ||
         llvm::any_of(term.children, may_read_state);
}

using Updates = std::map<NameId, Node>;

/// A Seq in the order of declaration if one value may depend on another, and else a Par.
Node initializer(const Model& model, const Flow& flow, ModuleId module, const Updates& of_names) {
  std::vector<Node> updates;
  bool in_order = false;
  for (const auto& [name, of_name] : of_names) {
    if ((flow.owners_of(name) & owner_bit(module)) == 0) continue;
    updates.push_back(of_name);
    in_order |= may_read_state(model.routines[*model.modular->names[name].initially].body);
  }
  const Make make{model.modular->modules[module].span};
  return in_order ? make.seq(std::move(updates)) : make.par(std::move(updates));
}

}  // namespace

void define_initializers(Model& model) {
  const Modular& modular = *model.modular;
  Updates of_names;
  for (const NameId name : modular.names.ids()) {
    if (const std::optional<RoutineId> rule = modular.names[name].initialize) {
      of_names[name] = std::exchange(model.routines[*rule].body, {});
    }
  }
  // What an initial value reads is used by the instance too, and so needs its own.
  for (bool grew = true; std::exchange(grew, false);) {
    const Flow flow(model);
    for (const ModuleId module : modular.modules.ids()) {
      Node updates = initializer(model, flow, module, of_names);
      Node& body = model.routines[modular.modules[module].initialize].body;
      grew |= updates.kind == NodeKind::Seq && updates.children.size() > body.children.size();
      body = std::move(updates);
    }
  }
}

}  // namespace asmc::services
