// `asmc test`, and coverage: what only the command with all its binaries can show.

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <gtest/gtest.h>

#include "test/driver/command_fixture.h"

namespace asmc::driver {
namespace {

constexpr const char* kTimer = R"(asm timer
import StandardLibrary
import TimeLibrary
import parts
signature:
  monitored go: Boolean
  controlled n: Integer
definitions:
  main rule r_main = if go then n := mCurrTimeSecs else n := n + stride endif
default init s0:
  function n = 0
)";

constexpr const char* kParts = R"(module parts
import StandardLibrary
export stride
signature:
  controlled unexported: Integer
  static stride: Integer
definitions:
  function stride = 1
)";

class TestCommand : public CommandFixture {
 protected:
  TestCommand() : CommandFixture("scenarios") {
    write_file("timer.asm", kTimer);
    write_file("parts.asm", kParts);
    scenario("timed", "set go := true; set mCurrTimeSecs := 4; step check n = 4;");
    scenario("plain", "set go := false; step exec if n = 1 then unexported := 2 endif; step");
  }

  static void scenario(const char* file, const char* commands) {
    write_file(absl::StrCat(file, ".avalla"),
               absl::StrCat("scenario same load timer.asm ", commands));
  }
  static testing::AssertionResult has(const char* file, const char* text) {
    const std::string content = read_file(file);
    if (absl::StrContains(content, text)) return testing::AssertionSuccess();
    return testing::AssertionFailure() << content;
  }
};

TEST_F(TestCommand, JoinsTheResultsOfTwoBuildsOfOneModel) {
  EXPECT_TRUE(gives("test timed.avalla plain.avalla -O0 --coverage --junit out.xml", 0, "3 of 3"));
  EXPECT_TRUE(has("out.xml", R"x(name="same (timed.avalla)")x"));
  EXPECT_TRUE(has("out.xml", R"x(name="same (plain.avalla)")x"));
}

TEST_F(TestCommand, LeavesNoEarlierReportStanding) {
  const auto fails_with = [](const char* arguments, const Words& environment = {}) {
    write_file("out.xml", "green");
    return gives(absl::StrCat("test -O0 --junit out.xml ", arguments), 2, "error", environment) &&
           has("out.xml", "<error ");
  };
  EXPECT_TRUE(fails_with(""));
  EXPECT_TRUE(fails_with("absent.avalla"));
  EXPECT_TRUE(fails_with("plain.avalla", {"CXX=false"}));
  EXPECT_TRUE(fails_with("plain.avalla --no-such-flag"));
  EXPECT_TRUE(gives("test --junit timed.avalla plain.avalla", 2, "would overwrite"));
}

TEST_F(TestCommand, StopsItsBinaryAndReportsWhatWasNotFinished) {
  scenario("endless", "set go := false; step until n < 0;");
  // The pipe ends only once the binary has, and its first line shows that the binary is running.
  const auto stop_with = [](const char* signal) {
    Process shell =
        process("test plain.avalla endless.avalla -O0 --max-steps 1e18 --junit out.xml");
    const std::string script = absl::StrCat(
        "rm -f pipe; mkfifo pipe; \"$@\" >pipe & exec 3<pipe; "
        "read line <&3; kill -",
        signal, " $!; cat <&3; wait $!");
    shell.command.insert(shell.command.begin(), {"sh", "-c", script, "sh"});
    return run(shell);
  };
  EXPECT_EQ(stop_with("TERM"), 143);
  EXPECT_TRUE(has("out.xml", R"(tests="2" failures="0" errors="1")"));
  EXPECT_EQ(stop_with("KILL"), 137);
  EXPECT_TRUE(has("out.xml", "asmc test did not finish"));

  Process limited =
      process("test plain.avalla endless.avalla -O0 --max-steps 1e18 --junit out.xml");
  limited.command.insert(limited.command.begin(), {"sh", "-c", "ulimit -t 1; exec \"$@\"", "sh"});
  EXPECT_GT(run(limited), 128);
  EXPECT_TRUE(has("out.xml", R"(tests="2" failures="0" errors="1")"));
}

TEST_F(TestCommand, WritesATraceThatRunReplays) {
  EXPECT_TRUE(gives("test plain.avalla -O0 --trace t.jsonl --show steps", 0, "unexported := 2"));
  EXPECT_TRUE(gives("run timer.asm -O0 --inputs t.jsonl --coverage", 0, "n = 2"));
  EXPECT_TRUE(has("log", "2 of 3"));
  EXPECT_TRUE(
      gives("run timer.asm -O0 --inputs random --steps 1 --runs 60 --coverage", 0, "3 of 3"));
  EXPECT_TRUE(gives("test plain.avalla timed.avalla --trace t.jsonl", 2, "one scenario"));
}

TEST_F(TestCommand, PlaysAScenarioAgainstAnotherModel) {
  write_file("finer.asm",
             absl::StrReplaceAll(kTimer, {{"asm timer", "asm finer"}, {":= m", ":= 2 * m"}}));
  std::filesystem::remove("timer.asm");
  EXPECT_TRUE(gives("test timed.avalla -O0 --model finer.asm", 4, "n = 8"));
  EXPECT_TRUE(gives("check timed.avalla --model absent.asm", 2, "cannot read 'absent.asm'"));
}

}  // namespace
}  // namespace asmc::driver
