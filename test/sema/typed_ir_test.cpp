// What sema makes of small models, as `--stage typed` prints it: nodes, sorts and footprints.

#include <gtest/gtest.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "sema/analyze.h"
#include "sema/ir/print.h"
#include "sema/ir/verify.h"

namespace asmc::sema {
namespace {

/// The numbers of variables and routines change with whatever sema adds to a model.
std::string without_numbers(std::string_view text) {
  std::string plain;
  bool is_in_number = false;
  for (const char letter : text) {
    is_in_number = letter == '%' || letter == '@' || (is_in_number && absl::ascii_isdigit(letter));
    if (!is_in_number || letter == '@') plain += letter;
  }
  return plain;
}

std::string typed(const std::string& name, const std::string& text) {
  Sources sources;
  Diagnostics diagnostics;
  const std::optional<Model> model = analyze(sources.add(name, text), sources, diagnostics, {});
  if (!model) return render(diagnostics, sources);
  EXPECT_EQ(find_defect(*model), std::nullopt);
  return without_numbers(print(*model));
}

std::string coreasm(const std::string& declarations) {
  return typed("t.casm", "CoreASM T\nuse Standard\ninit Main\n" + declarations);
}

std::string asmetal(const std::string& signature, const std::string& definitions) {
  return typed("T.asm", absl::StrCat("asm T\nimport StandardLibrary\nsignature:\n", signature,
                                     "\ndefinitions:\n", definitions));
}

/// The remarks below a rule's heading, on one line.
std::string footprint(const std::string& text, const std::string& rule = "Main") {
  const std::size_t heading = text.find("\nrule " + rule + "@");
  if (heading == std::string::npos) return text;
  std::string remarks;
  const std::string rest = text.substr(text.find('\n', heading + 1) + 1);
  for (absl::string_view line : absl::StrSplit(rest, '\n')) {
    if (!absl::ConsumePrefix(&line, "  ; ")) break;
    absl::StrAppend(&remarks, remarks.empty() ? "" : "; ", line);
  }
  return remarks;
}

#define EXPECT_HAS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

TEST(TypedPrinter, ShowsDeclarationsAndKeepsAQueryWhole) {
  const std::string text = asmetal(R"(
      enum domain Colour = {RED, BLUE}
      monitored wanted: Colour
      controlled stock: Colour -> Integer)",
                                   R"(
      invariant over stock: stock(RED) != 0
      main rule r_main =
        choose $c in Colour with $c != wanted do stock($c) := stock($c) + 1
      default init s0: function stock($c in Colour) = 1)");
  EXPECT_HAS(text, R"(monitored function wanted (): Colour
controlled function stock (Colour): Integer initially @
invariant @
step r_main@
)");
  EXPECT_HAS(text, R"(
rule r_main@ ()
  ; reads wanted, stock(_)
  ; writes stock(_)
  choose $c: Colour
    call @: Powerset(Colour)
    logical_not (equal ($c, read wanted)): Boolean
    update (read stock ($c), int_add (read stock ($c), 1))
    skip
)");
}

TEST(TypedPrinter, TellsConstantsApart) {
  EXPECT_HAS(coreasm(R"(rule Main = x := [1, 0.1234567891, "a\n\"b", undef, @Main])"),
             R"(make_list (1, 0.1234567891r, "a\n\"b", undef, @Main))");
}

TEST(TypedPrinter, ShowsDataAndServicesAsNodes) {
  const std::string text = coreasm(R"(
      data Stack is Empty | Top of item: NUMBER, rest: Stack
      derived top(s) = match s with { | Empty() -> 0 | Top(n, _) -> n }
      module Echo with entry echo(message) into reply
      do accept echo(message) do reply := top(message)
      rule Main = request server to echo(Top(1, Empty())) into heard)");
  for (const char* part : {"data Stack\n  Empty()\n  Top(item: NUMBER, rest: Stack)\n",
                           "switch Empty/0, Top/2\n", "project Top.0 (s): NUMBER\n",
                           "construct Empty/0", "accept echo ", "await ", "send echo"}) {
    EXPECT_HAS(text, part);
  }
}

