#include "tools/runner/modes/profile.h"

#include <asmc/failure.h>

#include <algorithm>
#include <chrono>
#include <numeric>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"

namespace asmc::rt {
namespace {

constexpr std::chrono::microseconds kSamplePeriod{200};
constexpr std::size_t kMostRows = 20;

struct Row {
  double share;
  std::string rule;
  SourcePosition position;
};

std::uint64_t total_of(const Samples& samples) {
  return std::accumulate(samples.begin(), samples.end(), std::uint64_t{0});
}

std::vector<Row> rows_of(const ModelInfo& model, const Samples& samples) {
  const auto total = static_cast<double>(total_of(samples));
  std::vector<Row> rows;
  for (std::size_t point = 0; point < samples.size(); ++point) {
    if (samples[point] == 0) continue;
    Row& row = rows.emplace_back(
        Row{static_cast<double>(samples[point]) / total, "(scheduling, and applying updates)"});
    if (point == model.coverage.size()) continue;
    row.rule = model.coverage[point].description;
    row.position = position_of(model.coverage[point].site, model);
  }
  std::ranges::stable_sort(rows, std::ranges::greater(), &Row::share);
  return rows;
}

}  // namespace

Sampler::Sampler(const Machine& machine, Samples& samples) {
  const std::size_t points = machine.info().coverage.size();
  samples.resize(points + 1);
  thread_ = std::thread([this, &machine, &samples, points] {
    while (true) {
      std::this_thread::sleep_for(kSamplePeriod);
      if (stops_) return;
      const std::uint32_t point = machine.current_point;
      ++samples[std::min<std::size_t>(point, points)];
    }
  });
}

Sampler::~Sampler() {
  stops_ = true;
  thread_.join();
}

std::string profile_table(const ModelInfo& model, const Samples& samples) {
  std::vector<Row> rows = rows_of(model, samples);
  rows.resize(std::min(rows.size(), kMostRows));
  std::size_t width = 0;
  for (const Row& row : rows) width = std::max(width, row.rule.size());
  std::string text = "time by rule, from " + counted(total_of(samples), "sample") + ":\n";
  for (const Row& row : rows) {
    const std::string percent = with_decimals(100 * row.share, 1);
    text.append(7 - percent.size(), ' ').append(percent).append("%  ").append(row.rule);
    if (!row.position.file.empty()) {
      text.append(width + 2 - row.rule.size(), ' ').append(row.position.file);
      text.append(":").append(std::to_string(row.position.line));
    }
    text += '\n';
  }
  return text;
}

std::string profile_json(const ModelInfo& model, const Samples& samples) {
  std::string json = "[";
  for (const Row& row : rows_of(model, samples)) {
    if (json.size() > 1) json += ',';
    json += R"({"rule":)" + json_string(row.rule) + R"(,"file":)" + json_string(row.position.file) +
            R"(,"line":)" + std::to_string(row.position.line) + R"(,"share":)" +
            with_decimals(row.share, 4) + "}";
  }
  return json + "]";
}

}  // namespace asmc::rt
