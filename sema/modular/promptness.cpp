#include "sema/modular/promptness.h"

#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "sema/modular/operations.h"

namespace asmc::sema::modular {

Promptness::Promptness(const Model& model) : calls_(model), routines_(model.routines.size(), true) {
  std::vector<RoutineId> open;
  for (const RoutineId routine : model.routines.ids()) open.push_back(routine);
  while (!open.empty()) {
    const RoutineId routine = open.back();
    open.pop_back();
    if (!routines_[routine] || is_prompt(model.routines[routine].body)) continue;
    routines_[routine] = false;
    llvm::append_range(open, calls_.callers(routine));
  }
}

bool Promptness::is_prompt(const Node& rule) const {
  if (is(rule, kAwait) || is(rule, kWait) || is(rule, kAccept) || is(rule, op::kOldest)) {
    return false;
  }
  return llvm::all_of(calls_.targets(rule), [&](RoutineId target) { return routines_[target]; }) &&
         llvm::all_of(rule.children, [&](const Node& child) { return is_prompt(child); });
}

}  // namespace asmc::sema::modular
