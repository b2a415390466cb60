// The asmc command beside the C++ compiler, the loader and a build system.

#include <absl/strings/str_cat.h>
#include <gtest/gtest.h>

#include "driver/dependency_file.h"
#include "driver/files.h"
#include "driver/process.h"
#include "test/driver/command_fixture.h"

namespace asmc::driver {
namespace {

constexpr const char* kSmallNumber = R"(CoreASM Small
use Standard
init Start
rule Start = seq
  x := 1
  next while (x / 2 > 0) do x := x / 2
  next y := 0
  next while (x < 1) do par x := x * 2  y := y + 1 endpar
  next print "halved " + y + " times"
)";

constexpr const char* kTriple = R"(CoreASM Triple
use Standard
native function triple : NUMBER -> NUMBER
init Start
rule Start = print triple(5)
)";

class AsmcToolchain : public CommandFixture {
 protected:
  AsmcToolchain() : CommandFixture("one, two") {}

  static int compile(const std::string& arguments) {
    const std::string compiler = environment_variable("CXX");
    return run({.command = split_words((compiler.empty() ? "c++" : compiler) + " " + arguments)});
  }

  static void write_model_with_rules(int count) {
    std::string model = "CoreASM Many use Standard init Start\nrule Start = par\n";
    std::string rules;
    for (int i = 0; i < count; ++i) {
      absl::StrAppend(&model, "R", i, "\n");
      absl::StrAppend(&rules, "rule R", i, " = if x = undef then y(", i, ") := ", i, "\n");
    }
    write_file("many.casm", model + "endpar\n" + rules);
  }
};

TEST_F(AsmcToolchain, TinyNumbersSurviveFastMath) {
  write_file("small.casm", kSmallNumber);
  for (const char* flags : {"-Ofast", "-ffast-math", "-funsafe-math-optimizations"}) {
    EXPECT_TRUE(gives("run small.casm --steps 1", 0, "halved 1074 times",
                      {absl::StrCat("CXXFLAGS=", flags)}))
        << flags;
  }
}

TEST_F(AsmcToolchain, ASharedLibraryIsFoundWhenTheModelRuns) {
  write_file("triple.casm", kTriple);
  write_file("triple.cpp", "namespace native { double triple(double x) { return 3 * x; } }\n");
  make_directories("lib");
  ASSERT_EQ(compile("-shared -fPIC -Wl,-soname,libtriple.so.1 triple.cpp -o lib/libtriple.so.1"),
            0);
  create_symlink(Path("lib/libtriple.so.1"), "libtriple.so");
  EXPECT_TRUE(gives("run triple.casm lib/libtriple.so.1 -O0 --steps 1", 0, "15"));
  EXPECT_TRUE(gives("run triple.casm libtriple.so -O0 --steps 1", 0, "15"));
}

TEST_F(AsmcToolchain, ARelativeCacheHomeIsIgnored) {
  write_file("small.casm", kSmallNumber);
  const std::string home = absl::StrCat("HOME=", fs::current_path().string());
  EXPECT_TRUE(gives("run small.casm -O0 --steps 0", 0, "",
                    {"ASMC_CACHE_DIR=", "XDG_CACHE_HOME=relative", home}));
  EXPECT_FALSE(fs::exists("relative/asmc"));
  EXPECT_TRUE(fs::exists(".cache/asmc"));
}

TEST_F(AsmcToolchain, ADependencyFileSeesThroughALinkedFolder) {
  make_directories("real/models");
  create_symlink(Path("real/models"), "link");
  write_file("real/word.casm", "derived word = 1\n");
  write_file("link/m.casm",
             "CoreASM M use Standard use Modularity include \"../word.casm\"\n"
             "init Start rule Start = print word\n");
  ASSERT_TRUE(gives("emit link/m.casm -o out --depfile out/m.d", 0, ""));
  EXPECT_EQ(parse_prerequisites(read_file("out/m.d")),
            (Words{fs::absolute("link/m.casm"), fs::absolute("real/word.casm")}));
}

TEST_F(AsmcToolchain, TheEmittedPartsOfALargeModelBuildWithoutAnyFlag) {
  write_model_with_rules(400);
  ASSERT_TRUE(gives("emit many.casm -O0 -o out", 0, ""));
  ASSERT_TRUE(fs::exists("out/model_1.cpp"));
  const std::string root = Path(ASMC_PROGRAM).parent_path();
  const std::string runtime = join_words({"-I" + root + "/include", "-L" + root + "/lib/asmc"}) +
                              " -std=c++20 -pthread -lasmc_runner -lasmc_runtime";
  EXPECT_EQ(compile("out/model.cpp out/model_1.cpp " + runtime), 0);
}

TEST_F(AsmcToolchain, EmitRemovesOnlyItsOwnEarlierParts) {
  write_model_with_rules(400);
  ASSERT_TRUE(gives("emit many.casm -O0 -o out --class Many", 0, ""));
  EXPECT_TRUE(fs::exists("out/Many_model_1.cpp"));
  write_file("out/Many_model_7.cpp", "// A user's file.\n");
  write_model_with_rules(1);
  ASSERT_TRUE(gives("emit many.casm -O0 -o out --class Many", 0, ""));
  EXPECT_FALSE(fs::exists("out/Many_model_1.cpp"));
  EXPECT_TRUE(fs::exists("out/Many_model_7.cpp"));
}

}  // namespace
}  // namespace asmc::driver
