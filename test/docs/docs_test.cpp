// Follows one page of the manual as a reader would: saves and checks its models, types its commands
// and compares what they print, and follows its links.
//
//   docs_test PREFIX PAGE     PREFIX is where asmc is installed
//
// docs/testing.md says which blocks count.

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <llvm/ADT/STLExtras.h>

#include <cstdlib>
#include <span>

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/process.h"
#include "test/docs/markdown.h"

namespace asmc::test {
namespace {

namespace fs = std::filesystem;
using driver::Path;

constexpr absl::string_view kPrompt = "$ ";
constexpr absl::string_view kEllipsis = "...";

bool is_command(const std::string& line) { return absl::StartsWith(line, kPrompt); }
bool is_code(const std::string& line) { return !line.empty() && !absl::StartsWith(line, "//"); }

std::string text_of(std::span<const std::string> lines) {
  return absl::StrCat(absl::StrJoin(lines, "\n"), "\n");
}

// The name on the block's fence, or else the one in a whole model's header. Empty for a fragment.
Path file_name(const CodeBlock& block) {
  for (absl::string_view word : absl::StrSplit(block.info, ' ')) {
    if (absl::ConsumePrefix(&word, "file=")) return std::string(word);
  }
  const auto header = llvm::find_if(block.lines, is_code);
  if (header == block.lines.end()) return {};
  const Lines words = absl::StrSplit(*header, ' ', absl::SkipEmpty());
  if (words.size() < 2) return {};
  if (words[0] == "CoreASM") return absl::AsciiStrToLower(words[1]) + ".casm";
  if (words[0] == "scenario") return words[1] + ".avalla";
  if (words[0] == "asm") return words[1] + ".asm";
  return {};
}

bool is_model(const Path& file) {
  return file.extension() == ".asm" || file.extension() == ".casm" || file.extension() == ".avalla";
}

// An ellipsis stands for the rest of its line, or, on a line of its own, for any number of lines.
bool matches(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return printed.empty();
  absl::string_view line = shown.front();
  if (line == kEllipsis) {
    for (size_t skipped = 0; skipped <= printed.size(); ++skipped) {
      if (matches(shown.subspan(1), printed.subspan(skipped))) return true;
    }
    return false;
  }
  if (printed.empty()) return false;
  const bool same = absl::ConsumeSuffix(&line, kEllipsis) ? absl::StartsWith(printed.front(), line)
                                                          : printed.front() == line;
  return same && matches(shown.subspan(1), printed.subspan(1));
}

class PageTest {
 public:
  PageTest(const Path& prefix, Path page) : page_(std::move(page)) {
    const Path desk = scratch_.path() / "desk";
    driver::make_directories(desk);
    fs::create_directory_symlink(prefix / "share/doc/asmc/examples", desk / "examples");
    fs::current_path(desk);
    const std::string path = (prefix / "bin").string() + ":" + driver::environment_variable("PATH");
    setenv("PATH", path.c_str(), 1);
    setenv("ASMC_CACHE_DIR", (scratch_.path() / "cache").c_str(), 1);
  }

  bool passes() {
    const Page page = MarkdownReader(driver::read_file(page_)).read();
    for (const CodeBlock& block : page.blocks) {
      if (!block.lines.empty() && is_command(block.lines.front())) {
        play(block);
      } else if (const Path file = file_name(block); !file.empty()) {
        save(block, file);
      }
    }
    for (const Link& link : page.links) follow(link);
    return passed_;
  }

 private:
  void save(const CodeBlock& block, const Path& file) {
    driver::write_file(fs::absolute(file), text_of(block.lines));
    if (!is_model(file) || absl::StrContains(block.info, "rejected")) return;
    const Lines printed = type("asmc check -Werror " + file.string());
    if (status_ != 0) fail(block.line, text_of(printed));
  }

  void play(const CodeBlock& block) {
    for (auto command = block.lines.begin(); command != block.lines.end();) {
      const auto next = std::find_if(command + 1, block.lines.end(), is_command);
      const std::span<const std::string> shown(command + 1, next);
      const Lines printed = type(command->substr(kPrompt.size()));
      // A command may fail only where the page goes on to show its status.
      const bool may_fail = next != block.lines.end() && *next == "$ echo $?";
      if (!matches(shown, printed) || (status_ != 0 && !may_fail)) {
        fail(block.line, absl::StrCat(*command, "\n--- shown\n", text_of(shown), "--- printed\n",
                                      text_of(printed), "--- exit status ", status_, "\n"));
      }
      command = next;
    }
  }

  void follow(const Link& link) {
    if (absl::StrContains(link.target, "://")) return;
    const Path target = page_.parent_path() / link.target.substr(0, link.target.find('#'));
    if (!exists(target)) fail(link.line, absl::StrCat("there is no ", link.target, "\n"));
  }

  // Each command has a shell of its own, which is told how the last one ended.
  Lines type(const std::string& command) {
    const Path output = scratch_.path() / "output";
    status_ = driver::run({.command = {"sh", "-c", absl::StrCat("(exit ", status_, "); ", command)},
                           .input = "/dev/null",
                           .output = output,
                           .errors = output});
    Lines printed = absl::StrSplit(driver::read_file(output), '\n');
    if (printed.back().empty()) printed.pop_back();
    return printed;
  }

  void fail(size_t line, const std::string& report) {
    driver::print_error(absl::StrCat(page_.string(), ":", line, ": FAILED: ", report));
    passed_ = false;
  }

  Path page_;
  driver::ScratchDirectory scratch_;
  int status_ = 0;
  bool passed_ = true;
};

}  // namespace
}  // namespace asmc::test

int main(int argc, char** argv) try {
  namespace fs = std::filesystem;
  if (argc != 3) throw asmc::driver::Failure("usage: docs_test PREFIX PAGE");
  return asmc::test::PageTest(fs::absolute(argv[1]), fs::absolute(argv[2])).passes() ? 0 : 1;
} catch (const std::exception& error) {
  asmc::driver::print_error(absl::StrCat(error.what(), "\n"));
  return 2;
} catch (const asmc::driver::Interrupted&) {
  return 2;
}
