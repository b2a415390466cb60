// The results of scenarios, in the XML that CI servers read.
#pragma once

#include <asmc/failure.h>

#include <string>
#include <vector>

namespace asmc::rt {

struct ScenarioResult {
  const ScenarioInfo* scenario = nullptr;
  /// None if it passed.
  std::vector<Failure> failures;
  std::uint64_t steps = 0;
  double seconds = 0;
};

std::string junit_report(const ModelInfo& model, const std::vector<ScenarioResult>& results);

}  // namespace asmc::rt