TEST(TypedPrinter, TakesEveryModelOfTheProject) {
  int count = 0;
  for (const char* folder : {ASMC_SOURCE_DIR "/examples", ASMC_SOURCE_DIR "/test/models"}) {
    for (const std::filesystem::path& path :
         std::filesystem::recursive_directory_iterator(folder)) {
      if (path.extension() != ".asm" && path.extension() != ".casm") continue;
      Sources sources;
      Diagnostics diagnostics;
      const auto model = analyze(sources.load(path.string()).file, sources, diagnostics, {});
      if (!model) continue;  // It is a part of another, or needs flags.
      ASSERT_EQ(find_defect(*model), std::nullopt) << path;
      if (model->step) {
        EXPECT_HAS(print(*model), "step ") << path;
      }
      ++count;
    }
  }
  EXPECT_GT(count, 100);
}

TEST(Sorts, AreTheDeclaredDomainsInAsmetaL) {
  const std::string text = asmetal(R"(
      abstract domain Order
      controlled open: Seq(Order)
      controlled price: Order -> Real
      derived total: Order -> Real)",
                                   R"(
      function total($o in Order) = price($o) * 2.0
      main rule r_main =
        forall $o in asSet(open) do let ($p = total($o)) in price($o) := $p endlet)");
  EXPECT_HAS(text, "term total@ ($o: Order): Real\n");
  EXPECT_HAS(text, "forall $o: Order\n");
  EXPECT_HAS(text, "let $p: Real\n");
}

TEST(Sorts, FollowFromThePartsInCoreAsm) {
  const std::string text = coreasm(R"(
      enum Colour = {red, blue}
      function name : Colour -> STRING
      rule Main = forall i in [1..3] do
        let text = name(red), colour = red, truth = (i = 2), half = i / 2, unknown = x,
            either = (if i > 1 then "a" else undef), mixed = (if i > 1 then "a" else 1) in skip)");
  for (const char* binder :
       {"forall i: NUMBER\n", "let text: STRING\n", "let colour: Colour\n", "let truth: BOOLEAN\n",
        "let half: NUMBER\n", "let unknown\n", "let either: STRING\n", "let mixed\n"}) {
    EXPECT_HAS(text, binder);
  }
}

TEST(Sorts, AreInferredAcrossCalls) {
  const std::string text = coreasm(R"(
      data Option(T) is None | Some of T
      derived unwrap(o : Option(T), other : T) : T = match o with { | Some(x) -> x | None() -> other }
      derived wrapped(word) = Some([word])
      rule Main = let held = wrapped("a") in let words = unwrap(held, []) in skip)");
  for (const char* part :
       {"data Option(LIST(STRING))\n  None()\n  Some(: LIST(STRING))\n", "(word: STRING)",
        "let held: Option(LIST(STRING))\n", "let words: LIST(STRING)\n"}) {
    EXPECT_HAS(text, part);
  }
}

TEST(Sorts, OnlyWhatIsUnknownIsCheckedAtRunTime) {
  const std::string total = R"(
      derived total(xs : LIST(NUMBER)) : NUMBER = match xs with { | [] -> 0 | x : r -> x + relay(r) }
      derived relay(rest) = total(rest)
      rule Main = x := )";
  EXPECT_EQ(coreasm(total + "total([1, 2])").find("must be of type"), std::string::npos);
  const std::string text = coreasm(total + "total(cons(y, [2]))");
  EXPECT_HAS(text, "must be of type NUMBER, but is");
  EXPECT_EQ(text.find("must be of type LIST"), std::string::npos);
}

TEST(Sorts, AnAccumulatorHasNotThatOfItsFirstValue) {
  EXPECT_HAS(
      coreasm(R"(derived add_on(a, b) = "text"  rule Main = x := foldl([1, 2], @add_on, 0))"),
      "let so_far\n");
}

