// The driver's parts that need no model.

#include <gtest/gtest.h>

#include "driver/cache.h"
#include "driver/command_line.h"
#include "driver/dependency_file.h"
#include "driver/failure.h"
#include "driver/process.h"

namespace asmc::driver {
namespace {

Invocation parse(std::string_view line) {
  return std::get<Invocation>(parse_command_line(split_words(line)));
}

TEST(CommandLine, TellsItsOwnOptionsFromTheBinarys) {
  const Invocation call =
      parse("run --steps 3 -O0 --interactive m.asm -I a -Ib io.cpp --trace - --seed=4 -Werror");
  EXPECT_EQ(call.inputs, Words{"m.asm"});
  EXPECT_EQ(call.native_files, Words{"io.cpp"});
  EXPECT_EQ(call.run_flags, split_words("--steps 3 --interactive --trace - --seed=4"));
  EXPECT_EQ(call.build_flags(), split_words("io.cpp -O0 -I a -I b -Werror"));
}

TEST(CommandLine, SplitsAModuleBindingAtItsLastEqualsSign) {
  const Invocation call = parse("check m.casm --module 'shop?v=2=shop.casm'");
  EXPECT_EQ(call.module_files, (decltype(call.module_files){{"shop?v=2", "shop.casm"}}));
}

TEST(CommandLine, RefusesBadUsage) {
  for (const char* line :
       {"", "rnu m.asm", "run", "run a.asm b.asm", "run s.avalla", "compile m.asm --steps 3",
        "compile m.asm -O3", "compile m.asm -o", "check m.asm --max-nesting 0",
        "check m.asm --module x", "emit m.asm --standalone", "emit m.asm --class int",
        "emit m.asm --class 'A;B'", "emit m.asm --namespace n",
        "emit m.asm -o out --standalone io.a"}) {
    EXPECT_THROW(parse(line), Failure) << line;
  }
}

TEST(CommandLine, EveryOptionIsInTheManual) {
  const std::string manual = read_file(Path(ASMC_DOCS_DIR) / "command-line.md");
  for (const char* command : {"emit", "compile"}) {
    const auto help = std::get<Information>(parse_command_line({command, "--help"}));
    for (size_t at = 0; (at = help.text.find("\n  -", at)) != std::string::npos;) {
      at += 3;
      const std::string option = help.text.substr(at, help.text.find_first_of(" ,", at) - at);
      EXPECT_NE(manual.find('`' + option), std::string::npos) << option;
    }
  }
}

TEST(Words, SurviveJoiningAndSplitting) {
  const Words words = {"plain", "two words", "", "it's", "\"q\"", "back\\slash", "$(x);*"};
  EXPECT_EQ(split_words(join_words(words)), words);
}

TEST(DependencyFile, KeepsOddPaths) {
  const Words paths = {"/a b/c.asm", "/#1/$x.h", "plain.h"};
  EXPECT_EQ(parse_prerequisites(format_dependencies("out put.o", paths)), paths);
}

TEST(Files, APlainPathNamesTheSameFile) {
  const ScratchDirectory scratch;
  const Path root = canonical(scratch.path());
  make_directories(root / "deep/real");
  create_symlink(Path("deep/real"), root / "link");
  EXPECT_EQ(plain_path(root / "link/../a"), root / "deep/a");
  EXPECT_EQ(plain_path(root / "deep/.././link/a"), root / "link/a");
}

TEST(Files, AreWrittenThroughALink) {
  const ScratchDirectory scratch;
  const Path link = scratch.path() / "link";
  write_file(scratch.path() / "target", "old");
  create_symlink(Path("target"), link);
  write_file(link, "new");
  EXPECT_TRUE(is_symlink(link));
  EXPECT_EQ(read_file(scratch.path() / "target"), "new");
}

class CacheTest : public testing::Test {
 protected:
  Path file(const char* name, const char* text) {
    write_file(scratch.path() / name, text);
    return scratch.path() / name;
  }

  ScratchDirectory scratch;
  Cache cache{scratch.path() / "cache", 2};
  Build build{{file("binary", "code")}, "a warning"};
};

TEST_F(CacheTest, FindsABuildUntilAFileChanges) {
  cache.store("request", {Dependency::on(file("model", "one"))}, build);
  const std::optional<Build> found = cache.find("request");
  ASSERT_TRUE(found);
  EXPECT_EQ(read_file(found->binaries.at(0)), "code");
  EXPECT_EQ(found->messages, "a warning");
  EXPECT_FALSE(cache.find("another request"));
  file("model", "two");
  EXPECT_FALSE(cache.find("request"));
}

TEST_F(CacheTest, MissesOnceAnAbsentFileAppears) {
  cache.store("request", {Dependency::on(scratch.path() / "later")}, build);
  EXPECT_TRUE(cache.find("request"));
  file("later", "");
  EXPECT_FALSE(cache.find("request"));
}

TEST_F(CacheTest, MissesIfABinaryIsGone) {
  remove(cache.store("request", {}, build).binaries.at(0));
  EXPECT_FALSE(cache.find("request"));
}

TEST_F(CacheTest, MissesADamagedBuildAndStoresOverIt) {
  permissions(build.binaries.at(0), fs::perms::owner_all);
  void (*const damages[])(const Path&) = {
      [](const Path& binary) { resize_file(binary, 0); },
      [](const Path& binary) { install_file(binary.parent_path() / "messages", binary); },
      [](const Path& binary) { permissions(binary, fs::perms::owner_read); },
      [](const Path& binary) { resize_file(binary.parent_path() / "messages", 2); },
      [](const Path& binary) {
        remove(binary);
        make_directories(binary / "folder");
      },
      [](const Path& binary) {
        remove_all(binary.parent_path());
        write_file(binary.parent_path(), "no folder");
      }};
  const Path binary = cache.store("request", {}, build).binaries.at(0);
  for (const auto damage : damages) {
    damage(binary);
    EXPECT_FALSE(cache.find("request"));
    cache.store("request", {}, build);
    EXPECT_TRUE(cache.find("request"));
  }
}

TEST_F(CacheTest, DropsWhatWasUsedLeastRecently) {
  cache.store("first", {}, build);
  const Path second = cache.store("second", {}, build).binaries.at(0).parent_path();
  last_write_time(second, last_write_time(second) - std::chrono::hours(1));
  cache.store("third", {}, build);
  EXPECT_FALSE(cache.find("second"));
  EXPECT_TRUE(cache.find("third"));
}

}  // namespace
}  // namespace asmc::driver
