// Sources, their encodings, and the showing of diagnostics.

#include "frontend/source.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "frontend/diagnostics/common.h"

namespace asmc {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using diag::common::kUnsupported;

TEST(Sources, CountColumnsInCharacters) {
  Sources sources;
  const FileId file = sources.add("m", "one\r\né\tx");
  const Span x = {file, 7, 8};
  EXPECT_EQ(sources.text(x), "x");
  EXPECT_EQ(sources.describe(x), "m:2:3");
  EXPECT_EQ(sources.line_text(x), "é\tx");
  EXPECT_EQ(sources.describe({file, 3, 3}), "m:1:4");
  EXPECT_EQ(sources.locate({}).line, 0U);
}

class OnDisk : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = testing::TempDir() + "asmc modèles XXXXXX";
    folder = mkdtemp(pattern.data());
    fs::create_directories(folder + "/lib/deep");
    std::ofstream(folder + "/lib/part.asm") << "module part";
  }
  void TearDown() override { fs::remove_all(folder); }

  std::string folder;
};

TEST_F(OnDisk, OneFileHasOneId) {
  Sources sources;
  const FileId main = sources.add(folder + "/main.asm", "");
  const std::string path = sources.path_beside(main, R"(lib\deep\..\part.asm)");
  EXPECT_EQ(path, folder + "/lib/part.asm");

  fs::create_directory_symlink("lib/deep", folder + "/link");
  const FileId part = sources.load(path).file;
  EXPECT_EQ(sources.text(part), "module part");
  EXPECT_EQ(sources.load(sources.path_beside(main, "link/../part.asm")).file, part);
  EXPECT_EQ(sources.files_read(), std::vector{part});
}

TEST_F(OnDisk, AFailureSaysWhy) {
  EXPECT_EQ(Sources().load(folder + "/none.asm").error, "No such file or directory");
  EXPECT_EQ(Sources().load(folder).error, "Is a directory");
  EXPECT_EQ(Sources({.max_file_size = 10}).load(folder + "/lib/part.asm").error,
            "it is larger than the limit of 10 bytes, which --max-file-size raises");
  EXPECT_TRUE(Sources({.max_file_size = 11}).load(folder + "/lib/part.asm").file.valid());
}

class Rendering : public testing::Test {
 protected:
  Sources sources;
  Diagnostics diagnostics;
  const FileId file = sources.add("m.asm", "first\n\té := levl\n");
  const Span first = {file, 0, 5};
  const Span name = {file, 13, 17};
};

TEST_F(Rendering, ShowsTheLineWithACaret) {
  diagnostics.report(name, kUnsupported, "this").note(first, "see here").suggest("levl", {"level"});
  EXPECT_EQ(render(diagnostics, sources),
            "m.asm:2:7: error: asmc does not support this\n"
            "    2 |     é := levl\n"
            "      |          ^~~~\n"
            "      = hint: did you mean 'level'?\n"
            "m.asm:1:1: note: see here\n"
            "    1 | first\n"
            "      | ^~~~~\n");
}

TEST_F(Rendering, SortsAndLeavesOutRepeats) {
  for (const Span span : {name, first, name}) diagnostics.report(span, kUnsupported, 1);
  const std::vector<Diagnostic> sorted = diagnostics.sorted();
  ASSERT_EQ(sorted.size(), 2U);
  EXPECT_EQ(sorted.front().span, first);
}

TEST_F(Rendering, WritesJson) {
  diagnostics.report(name, kUnsupported, "\"a\\\n\xFF").hint("try");
  EXPECT_EQ(render(diagnostics, sources, DiagnosticStyle::Json),
            R"({"severity":"error","kind":"common.unsupported",)"
            R"("message":"asmc does not support \"a\\\nÿ",)"
            R"("file":"m.asm","line":2,"column":7,"end_line":2,"end_column":11,)"
            R"("notes":[{"message":"try"}]})"
            "\n");
}

TEST_F(Rendering, SendsATerminalOnlyItsOwnEscapes) {
  diagnostics.report({sources.add("\x1B[2J", "\x1B[2J"), 0, 1}, kUnsupported, "\x1B[2J");
  EXPECT_EQ(render(diagnostics, sources).find('\x1B'), std::string::npos);
  const std::string coloured = render(diagnostics, sources, DiagnosticStyle::Colour);
  EXPECT_NE(coloured.find("\x1B[1;31merror:"), std::string::npos);
  EXPECT_EQ(coloured.find("\x1B[2J"), std::string::npos);
}

TEST_F(Rendering, CutsALongLineAroundTheCaret) {
  const std::string side(100, 'a');
  diagnostics.report({sources.add("m", "b" + side + "X" + side + "b"), 101, 102}, kUnsupported, 1);
  EXPECT_EQ(render(diagnostics, sources), "m:1:102: error: asmc does not support 1\n    1 | ..." +
                                              side + "X" + side + "...\n      | " +
                                              std::string(103, ' ') + "^\n");
}

TEST(Diagnostics, CanTreatWarningsAsErrors) {
  static constexpr DiagnosticKindOf<2> kOdd = {{"test", "Odd", Severity::Warning, "{1} {x} {0}"}};
  Diagnostics diagnostics;
  EXPECT_EQ(diagnostics.report({}, kOdd, "{1}", 2).message, "2 {x} {1}");
  EXPECT_FALSE(diagnostics.has_errors());
  diagnostics.treat_warnings_as_errors();
  EXPECT_EQ(diagnostics.report({}, kOdd, 1, 2).severity, Severity::Error);
  EXPECT_TRUE(diagnostics.has_errors());
}

}  // namespace
}  // namespace asmc
