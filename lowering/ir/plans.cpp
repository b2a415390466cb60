#include "lowering/ir/plans.h"

#include "absl/strings/str_cat.h"

namespace asmc::loops {
namespace {

std::string describe(std::monostate /*undecided*/) { return ""; }
std::string describe(const ReadPlan& plan) {
  return absl::StrCat(plan.inside ? " inside" : "", plan.borrowed ? " borrowed" : "");
}
std::string describe(const LetPlan& plan) { return plan.borrowed ? " borrowed" : ""; }
std::string describe(const ShortCircuitPlan& plan) {
  return plan.asks_inputs ? " asks_inputs" : "";
}
std::string describe(const CountPlan& plan) {
  const auto [first, end] = plan.rounds;
  return absl::StrCat(plan.parallel ? " parallel" : "",
                      first != Rounds().first ? absl::StrCat(" from ", first) : "",
                      end != Rounds().end ? absl::StrCat(" below ", end) : "",
                      plan.has_round_apart ? " split" : "");
}
std::string describe(const ForEachPlan& plan) {
  return plan.written_out != 0 ? " written_out" : "";
}
std::string describe(const CollectPlan& plan) {
  return absl::StrCat(plan.ordered ? " ordered" : "", plan.reusable ? " reusable" : "",
                      plan.reduction != Reduction::None ? " reduced" : "",
                      plan.room != 0 ? " on_stack" : "");
}

bool is_for(std::monostate /*undecided*/, Kind /*kind*/) { return true; }
template <class KindPlan>
bool is_for(const KindPlan& /*plan*/, Kind kind) {
  return kind == KindPlan::kKind;
}

}  // namespace

bool suits(const Plan& plan, Kind kind) {
  return std::visit([&](const auto& each) { return is_for(each, kind); }, plan);
}

std::string to_string(const Plan& plan) {
  return std::visit([](const auto& each) { return describe(each); }, plan);
}

}  // namespace asmc::loops
