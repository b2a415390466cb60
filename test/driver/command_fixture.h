// Runs the asmc command as a user would, in a folder and with a cache of the test's own.
#pragma once

#include <absl/strings/match.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "driver/files.h"
#include "driver/process.h"

namespace asmc::driver {

class CommandFixture : public testing::Test {
 protected:
  explicit CommandFixture(const char* folder_name) {
    const Path folder = scratch_.path() / folder_name;
    make_directories(folder);
    current_path(folder);
    setenv("ASMC_CACHE_DIR", (folder / "cache").c_str(), 1);
  }
  ~CommandFixture() override { current_path(scratch_.path().root_path()); }

  static Process process(const std::string& arguments, const Words& environment = {}) {
    Words command = {"env"};
    command.insert(command.end(), environment.begin(), environment.end());
    command.emplace_back(ASMC_PROGRAM);
    for (const std::string& word : split_words(arguments)) command.push_back(word);
    return {.command = command, .input = "/dev/null", .output = "log", .errors = "log"};
  }

  static testing::AssertionResult gives(const std::string& arguments, int status, const char* text,
                                        const Words& environment = {}) {
    const int actual = run(process(arguments, environment));
    const std::string log = read_file("log");
    if (actual == status && absl::StrContains(log, text)) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "exit " << actual << "\n" << log;
  }

 private:
  ScratchDirectory scratch_;
};

}  // namespace asmc::driver
