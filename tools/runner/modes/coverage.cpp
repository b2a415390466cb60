#include "tools/runner/modes/coverage.h"

#include <asmc/failure.h>
#include <asmc/machine.h>

#include <algorithm>

#include "tools/runner/status.h"

namespace asmc::rt {

Coverage Coverage::of(const ModelInfo& model) {
  if (model.coverage.empty()) {
    throw UsageError(
        "this program was built without what --coverage needs; give it to `asmc run` or `asmc "
        "test`");
  }
  Coverage coverage{model.name, model.files[0]};
  for (const CoverageInfo& point : model.coverage) {
    coverage.lines.push_back(to_string(position_of(point.site, model)) +
                             ": not reached: " + point.description + "\n");
  }
  coverage.reached.resize(coverage.lines.size());
  return coverage;
}

void Coverage::add(const Machine& machine) {
  for (std::uint32_t point = 0; point < reached.size(); ++point) {
    if (machine.coverage[point] != 0) reached[point] = true;
  }
}

bool Coverage::merge(const Coverage& other) {
  if (file != other.file || lines != other.lines) return false;
  for (std::size_t point = 0; point < reached.size(); ++point) {
    if (other.reached[point]) reached[point] = true;
  }
  return true;
}

std::string Coverage::report() const {
  std::string text = "coverage of " + model + ": " +
                     std::to_string(std::ranges::count(reached, true)) + " of " +
                     std::to_string(reached.size()) + " rules and branches\n";
  for (std::size_t point = 0; point < reached.size(); ++point) {
    if (!reached[point]) text += lines[point];
  }
  return text;
}

}  // namespace asmc::rt
