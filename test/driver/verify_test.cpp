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

}  // namespace
}  // namespace asmc::driver
