// The asmc command, run as a user would.

#include <absl/strings/match.h>
#include <gtest/gtest.h>

#include "driver/files.h"
#include "test/driver/command_fixture.h"

namespace asmc::driver {
namespace {

constexpr const char* kGreeter = R"(CoreASM Greeter
use Standard
use Modularity
include "word.casm"
init Start
rule Start = print word
)";

constexpr const char* kScale = R"(CoreASM Scale
use Standard
native function weigh : STRING -> NUMBER
native rule Show(text : STRING)
init Start
rule Start = Show("weight " + weigh("abc"))
)";

constexpr const char* kCounter = R"(asm counter
import StandardLibrary
signature:
  controlled n: Integer
definitions:
  main rule r_main = n := n + 1
default init s0:
  function n = 0
)";

class AsmcCommand : public CommandFixture {
 protected:
  // The folder's name would do harm if a shell ever saw it.
  AsmcCommand() : CommandFixture("é \"$(touch x)\" it's") {
    make_directories("lib");
    write_file("greeter.casm", kGreeter);
    write_file("lib/word.casm", "derived word = \"hello\"\n");
  }
};

TEST_F(AsmcCommand, RunIsCachedUntilAnImportChangesOrIsShadowed) {
  const std::string command = "run greeter.casm -I lib -O0 -v --steps 1";
  Process other = process(command);
  other.output = other.errors = "other";
  EXPECT_EQ(run_all({process(command), other}), (std::vector{0, 0}));

  EXPECT_TRUE(gives(command, 0, "hello"));
  EXPECT_EQ(read_file("log"), "hello\n") << "the compiler ran again";
  write_file("lib/word.casm", "derived word = \"changed\"\n");
  EXPECT_TRUE(gives(command, 0, "changed"));
  write_file("word.casm", "derived word = \"nearer\"\n");
  EXPECT_TRUE(gives(command, 0, "nearer"));
  EXPECT_TRUE(gives(command, 2, "a bug in asmc", {"CXXFLAGS=-Dclass=int"}));
}

TEST_F(AsmcCommand, ExplainsWhatItCannotDo) {
  EXPECT_TRUE(gives("check absent.asm", 2, "cannot read 'absent.asm'"));
  EXPECT_TRUE(gives("chek greeter.casm", 2, "did you mean 'check'?"));
  EXPECT_TRUE(gives("check greeter.casm", 1, "greeter.casm:4:"));
  EXPECT_TRUE(gives("check greeter.casm --diagnostics json", 1, "{\""));
  EXPECT_TRUE(gives("check greeter.casm --diagnostics colour", 1, "\x1b["));
  EXPECT_TRUE(gives("check greeter.casm -I lib --max-file-size 9", 2, "--max-file-size"));
  EXPECT_TRUE(gives("run greeter.casm -I lib", 2, "no C++ compiler 'absent++'", {"CXX=absent++"}));
  EXPECT_TRUE(gives("compile greeter.casm -I lib -O0 -o lib/word.casm", 2, "would overwrite"));
}

TEST_F(AsmcCommand, WerrorRejectsAWarning) {
  write_file("misnamed.asm", kCounter);
  EXPECT_TRUE(gives("check misnamed.asm", 0, "warning:"));
  EXPECT_TRUE(gives("check misnamed.asm -Werror", 1, "error:"));
}

TEST_F(AsmcCommand, EmitsEachStage) {
  write_file("counter.asm", kCounter);
  EXPECT_TRUE(gives("emit counter.asm --stage ast", 0, "r_main"));
  EXPECT_TRUE(gives("emit counter.asm --stage typed", 0, "rule r_main"));
  EXPECT_TRUE(gives("emit counter.asm --stage ir", 0, "update n via register"));
  EXPECT_TRUE(gives("emit counter.asm", 0, "int main("));
}

