// Follows all the functions of a compiled model, whatever its engine is made to do.
#include <asmc/engine.h>
#include <gtest/gtest.h>

#include <deque>
#include <string>

#include "AllRoutes_model.h"
#include "test/runtime/function_copy.h"

namespace asmc::rt {
namespace {

TEST(Barrier, ReportsEveryChangeOfACompiledModel) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    Engine engine(AllRoutes_model::kFactory);
    engine.seed(seed);
    engine.set_policy(seed % 2 == 0 ? Policy::Default : Policy::OneByOne);
    std::deque<FunctionCopy> copies;
    for (std::uint32_t function = 0; function < engine.model().functions.size(); ++function) {
      copies.emplace_back(engine.machine().storage(function));
    }
    ASSERT_EQ(engine.start(), Outcome::Done);
    std::string snapshot = engine.save();
    Generator generator(seed);
    int failures = 0;
    for (int round = 0; round < 200; ++round) {
      const std::uint64_t action = generator.below(8);
      if (action == 0) {
        snapshot = engine.save();
      } else if (action == 1) {
        ASSERT_TRUE(engine.restore(snapshot));
      } else if (action == 2) {
        if (engine.attempt() == Outcome::Done) engine.abandon();
      } else if (engine.run(action, action == 3 ? Until::Empty : Until::Never) == Outcome::Failed) {
        ++failures;
      }
      // A failed step would fail again.
      engine.seed(generator.below(1'000'000));
      for (const FunctionCopy& copy : copies) {
        ASSERT_TRUE(copy.is_right()) << engine.model().functions[copy.function().function()].name;
      }
    }
    EXPECT_GT(failures, 0);
    EXPECT_GT(engine.steps(), 10U);
  }
}

}  // namespace
}  // namespace asmc::rt
