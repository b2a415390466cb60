#include "lowering/services/promptness.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::services {

Promptness::Promptness(const Model& model) : calls_(model), routines_(model.routines.size(), true) {
  calls_.propagate([&](RoutineId routine) {
    if (!routines_[routine] || is_prompt(model.routines[routine].body)) return false;
    routines_[routine] = false;
    return true;
  });
}

bool Promptness::is_prompt(const Node& rule) const {
  if (rule.kind == NodeKind::Await || rule.kind == NodeKind::Wait ||
      rule.kind == NodeKind::Accept || rule.is(op::kOldest)) {
    return false;
  }
  return llvm::all_of(calls_.targets(rule), [&](RoutineId target) { return routines_[target]; }) &&
         llvm::all_of(rule.children, [&](const Node& child) { return is_prompt(child); });
}

}  // namespace asmc::services