TEST_F(AsmcCommand, ShowsAndTimesPasses) {
  write_file("counter.asm", kCounter);
  const std::string emit = "emit counter.asm -o out ";
  EXPECT_TRUE(
      gives(emit + "--print-after translate", 0, "after translate ----\nfunction n/0: any"));
  EXPECT_TRUE(gives(emit + "--print-after plan_reads", 0, "update n via register"));
  EXPECT_TRUE(gives(emit + "--print-after simplfy", 2, "none of the passes"));
  EXPECT_TRUE(gives(emit + "--time-passes", 0, " ms  optimize: inline_calls\n"));
  EXPECT_TRUE(gives(emit + "--time-passes", 0, " ms  optimize: fuse_guards (no change)\n"));
}

TEST_F(AsmcCommand, LinksNativesAndNamesAMissingOne) {
  write_file("scale.casm", kScale);
  write_file("unit.h", "constexpr double kUnit = 1;\n");
  write_file("weigh.cpp", R"(#include "model.h"
#include "unit.h"
double native::weigh(const std::string& text) { return kUnit * text.size(); })");
  write_file("show.cpp", R"(#include <cstdio>
#include "model.h"
void native::Show(const std::string& text) { std::puts(text.c_str()); })");

  const std::string command = "run scale.casm -O0 --steps 1 weigh.cpp";
  EXPECT_TRUE(gives(command, 1, "error: no C++ file defines the native 'Show'"));
  EXPECT_TRUE(gives(command + " show.cpp", 0, "weight 3"));
  write_file("unit.h", "constexpr double kUnit = 2;\n");
  EXPECT_TRUE(gives(command + " show.cpp", 0, "weight 6"));
}

TEST_F(AsmcCommand, AStandaloneProjectLosesNoNativeFile) {
  write_file("scale.casm", kScale);
  write_file("io.cpp", "");
  write_file("lib/io.cpp", "");
  EXPECT_TRUE(gives("emit scale.casm -o out --standalone io.cpp lib/io.cpp", 2, "'native/io.cpp'"));
}

TEST_F(AsmcCommand, ABinaryDoesWithoutItsModel) {
  write_file("lib/reader.casm", R"(CoreASM Reader
use Standard
init Start
rule Start = print read("data.txt")
)");
  write_file("lib/data.txt", "beside the model\n");
  ASSERT_TRUE(gives("compile lib/reader.casm -O0", 0, ""));
  const auto output = [] {
    run({.command = {"./reader", "--steps", "1"}, .output = "log", .errors = "log"});
    return read_file("log");
  };
  EXPECT_EQ(output(), "[beside the model]\n");
  remove_all(Path("lib"));
  EXPECT_TRUE(output().starts_with("lib/reader.casm:4:20: error:")) << output();
  write_file("data.txt", "here\n");
  EXPECT_EQ(output(), "[here]\n");
}

TEST_F(AsmcCommand, ARunIsNotResumedUnderAnotherInitialState) {
  write_file("counter.asm", std::string(kCounter) + "init s1:\n  function n = 5\n");
  ASSERT_TRUE(gives("run counter.asm -O0 --steps 1 --save saved", 0, "n = 1"));
  EXPECT_TRUE(gives("run counter.asm -O0 --steps 1 --resume saved --init s1", 2, "another --init"));
}

TEST_F(AsmcCommand, TestsScenariosOfSeveralModelsIntoOneReport) {
  write_file("counter.asm", kCounter);
  write_file("lib/counter.asm", kCounter);
  write_file("good.avalla", "scenario good load counter.asm step check n = 1;");
  write_file("bad.avalla", "scenario bad load lib/counter.asm step check n = 2;");
  EXPECT_TRUE(gives("test bad.avalla good.avalla -O0 --junit report.xml", 4, "bad.avalla"));
  const std::string report = read_file("report.xml");
  EXPECT_TRUE(absl::StrContains(report, "good") && absl::StrContains(report, "<failure")) << report;
}

TEST_F(AsmcCommand, ARejectedScenarioIsAnErrorInTheReport) {
  write_file("counter.asm", kCounter);
  write_file("typo.avalla", "scenario typo load counter.asm step check m = 1;");
  EXPECT_TRUE(gives("test typo.avalla --junit report.xml", 1, "undeclared function 'm'"));
  EXPECT_TRUE(absl::StrContains(read_file("report.xml"), "<error "));
}

}  // namespace
}  // namespace asmc::driver
