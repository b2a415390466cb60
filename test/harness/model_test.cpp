// Runs one model or scenario at -O0 and at -O2, and compares what it does with what its file says.
//
//   model_test ASMC FILE [FLAG...]     the flags are added to every command
//
// docs/testing.md lists the directives.

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <llvm/ADT/STLExtras.h>

#include <cstdlib>

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/process.h"
#include "test/harness/directives.h"

namespace asmc::test {
namespace {

using driver::Path;
using driver::Words;

struct Run {
  std::string command;
  std::string flags;
  int status = 0;
  std::vector<std::string> in_output;
  std::vector<std::string> in_errors;
};

std::vector<Run> runs_of(const Path& file) {
  const std::string usual = file.extension() == ".avalla" ? "test" : "run";
  std::vector<Run> runs = {{.command = usual}};
  bool first = true;
  for (const auto& [name, value] : directives_in(driver::read_file(file))) {
    if ((name == "run" || name == "command") && !std::exchange(first, false)) runs.emplace_back();
    Run& run = runs.back();
    if (name == "run") {
      run.command = usual;
      run.flags = value;
    } else if (name == "command") {
      run.command = value.substr(0, value.find(' '));
      run.flags = value.substr(run.command.size());
    } else if (name == "exit") {
      run.status = std::stoi(value);
    } else if (name == "stdout") {
      run.in_output.push_back(value);
    } else if (name == "stderr") {
      run.in_errors.push_back(value);
    }
  }
  return runs;
}

std::string first_difference(const std::string& expected, const std::string& actual) {
  const std::vector<std::string> wanted = absl::StrSplit(expected, '\n');
  const std::vector<std::string> got = absl::StrSplit(actual, '\n');
  const auto [left, right] = std::mismatch(wanted.begin(), wanted.end(), got.begin(), got.end());
  return absl::StrCat("line ", left - wanted.begin() + 1, " of the output differs\n  expected: ",
                      left == wanted.end() ? "(the end)" : *left,
                      "\n  actual:   ", right == got.end() ? "(the end)" : *right);
}

class ModelTest {
 public:
  ModelTest(Path asmc, Path file, Words flags)
      : asmc_(std::move(asmc)), file_(std::move(file)), flags_(std::move(flags)) {
    setenv("ASMC_CACHE_DIR", (scratch_.path() / "cache").c_str(), 1);
    const std::string strict = "-Wall -Wextra -Werror " + driver::environment_variable("CXXFLAGS");
    setenv("CXXFLAGS", strict.c_str(), 1);
  }

  bool passes() {
    for (const char* level : {"-O0", "-O2"}) {
      std::string output;
      for (const Run& run : runs_of(file_)) output += execute(run, level);
      if (passed_) compare(output, level);
      if (!passed_) break;
    }
    return passed_;
  }

 private:
  Path beside(const char* extension) const { return Path(file_).replace_extension(extension); }

  Words command_for(const Run& run, const char* level) const {
    Words command = {asmc_, run.command, file_};
    if (run.command != "check") {
      command.insert(command.end(), {level, "--verify-ir"});
      llvm::append_range(command, flags_);
    }
    for (const std::string& word : driver::split_words(run.flags)) {
      command.push_back(absl::StrReplaceAll(word, {{"{tmp}", scratch_.path().string()}}));
    }
    return command;
  }

  std::string execute(const Run& run, const char* level) {
    const driver::Process process{
        .command = command_for(run, level),
        .input = exists(beside(".stdin")) ? beside(".stdin") : "/dev/null",
        .output = scratch_.path() / "stdout",
        .errors = scratch_.path() / "stderr"};
    const int status = driver::run(process);
    std::string output = driver::read_file(process.output);
    const std::string errors = driver::read_file(process.errors);

    std::string faults;
    if (status != run.status) faults += absl::StrCat("exit ", status, ", not ", run.status, "\n");
    for (const std::string& text : run.in_output) {
      if (!absl::StrContains(output, text)) faults += absl::StrCat("stdout lacks: ", text, "\n");
    }
    for (const std::string& text : run.in_errors) {
      if (!absl::StrContains(errors, text)) faults += absl::StrCat("stderr lacks: ", text, "\n");
    }
    if (!faults.empty()) {
      fail(absl::StrCat(driver::join_words(process.command), "\n", faults, "--- stdout\n", output,
                        "--- stderr\n", errors));
    }
    return output;
  }

  // Blessing takes the reference level's output, so -O2 must still agree with it.
  void compare(const std::string& output, std::string_view level) {
    const Path path = beside(".expected");
    if (!exists(path)) return;
    if (level == "-O0" && !driver::environment_variable("ASMC_BLESS").empty()) {
      driver::write_file(path, output);
    }
    const std::string expected = driver::read_file(path);
    if (output == expected) return;
    fail(absl::StrCat("at ", std::string(level), ", ", first_difference(expected, output),
                      "\n--- stdout\n", output));
  }

  void fail(const std::string& report) {
    driver::print_error(absl::StrCat("FAILED: ", report, "\n"));
    passed_ = false;
  }

  Path asmc_;
  Path file_;
  Words flags_;
  driver::ScratchDirectory scratch_;
  bool passed_ = true;
};

}  // namespace
}  // namespace asmc::test

int main(int argc, char** argv) try {
  namespace fs = std::filesystem;
  if (argc < 3) throw asmc::driver::Failure("usage: model_test ASMC FILE [FLAG...]");
  const fs::path asmc = fs::absolute(argv[1]);
  const fs::path file = fs::absolute(argv[2]);
  // Messages then name the file alone, wherever the project is.
  fs::current_path(file.parent_path());
  return asmc::test::ModelTest(asmc, file.filename(), {argv + 3, argv + argc}).passes() ? 0 : 1;
} catch (const std::exception& error) {
  asmc::driver::print_error(absl::StrCat(error.what(), "\n"));
  return 2;
} catch (const asmc::driver::Interrupted&) {
  return 2;
}
