// The scenarios that `asmc verify` writes, run by `asmc test`.

#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>
#include <gtest/gtest.h>

#include "driver/files.h"
#include "test/driver/command_fixture.h"

namespace asmc::driver {
namespace {

constexpr const char* kShop = R"(asm shop
import StandardLibrary
import LTLLibrary
signature:
  enum domain Item = {TEA | CAKE}
  dynamic abstract domain Order
  monitored paid: Boolean
  controlled stock: Item -> Natural
  controlled sold: Powerset(Item)
  controlled content: Order -> Item
definitions:
  rule r_sell($wanted in Powerset(Item)) =
    choose $i in $wanted with stock($i) > 0n do
      par
        stock($i) := iton(stock($i) - 1n)
        sold := including(sold, $i)
        extend Order with $o do content($o) := $i
      endpar
    ifnone
      if stock(TEA) > 0n then sold := {} endif
  LTLSPEC g(not contains(sold, CAKE))
  main rule r_main = if paid then r_sell[{TEA, CAKE}] endif
default init s0:
  function stock($i in Item) = 1n
  function sold = {}
)";

constexpr const char* kOddValues = R"(asm odd
import StandardLibrary
signature:
  controlled tiny: Real
  controlled vast: Seq(Real)
  controlled least: Integer
  controlled turn: Complex
  controlled debts: Bag(Integer)
  controlled label: String
  controlled next: Rule
definitions:
  rule r_rest = skip
  main rule r_main =
    par
      tiny := 1.0 / 4000000000.0
      vast := [pwr(10.0, 300.0), 1.0 / 0.0, -1.0 / 0.0, 0.0 / 0.0]
      least := -9223372036854775807 - 1
      turn := toComplex("-0.00001+i2.0")
      debts := asBag([-1, -1])
      label := "a&b; \"c\"\n"
      next := <<r_rest>>
    endpar
)";

constexpr const char* kGuarded = R"(asm guarded
import StandardLibrary
import TimeLibrary
signature:
  shared locked: Boolean
  monitored power: Boolean
  monitored weight: Integer
  controlled stage: Integer
definitions:
  invariant inv_powered over power: power
  invariant inv_bearable over stage: weight + stage < 100
  invariant inv_open over stage: stage < 2 or not locked
  main rule r_main =
    par
      if stage < 2 and mCurrTimeSecs > 0 then stage := stage + 1 endif
      if stage = 1 and mCurrTimeSecs = 9 then stage := 0 endif
    endpar
default init s0:
  function stage = 0
init s1:
  function stage = 2
)";

constexpr const char* kLateChoices = R"(asm late
import StandardLibrary
signature:
  domain Size subsetof Integer
  monitored nested: Boolean
  controlled lowest: Integer
  controlled taken: Size -> Size
definitions:
  domain Size = {1 : 3}
  main rule r_main =
    if nested then
      forall $s in {1, 3} with true do choose $t in Size with $t > $s do taken($s) := $t
    else
      seq
        lowest := 1
        choose $u in Size with $u > lowest do taken(2) := $u
      endseq
    endif
default init s0:
  function lowest = 3
)";

class Verification : public CommandFixture {
 protected:
  Verification() : CommandFixture("shop") { write_file("shop.asm", kShop); }
};

TEST_F(Verification, ScenariosPassOnTheModelAndFailOnAMutant) {
  ASSERT_TRUE(
      gives("verify shop.asm -O0 --tests suite", 0, "shop.asm:20:31: then branch is unreachable"));
  ASSERT_TRUE(
      gives("verify shop.asm -O0 --scenario=suite/cake.avalla", 4, "counterexample of 1 step"));
  EXPECT_TRUE(absl::StrContains(read_file("suite/cake.avalla"), "pick $i := CAKE;"));

  std::string test = "test -O0";
  for (const auto& file : std::filesystem::directory_iterator("suite")) {
    test += " " + file.path().string();
  }
  EXPECT_TRUE(gives(test, 0, "pass"));
  write_file("shop.asm", absl::StrReplaceAll(kShop, {{"content($o) := $i", "content($o) := TEA"}}));
  EXPECT_TRUE(gives(test, 4, "content("));
}

TEST_F(Verification, ValuesWithoutALiteralAreChecked) {
  write_file("odd.asm", kOddValues);
  ASSERT_TRUE(gives("verify odd.asm -O0 --tests suite --graph odd.dot", 0, "reached 1 of 2"));
  const std::string scenario = read_file("suite/odd_1.avalla");
  for (const char* name : {"tiny", "vast", "least", "turn", "debts", "label", "toString(next)"}) {
    EXPECT_TRUE(absl::StrContains(scenario, std::string("check ") + name + " = ")) << scenario;
  }
  EXPECT_TRUE(gives("test -O0 suite/odd_1.avalla", 0, "passed"));
}

TEST_F(Verification, LabelsOfAGraphHaveNoEntities) {
  write_file("shop.asm",
             "asm shop import StandardLibrary signature: controlled sign: String "
             "definitions: main rule r_main = sign := \"&lt;\"");
  ASSERT_TRUE(gives("verify shop.asm -O0 --graph shop.dot", 0, "success"));
  EXPECT_TRUE(absl::StrContains(read_file("shop.dot"), "&amp;lt;"));
}

TEST_F(Verification, ScenariosSetWhatOnlyInvariantsRead) {
  write_file("guarded.asm", kGuarded);
  const std::string verify = "verify guarded.asm -O0 --bound weight=1 --bound mCurrTimeSecs=";
  ASSERT_TRUE(gives(verify + "0,1 --scenario locked.avalla", 4, "step 2: invariant inv_open"));
  EXPECT_TRUE(absl::StrContains(read_file("locked.avalla"), "check stage = 2;"));
  EXPECT_TRUE(gives("test -O0 locked.avalla", 4, "step 2: invariant inv_open"));
  ASSERT_TRUE(gives(verify + "9 --scenario clash.avalla", 3, "step 2: inconsistent"));
  EXPECT_TRUE(gives("test -O0 clash.avalla", 3, "step 2: inconsistent"));
  ASSERT_TRUE(gives(verify + "0 --init s1 --scenario start.avalla", 4, "of 0 steps"));
  EXPECT_TRUE(gives("test -O0 start.avalla --init s1", 4, "invariant inv_open"));
}

TEST_F(Verification, AClockThatNoScenarioCanSetGivesATrace) {
  write_file("stamp.asm",
             "asm stamp import StandardLibrary signature: controlled time: Integer "
             "definitions: main rule r_main = time := currTimeSecs");
  ASSERT_TRUE(gives("verify stamp.asm -O0 --bound Integer=7 --tests suite", 0, "stamp_1.jsonl"));
  EXPECT_TRUE(gives("run stamp.asm -O0 --inputs suite/stamp_1.jsonl", 0, "time = 7"));
}

TEST_F(Verification, ChoicesThatNoPickCanForceBecomeTraces) {
  write_file("late.asm", kLateChoices);
  ASSERT_TRUE(gives("verify late.asm -O0 --tests suite", 0, "reached 6 of 6"));
  EXPECT_TRUE(std::filesystem::exists("suite/late_1.jsonl"));
  EXPECT_TRUE(std::filesystem::exists("suite/late_2.jsonl"));
}

}  // namespace
}  // namespace asmc::driver
