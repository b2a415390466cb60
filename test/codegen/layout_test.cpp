// How expressions are bracketed, blocks are braced and lines are broken.

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "codegen/code.h"
#include "codegen/expression.h"
#include "codegen/line_breaking.h"

namespace asmc::codegen {
namespace {

Expression joined(const Expression& left, const char* symbol, const Expression& right) {
  return infix(left, symbol, right, Form::Int);
}

TEST(Operators, BracketOnlyWhatNeedsIt) {
  const Expression a{"a"};
  const Expression difference = joined(a, "-", {"b"});
  const Expression less = joined(a, "<", difference);
  const Expression both = joined(less, "&&", negated(a));
  EXPECT_EQ(joined(difference, "-", difference).text, "a - b - (a - b)");
  EXPECT_EQ(joined(difference, "*", joined(a, "/", a)).text, "(a - b) * (a / a)");
  EXPECT_EQ(joined(negated(a), "==", less).text, "(!a) == (a < a - b)");
  EXPECT_EQ(joined(both, "||", a).text, "(a < a - b && !a) || a");
  const Expression choice = conditional(less, a, difference);
  EXPECT_EQ(conditional(a, choice, choice).text,
            "a ? (a < a - b ? a : a - b) : a < a - b ? a : a - b");
  EXPECT_EQ(negated(less).text, "a >= a - b");
  EXPECT_EQ(negated(negated(less)).text, less.text);
  EXPECT_EQ(negated(negated(both)).text, "(a < a - b && !a)");
}

TEST(Code, LeavesOutTheBracesOfALastScope) {
  Code code;
  code.open("if (c)");
  for (const char* statement : {"First first;", "Second second;"}) {
    code.open_scope();
    code.line(statement);
    code.close_scope();
  }
  code.line("break;");
  code.close();
  EXPECT_EQ(code.text(), "if (c) {\n  {\n    First first;\n  }\n  Second second;\n  break;\n}\n");
}

std::string broken(const std::string& line) {
  std::string page;
  append_broken(page, line, 2);
  return page;
}

TEST(LineBreaking, CutsAtTheWeakestSeparator) {
  const std::string name(40, 'x');
  const auto shortened = [&](const char* line) {
    return absl::StrReplaceAll(broken(absl::StrReplaceAll(line, {{"X", name}})), {{name, "X"}});
  };
  EXPECT_EQ(shortened("if (X + X < X && X) {"), "  if (X + X <\n          X &&\n      X) {\n");
  EXPECT_EQ(shortened("next_value.set(cell(X, X), X);"),
            "  next_value.set(\n      cell(X, X),\n      X);\n");
  EXPECT_EQ(shortened("return X ? X : X;"), "  return X\n      ? X\n      : X;\n");
  EXPECT_EQ(shortened(R"(f("X, (X \"X");)"), "  f(\"X, (X \"\n      \"\\\"X\");\n");
  EXPECT_EQ(shortened("// X X X"), "  // X X\n  //   X\n");
  EXPECT_EQ(shortened("#include \"X X X\""), "  #include \"X X X\"\n");
}

std::string random_expression(std::mt19937& random, int depth) {
  const auto operand = [&] { return random_expression(random, depth - 1); };
  switch (depth == 0 ? random() % 2 : 2 + random() % 5) {
    case 0:
      return "name_";
    case 1:
      return R"("a (text, with \" and <{")";
    case 2:
      return absl::StrCat("rt::call<int, 2>(", operand(), ", ", operand(), ").get()");
    case 3:
      return absl::StrCat("rt::Word{", operand(), "}");
    case 4:
      return absl::StrCat("(", operand(), " < ", operand(), ")");
    case 5:
      return absl::StrCat(operand(), " && ", operand());
    default:
      return absl::StrCat("(", operand(), " ? ", operand(), " : ", operand(), ")");
  }
}

TEST(LineBreaking, FitsThePageAndKeepsEveryToken) {
  const auto tokens = [](const std::string& text) {
    return absl::StrReplaceAll(absl::StrReplaceAll(text, {{" ", ""}, {"\n", ""}}), {{"\"\"", ""}});
  };
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const std::string line = "x = " + random_expression(random, trial % 8) + ";";
    const std::string page = broken(line);
    EXPECT_EQ(tokens(page), tokens(line));
    for (const absl::string_view part : absl::StrSplit(page, '\n'))
      ASSERT_LE(part.size(), kPageWidth) << page;
  }
}

}  // namespace
}  // namespace asmc::codegen
