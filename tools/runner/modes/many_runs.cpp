// Runs with successive seeds, on several threads. What is reported does not depend on their timing.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <map>
#include <mutex>
#include <thread>
#include <tuple>
#include <vector>

#include "tools/runner/formats/text.h"
#include "tools/runner/modes/coverage.h"
#include "tools/runner/modes/run.h"
#include "tools/runner/system/process.h"
#include "tools/runner/system/threads.h"

namespace asmc::rt {
namespace {

constexpr std::uint64_t kMostJobs = 1024;
constexpr std::chrono::milliseconds kProgressPeriod{500};

/// Failures of one kind at the same place are one, whatever their values and steps. The place of a
/// clash is that of both updates, with the calls that led to them.
using FailureKey = std::pair<FailureKind, std::string>;

FailureKey key_of(const Failure& failure) {
  std::vector<std::string> places{to_string(failure.position)};
  if (failure.kind == FailureKind::Inconsistent) {
    for (const Failure::Note& note : failure.notes) places.push_back(to_string(note.position));
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
  }
  FailureKey key{failure.kind, ""};
  for (const std::string& place : places) key.second += place + "\n";
  return key;
}

/// Of the runs that failed alike, the shortest.
struct Finding {
  Failure failure;
  std::uint64_t run = 0;
  std::uint64_t count = 0;
};

class Campaign {
 public:
  explicit Campaign(const Setting& setting) : setting_(setting), runs_(*setting.options.runs) {
    if (setting.options.coverage) coverage_ = Coverage::of(*setting.program.model.info);
  }

  void work() {
    try {
      for (std::uint64_t run = next_run_++; run < runs_ && !is_interrupted(); run = next_run_++) {
        make_run(run);
      }
    } catch (const Interruption&) {
      return;  // The runs that were finished are still reported.
    } catch (...) {
      next_run_ = runs_;
      throw;
    }
  }

  Status report() {
    std::vector<const Finding*> findings;
    std::uint64_t failed = 0;
    for (const auto& [key, finding] : findings_) {
      findings.push_back(&finding);
      failed += finding.count;
    }
    std::ranges::sort(findings, {}, &Finding::run);
    Status status = is_interrupted() ? Status::Interrupted : Status::Success;
    for (const Finding* finding : findings) {
      Failure failure = finding->failure;
      failure.notes.push_back({{}, counted(finding->count, "run") + " failed in this way"});
      report_failure(setting_.program, failure, command_for(finding->run));
      status = std::max(status, status_of(failure));
    }
    std::string summary = counted(finished_, "run") + " from seed " +
                          std::to_string(setting_.seed) + ", " + counted(steps_, "step") + ": " +
                          grouped(failed) + " failed";
    if (failed > 0) summary += ", in " + counted(findings.size(), "way");
    if (finished_ < runs_)
      summary += "; interrupted, with " + grouped(runs_ - finished_) + " not made";
    setting_.program.console.out().write(summary + "\n");
    if (coverage_) setting_.program.console.out().write(coverage_->report());
    return status;
  }

 private:
  void make_run(std::uint64_t run) {
    Session session(setting_, Voice::Muted);
    Engine& engine = session.engine();
    engine.seed(setting_.seed + run);
    Outcome outcome = session.begin();
    if (outcome != Outcome::Failed) {
      outcome = session.advance(session.step_budget(), setting_.options.stop_condition());
    }
    if (outcome == Outcome::Done && is_interrupted()) return;

    const std::lock_guard lock(mutex_);
    ++finished_;
    steps_ += engine.steps();
    if (coverage_) coverage_->add(engine.machine());
    if (outcome == Outcome::Failed) note(session, run);
    const auto now = std::chrono::steady_clock::now();
    if (now - shown_at_ < kProgressPeriod) return;
    shown_at_ = now;
    setting_.program.console.show_progress(grouped(finished_) + " of " + counted(runs_, "run") +
                                           ", " + counted(findings_.size(), "distinct failure"));
  }

  void note(Session& session, std::uint64_t run) {
    const Failure& failure = session.failure();
    Finding& finding = findings_[key_of(failure)];
    if (++finding.count == 1 ||
        std::tie(failure.step, run) < std::tie(finding.failure.step, finding.run)) {
      finding.failure = session.explained_failure();
      finding.run = run;
    }
  }

  std::string command_for(std::uint64_t run) const {
    return setting_.program.command_without({"--runs", "--jobs", "--seed"}) + " --seed " +
           std::to_string(setting_.seed + run);
  }

  const Setting& setting_;
  const std::uint64_t runs_;
  std::atomic<std::uint64_t> next_run_ = 0;

  std::mutex mutex_;
  std::map<FailureKey, Finding> findings_;
  std::optional<Coverage> coverage_;
  std::uint64_t finished_ = 0;
  std::uint64_t steps_ = 0;
  std::chrono::steady_clock::time_point shown_at_ = std::chrono::steady_clock::now();
};

}  // namespace

Status run_many(const Setting& setting) {
  const RunOptions& options = setting.options;
  const std::uint64_t cores = std::max(std::thread::hardware_concurrency(), 1U);
  catch_interrupts();
  Campaign campaign(setting);
  run_on_large_stacks(std::min({options.jobs.value_or(cores), *options.runs, kMostJobs}),
                      [&](std::size_t) { campaign.work(); });
  return campaign.report();
}

}  // namespace asmc::rt
