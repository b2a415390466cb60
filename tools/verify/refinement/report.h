// Tells the user what a check of a refinement has found.
#pragma once

#include <optional>
#include <string>

#include "tools/runner/messages/console.h"
#include "tools/runner/status.h"
#include "tools/verify/refinement/links.h"
#include "tools/verify/refinement/pair_search.h"
#include "tools/verify/refinement/progress.h"
#include "tools/verify/refinement/setup.h"
#include "tools/verify/replay.h"

namespace asmc::rt::verify::refinement {

/// Verdicts and counterexamples go to standard output, and what is wrong to standard error. A
/// method that gives a status has written the last line.
class Report {
 public:
  Report(Console& console, const Options& options, const ModelInfo& concrete,
         const ModelInfo& abstract)
      : console_(console), options_(options), concrete_(concrete), abstract_(abstract) {}

  void write_links(const Links& links);
  void warn_of_ignored_fairness(const PairSearch& pairs);
  /// After a complete search.
  void warn_of_vacuity(const PairSearch& pairs);
  void write_size(const PairSearch& pairs, bool is_complete);

  /// None if it does not decide the status.
  std::optional<Status> write_progress(const PairSearch& pairs, const Progress& progress);
  std::optional<Status> write_open_progress(const LimitReached& limit);

  Status write_departure(const PairSearch& pairs, const Departure& departure);
  Status write_failure(const FailedRun& failed);
  Status write_limit(const LimitReached& limit);
  void explain_bulk(StateGraph& machine);
  Status write_lack_of_states(const ModelInfo& model);
  /// Each machine with its own bounds.
  Status write_success(const Setup& concrete, const Setup& abstract);

 private:
  Replay write_counterexample(const StateGraph& machine, const Itinerary& itinerary,
                              const std::string& what);
  void write_trace(const StateGraph& machine, const Replay& run);
  void write_scenario(const ModelInfo& model, const Replay& run, const std::string& what);
  /// Its path, if the two have one name.
  std::string name_of(const ModelInfo& model) const;
  std::string name_of(const StateGraph& machine) const { return name_of(machine.model()); }
  void write(const std::string& line) { console_.out().write(line + "\n"); }

  Console& console_;
  const Options& options_;
  const ModelInfo& concrete_;
  const ModelInfo& abstract_;
};

}  // namespace asmc::rt::verify::refinement
