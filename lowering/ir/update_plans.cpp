#include "lowering/ir/update_plans.h"

#include <array>

#include "absl/strings/str_cat.h"

namespace asmc::loops {

const char* name_of(UpdateKind kind) {
  constexpr std::array kNames{"assign",     "add",         "remove", "weak",
                              "include",    "exclude",     "append", "prepend",
                              "drop_first", "drop_last",   "unite",  "subtract",
                              "add_all",    "concatenate", "merge",  "put"};
  static_assert(kNames.size() == static_cast<std::size_t>(UpdateKind::Put) + 1);
  return kNames.at(static_cast<std::size_t>(kind));
}

std::string describe(const UpdatePlan& plan) {
  constexpr std::array kRoutes{"log",   "register",      "change",
                               "batch", "second_buffer", "checked_batch"};
  constexpr std::array kUndos{"",           " isolated", " last",
                              " journaled", " recorded", " last journaled"};
  return absl::StrCat(
      plan.inside ? " inside" : "", " via ", kRoutes.at(static_cast<std::size_t>(plan.route)),
      plan.earlier_updates == 0 ? "" : " checked", kUndos.at(static_cast<std::size_t>(plan.undo)));
}

std::string describe(const CommitPlan& plan) {
  return absl::StrCat(plan.uses_log ? "" : " unlogged", plan.is_last ? " last" : "");
}

std::string describe(const SeqPlan& plan) {
  if (plan.writes == SeqWrites::InPlace) return " in_place";
  if (plan.writes == SeqWrites::Copied) return " copying";
  return plan.isolated.empty() ? "" : " partly_in_place";
}

}  // namespace asmc::loops