TEST(Footprint, TellsReadsFromWrites) {
  EXPECT_EQ(footprint(coreasm("rule Main = if a then f(b) := g(1)")),
            "reads a, b, g(1); writes f(_)");
  EXPECT_EQ(footprint(coreasm("rule Main = add 1 to s")), "reads s; writes s");
  EXPECT_EQ(footprint(coreasm("universe U  rule Main = forall u in U do f(u, 2) := 0")),
            "reads U(_); writes f(_, 2)");
}

TEST(Footprint, FollowsArgumentsThroughCalls) {
  const std::string text = coreasm(R"(
      derived twice(k) = g(k) * 2
      rule Put(k) = let j = k in f(j, self) := twice(j)
      rule Main = par Put(1) Put(2) endpar)");
  EXPECT_EQ(footprint(text, "Put"), "reads g(k); writes f(k, self)");
  EXPECT_EQ(footprint(text), "reads g(2), g(1); writes f(2, self), f(1, self)");
}

TEST(Footprint, WritesThroughArgumentsByName) {
  const std::string text = coreasm(R"(
      rule Set(p, v) = p := v
      rule Reset(q) = Set(q, zero)
      rule Main = Reset(f(3)))");
  EXPECT_EQ(footprint(text, "Reset"), "reads zero; writes through q");
  EXPECT_EQ(footprint(text), "reads f(3), zero; writes f(3)");
}

TEST(Footprint, WritesAFunctionThatIsPassedByItsName) {
  EXPECT_HAS(footprint(coreasm("rule Put(p) = p(3) := 1  rule Main = Put(f)")), "; writes f(_)");
}

TEST(Footprint, FollowsRuleAndFunctionValues) {
  const std::string text = coreasm(R"(
      rule Put(k) = f(k) := 1
      rule Other(a, b) = h := 1
      rule Run = call todo(7)
      rule Look = let v = held in x := v(1, 2)
      rule Main = par todo := @Put  other := @Other  held := @g  g(0, 0) := 0 endpar)");
  EXPECT_EQ(footprint(text), "writes todo, other, held, g(0, 0)");
  EXPECT_EQ(footprint(text, "Run"), "reads todo; writes f(7)");
  EXPECT_EQ(footprint(text, "Look"), "reads held, g(1, 2); writes x");
}

TEST(Footprint, EndsOnRecursion) {
  const std::string text = coreasm(R"(
      rule Swap(a, b) = if go then par f(a, b) := 1  Swap(b, a) endpar
      rule Even(n, p) = if n = 0 then p := true else Odd(n - 1, g(n))
      rule Odd(n, p) = Even(n - 1, p)
      rule Main = Even(4, x))");
  EXPECT_EQ(footprint(text, "Swap"), "reads go; writes f(a, b), f(b, a)");
  EXPECT_EQ(footprint(text), "reads x, g(_); writes x, g(_)");
}

TEST(Footprint, GivesUpOnManyLocationsAndLosesNone) {
  std::string calls;
  for (int key = 0; key < 20; ++key) absl::StrAppend(&calls, " Put(", key, ")");
  EXPECT_EQ(footprint(coreasm("rule Put(k) = f(k) := 1  rule Main = par" + calls + " endpar")),
            "writes f(_)");
}

TEST(Footprint, KnowsNoValueOfAnAccumulator) {
  EXPECT_EQ(
      footprint(coreasm("derived add_on(a, b) = f(a)  rule Main = x := foldl([1, 2], @add_on, 0)")),
      "reads f(_); writes x");
}

TEST(Footprint, ReadsWhatAnUpdateIsCheckedAgainst) {
  const std::string text = coreasm(R"(
      option Signature.TypeChecking strict
      universe U
      function owner : -> U
      rule Set(p) = p := 1
      rule Main = Set(owner))");
  EXPECT_HAS(text, "controlled function owner (): U checked by @\n");
  EXPECT_EQ(footprint(text), "reads U(_), owner; writes owner");
}

}  // namespace
}  // namespace asmc::sema
