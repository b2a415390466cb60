#include "sema/modular/promptness.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/modular/operations.h"

namespace asmc::sema::modular {

Promptness::Promptness(const Model& model) : calls_(model), routines_(model.routines.size(), true) {
  calls_.propagate([&](RoutineId routine) {
    if (!routines_[routine] || is_prompt(model.routines[routine].body)) return false;
    routines_[routine] = false;
    return true;
  });
}

bool Promptness::is_prompt(const Node& rule) const {
  if (is(rule, kAwait) || is(rule, kWait) || is(rule, kAccept) || is(rule, op::kOldest)) {
    return false;
  }
  return llvm::all_of(calls_.targets(rule), [&](RoutineId target) { return routines_[target]; }) &&
         llvm::all_of(rule.children, [&](const Node& child) { return is_prompt(child); });
}

}  // namespace asmc::sema::modular
