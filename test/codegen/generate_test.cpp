// What the C++ of a model looks like, and how it grows with the model. Model tests run it.

#include "codegen/generate.h"

#include <gtest/gtest.h>

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/substitute.h"
#include "codegen/line_breaking.h"
#include "lowering/lower.h"
#include "sema/analyze.h"

namespace asmc::codegen {
namespace {

using testing::IsNotSubstring;
using testing::IsSubstring;

std::string generated(const char* name, const std::string& model) {
  Sources sources;
  Diagnostics diagnostics;
  const loops::Program program = loops::lower(
      sema::analyze(sources.add(name, model), sources, diagnostics, {}).value(), {.verify = true});
  std::string text;
  for (const File& file : generate(program, sources, {})) text += file.text;
  for (const absl::string_view line : absl::StrSplit(text, '\n'))
    EXPECT_LE(line.size(), kPageWidth) << line;
  return text;
}

TEST(Generated, KeepsColdChecksOutOfLine) {
  const std::string text = generated("stack.casm", R"(CoreASM Stacks use Standard init Start
    data Stack is Empty | Pair of Stack, NUMBER, Stack
    derived grow(s, n) = if n > 0 then Pair(grow(s, n - 1), n, s) else Pair(s, n, s)
    rule Start = stack := grow(if stack = undef then Empty() else stack, 2))");
  EXPECT_PRED_FORMAT2(IsSubstring, "[[gnu::cold]] rt::Value check_Pair_(", text);
  EXPECT_PRED_FORMAT2(IsSubstring, "[[noreturn, gnu::cold]] void grow_failure_(", text);
  const std::size_t start = text.find("Model::grow_(");
  const std::string grow = text.substr(start, text.find("} catch", start) - start);
  for (const char* noise : {"misfit", "result_", "else {"})
    EXPECT_PRED_FORMAT2(IsNotSubstring, noise, grow);
}

TEST(Generated, SaysWhatTheModelSays) {
  const std::string text = generated("tanks.asm", R"(asm tanks import StandardLibrary
    signature:
      domain Tank subsetof Integer
      monitored ajar: Boolean
      monitored chosen: Tank
      controlled closed: Boolean
      controlled level: Tank -> Integer
    definitions:
      domain Tank = {0 : 9}
      invariant inv_safe over closed: closed or level(0) < 5
      main rule r_main = par
        closed := ajar
        forall $t in Tank with $t != 3 do level($t) := if $t < 5 then 0 else 0 endif
      endpar
    default init s0:
      function level($tank in Tank) = $tank + chosen)");
  for (const char* wanted : {"Model::inv_safe_(", "Model::members_of_Tank_(", "if (t_ != 3L) {",
                             "Model::initial_level_(std::int64_t tank_"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, wanted, text);
  }
  for (const char* noise : {"part_", "0L : 0L", "!("})
    EXPECT_PRED_FORMAT2(IsNotSubstring, noise, text);
}

/// A model with a pattern repeated in each part. In a pattern, `$0` counts and `$1` is one more.
struct Family {
  const char* name;
  const char* declaration = "";
  const char* definition = "";
  const char* opening = "par x := x";
  const char* rule = "";
  const char* closing = "endpar";
  /// For each repetition, after `closing`.
  const char* ending = "";
};

const Family kFamilies[] = {
    {.name = "Sequence", .opening = "seq", .rule = "x := (x + $0) mod 1000", .closing = "endseq"},
    {.name = "Functions", .declaration = "controlled f$1: Integer", .rule = "f$1 := f$0 + 1"},
    {.name = "Rules", .definition = "rule r_$0 = if x = $0 then f0 := $1 endif", .rule = "r_$0[]"},
    {.name = "Invariants", .definition = "invariant over x: x != $0", .rule = "skip"},
    {.name = "Nesting",
     .opening = "",
     .rule = "if x != $0 then",
     .closing = "f0 := x",
     .ending = "endif"},
    {.name = "Alternatives",
     .opening = "",
     .rule = "if x < $0 then f0 := $0 else",
     .closing = "skip",
     .ending = "endif"},
    {.name = "Cases", .opening = "switch x", .rule = "case $0: f0 := $1", .closing = "endswitch"},
    {.name = "Queries",
     .opening = "f0 :=",
     .rule = "if (exists $$v$0 in {0 : 99} with $$v$0 mod 7 =",
     .closing = "f0",
     .ending = ") then 1 else 0 endif"},
    {.name = "Terms", .opening = "f0 := x", .rule = "+ x * $0", .closing = ""},
};

std::size_t size_of_code(const Family& family, int repetitions) {
  const auto repeated = [&](const char* pattern) {
    std::string text = "\n";
    for (int index = 0; index < repetitions; ++index)
      absl::StrAppend(&text, absl::Substitute(pattern, index, index + 1), "\n");
    return text;
  };
  const std::string model = absl::StrCat(
      "asm family import StandardLibrary signature: shared x: Integer ", "controlled f0: Integer",
      repeated(family.declaration), "definitions:", repeated(family.definition),
      "main rule r_main = ", family.opening, repeated(family.rule), family.closing,
      repeated(family.ending), "default init s0: function f0 = 0");
  return generated("family.asm", model).size();
}

class Growth : public testing::TestWithParam<Family> {};

TEST_P(Growth, CodeFollowsTheModel) {
  const std::size_t small = size_of_code(GetParam(), 40);
  const std::size_t large = size_of_code(GetParam(), 160);
  EXPECT_GT(large, small);
  // A square would be 16 times as large.
  EXPECT_LT(large, 7 * small);
}

INSTANTIATE_TEST_SUITE_P(Generated, Growth, testing::ValuesIn(kFamilies),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace asmc::codegen
