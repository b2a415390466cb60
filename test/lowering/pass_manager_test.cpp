#include "lowering/pass_manager.h"

#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace asmc::loops {
namespace {

Pass named(const char* name) { return {name, nullptr}; }

std::string order_of(std::vector<Pass> passes, Level level = Level::Optimized) {
  const Pipeline pipeline{
      .analyses = {named("prune").at_every_level().keeps(kAnalyses).gives(kPruned),
                   named("infer").needs(kPruned | kInferable).keeps(kPruned).gives(kFreshShapes)},
      .phases = {{"only", std::move(passes)}}};
  std::string order;
  for (const ScheduledPass& each : schedule(pipeline, level))
    order += (order.empty() ? "" : " ") + std::string(each.pass->name);
  return order;
}

TEST(Schedule, RunsAnAnalysisOnlyWhenItIsStaleAndNeeded) {
  EXPECT_EQ(
      order_of({named("a"), named("b").needs(kFreshShapes).keeps(kAnalyses),
                named("c").needs(kFreshShapes).keeps(kPruned), named("d").needs(kFreshShapes)}),
      "a prune infer b c infer d");
}

TEST(Schedule, LeavesOptionalPassesAndTheirAnalysesOutOfTheReferenceLevel) {
  EXPECT_EQ(order_of({named("a").needs(kPruned).gives(kStorage),
                      named("b").at_every_level().needs(kStorage | kFreshShapes)},
                     Level::Reference),
            "b");
}

TEST(Schedule, RefusesAWrongOrder) {
  const Pass chooser = named("a").gives(kStorage).ends(kInferable);
  EXPECT_EQ(order_of({chooser, named("b").needs(kStorage)}), "a b");
  EXPECT_THROW(order_of({named("b").needs(kStorage), chooser}), std::logic_error);
  EXPECT_THROW(order_of({chooser, named("b").needs(kFreshShapes)}), std::logic_error);
}

}  // namespace
}  // namespace asmc::loops
