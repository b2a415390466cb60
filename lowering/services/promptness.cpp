#include "lowering/services/promptness.h"

#include <optional>
#include <set>

#include "llvm/ADT/STLExtras.h"

namespace asmc::services {
namespace {

using Functions = std::set<FunctionId>;

bool is_plain_update(const Node& update) {
  const bool is_weak = std::holds_alternative<Constant>(update.payload);
  return !is_weak && update.children.front().kind == NodeKind::Read;
}

/// None unless each gets at most one update, which is total.
std::optional<Functions> functions_updated_once(const Node& rule) {
  switch (rule.kind) {
    case NodeKind::Assign:
    case NodeKind::Fail:
    case NodeKind::Operate:
      return Functions();
    case NodeKind::Update:
      if (!is_plain_update(rule)) return std::nullopt;
      return Functions{rule.children.front().get<FunctionId>()};
    case NodeKind::If:
    case NodeKind::Let:
    case NodeKind::Par:
      break;
    default:
      return std::nullopt;
  }
  const bool is_parallel = rule.kind == NodeKind::Par;
  Functions all;
  for (const Node& part : llvm::drop_begin(rule.children, is_parallel ? 0 : 1)) {
    std::optional<Functions> own = functions_updated_once(part);
    if (!own) return std::nullopt;
    all.merge(*own);
    if (is_parallel && !own->empty()) return std::nullopt;
  }
  return all;
}

}  // namespace

bool is_plainly_consistent(const Node& rule) { return functions_updated_once(rule).has_value(); }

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
