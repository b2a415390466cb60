#include "lowering/ir/update_plans.h"

#include <array>

#include "absl/strings/str_cat.h"

namespace asmc::loops {

std::string describe(const UpdatePlan& plan) {
  constexpr std::array kRoutes{"log", "register", "change", "batch", "shadow"};
  constexpr std::array kRecords{"", " recorded", " journaled"};
  return absl::StrCat(plan.inside ? " inside" : "", " via ",
                      kRoutes.at(static_cast<std::size_t>(plan.route)),
                      plan.earlier_updates == 0 ? "" : " checked",
                      kRecords.at(static_cast<std::size_t>(plan.record)));
}

std::string describe(const CommitPlan& plan) {
  constexpr std::array kUndos{"", " isolated", " last"};
  return absl::StrCat(plan.tolerant ? " tolerant" : "", plan.uses_log ? "" : " unlogged",
                      kUndos.at(static_cast<std::size_t>(plan.undo)));
}

std::string describe(const SeqPlan& plan) {
  if (plan.writes == SeqWrites::InPlace) return " in_place";
  if (plan.writes == SeqWrites::Held) return " holding";
  return plan.isolated.empty() ? "" : " partly_in_place";
}

}  // namespace asmc::loops
