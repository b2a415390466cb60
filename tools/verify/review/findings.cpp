#include "tools/verify/review/findings.h"

#include "tools/runner/formats/text.h"

namespace asmc::rt::review {

Probes probes_of(const ModelInfo& model) {
  Probes probes;
  for (const CoverageInfo& point : model.coverage) {
    probes.push_back(shared::probe_of(point.description));
  }
  return probes;
}

SourcePosition position_of_probe(std::uint32_t probe, const ModelInfo& model) {
  return position_of(model.coverage[probe].site, model);
}

std::string listed(const std::vector<std::string>& names, const char* conjunction) {
  constexpr std::size_t kMostNames = 12;
  std::string text;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::size_t left = names.size() - index;
    if (index == kMostNames && left > 1) return text + conjunction + counted(left, "other");
    text.append(index == 0 ? "" : left == 1 ? conjunction : ", ").append(names[index]);
  }
  return text;
}

}  // namespace asmc::rt::review
