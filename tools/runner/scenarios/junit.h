// The results of scenarios, in the XML that CI servers read.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace asmc::rt {

enum class Verdict : std::uint8_t {
  Unfinished,  ///< Reported as an error.
  Passed,
  Failed,  ///< A check or an invariant does not hold.
  Error,
};

struct TestCase {
  std::string model;
  std::string name;
  std::string file;
  Verdict verdict = Verdict::Unfinished;
  std::string message = "the scenario was not played to its end";
  std::string details;
  std::uint64_t milliseconds = 0;
};

/// One suite for each model's name. Cases of one name are told apart by their files.
void write_junit(const std::string& path, const std::vector<TestCase>& cases);
/// For what is to stand if this process dies. A pipe or a device, which takes one report, gets
/// none.
void write_provisional_junit(const std::string& path, const std::vector<TestCase>& cases);

}  // namespace asmc::rt
