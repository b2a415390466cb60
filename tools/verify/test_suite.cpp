#include "tools/verify/test_suite.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <system_error>

#include "tools/runner/formats/text.h"
#include "tools/verify/avalla.h"
#include "tools/verify/replay.h"
#include "tools/verify/routes.h"
#include "tools/verify/trace.h"
#include "tools/verify/vacuity.h"

namespace asmc::rt::verify {
namespace {

std::string point_text(const ModelInfo& model, std::size_t point) {
  const CoverageInfo& info = model.coverage[point];
  return to_string(position_of(info.site, model)) + ": " + info.description;
}

class SuiteWriter {
 public:
  SuiteWriter(Search& search, const Subject& subject, const std::string& folder, OutputFile& out)
      : search_(search),
        subject_(subject),
        model_(*subject.model.info),
        folder_(folder),
        out_(out),
        covered_(model_.coverage.size()) {}

  /// Tells for each point whether a file reaches it.
  std::vector<bool> write() && {
    const std::vector<std::optional<Spot>>& spots = search_.space().coverage;
    std::vector<std::size_t> points;
    for (std::size_t point = 0; point < spots.size(); ++point) {
      if (spots[point]) points.push_back(point);
    }
    // The deepest come first, since the ways to them pass many of the others.
    std::ranges::stable_sort(points, std::greater(),
                             [&](std::size_t point) { return spots[point]->state; });
    if (model_.dialect == Dialect::AsmetaL) {
      for (const std::size_t point : points) write_scenario(point);
    }
    for (const std::size_t point : points) write_trace(point);
    return std::move(covered_);
  }

 private:
  std::string next_path(const char* extension) const {
    const std::string name =
        std::string(model_.name) + "_" + std::to_string(files_ + 1) + extension;
    return (folder_ / name).string();
  }

  Replay run_to(std::size_t point) {
    return replay(subject_, search_.specification(),
                  route_to(search_, *search_.space().coverage[point]));
  }

  void write_scenario(std::size_t point) {
    if (covered_[point]) return;
    const Replay run = run_to(point);
    const std::string path = next_path(".avalla");
    const CoverageInfo& goal = model_.coverage[point];
    const std::string comment = std::string("// Written by asmc verify to reach line ") +
                                std::to_string(model_.sites[goal.site].line) + ": " +
                                goal.description + ".\n";
    if (const std::optional<std::string> text = avalla_scenario(run, model_, path, comment)) {
      replace_file(path, [&](OutputFile& file) { file.write(*text); });
      count(path, run, "");
    }
  }

  void write_trace(std::size_t point) {
    if (covered_[point]) return;
    const Replay run = run_to(point);
    const std::string path = next_path(".jsonl");
    if (!verify::write_trace(subject_, run, path)) return;
    count(path, run,
          model_.dialect == Dialect::AsmetaL ? "; a trace, as Avalla cannot force it" : "");
  }

  void count(const std::string& path, const Replay& run, const char* remark) {
    std::size_t news = 0;
    for (std::size_t point = 0; point < covered_.size(); ++point) {
      news += run.coverage[point] && !covered_[point] ? 1 : 0;
      covered_[point] = covered_[point] || run.coverage[point];
    }
    ++files_;
    out_.write(path + ": " + counted(run.steps.size(), "step") + ", " + counted(news, "new point") +
               remark + "\n");
  }

  Search& search_;
  const Subject& subject_;
  const ModelInfo& model_;
  std::filesystem::path folder_;
  OutputFile& out_;
  std::vector<bool> covered_;
  std::size_t files_ = 0;
};

}  // namespace

Status write_test_suite(Search& search, const Subject& subject, const Options& options,
                        Console& console) {
  const std::string& folder = options.tests;
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw UsageError("cannot make the folder " + folder + ": " + error.message());
  OutputFile& out = console.out();
  const std::vector<bool> covered = SuiteWriter(search, subject, folder, out).write();

  const ModelInfo& model = *subject.model.info;
  const StateSpace& space = search.space();
  const bool is_settled = !space.limit || space.unreached.empty();
  for (std::size_t point = 0; point < covered.size(); ++point) {
    if (covered[point]) continue;
    out.write(point_text(model, point) +
              (space.coverage[point]    ? " is reached, but by no run that can be written\n"
               : !is_settled            ? " was not reached\n"
               : space.failed_steps > 0 ? " is unreachable but for steps that fail\n"
                                        : " is unreachable\n"));
  }
  if (space.failed_steps > 0) {
    out.write("steps that fail were left out; verify without --tests shows the first\n");
  }
  if (options.run.scheduler) out.write("play these with the same --scheduler\n");
  const auto reached = static_cast<std::size_t>(std::ranges::count(covered, true));
  out.write("reached " + std::to_string(reached) + " of " + std::to_string(covered.size()) +
            " rules and branches" + (reached < covered.size() ? provisos(options, model) : "") +
            "\n");
  if (!is_settled) {
    out.write("no verdict on the rest: " + space.limit->reason + "\n");
    return Status::NoVerdict;
  }
  if (space.transitions == 0 && space.failed_steps > 0) {
    out.write("failure: every first step fails\n");
    return Status::RunFailed;
  }
  return reached + space.unreached.size() < covered.size() ? Status::NoVerdict : Status::Success;
}

}  // namespace asmc::rt::verify
