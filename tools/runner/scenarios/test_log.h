// How a binary tells `asmc test` its results. The log grows as they come, so it holds all that was
// finished if the binary dies.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/runner/modes/coverage.h"
#include "tools/runner/scenarios/junit.h"

namespace asmc::rt {

// A log is the plan, then the result of each case in turn, then the end.

std::string log_of_plan(const std::vector<TestCase>& cases);
std::string log_of_result(const TestCase& test);
/// The coverage has no points if it was not asked for.
std::string log_of_end(const Coverage& coverage);

struct TestResults {
  std::vector<TestCase> cases;
  /// One for each model, however many binaries it took.
  std::vector<Coverage> coverage;
};

/// Adds what the log has. False if it is cut short.
bool read_test_log(std::string_view log, TestResults& results);

}  // namespace asmc::rt
