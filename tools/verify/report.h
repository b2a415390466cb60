// Decides the properties on what a search has found, and tells the user.
#pragma once

#include <string>

#include "tools/runner/program.h"
#include "tools/verify/options.h"
#include "tools/verify/replay.h"
#include "tools/verify/search.h"
#include "tools/verify/symbolic_task.h"
#include "tools/verify/temporal/checker.h"

namespace asmc::rt::verify {

/// Of a complete search, under the fairness conditions of the model and of the search's goals.
Checker make_checker(Search& search, Budget& budget);

/// Verdicts and counterexamples go to standard output, and what is wrong to standard error.
class Report {
 public:
  Report(const Program& program, const Options& options, const Subject& subject, Search& search,
         Budget& budget)
      : program_(program), options_(options), subject_(subject), search_(search), budget_(budget) {}

  void write_size();
  /// Shows the run that leads to the search's finding, if it has one.
  void write_finding();
  void write_claims();
  /// The last line.
  Status write_verdict();
  /// In place of all but the size, if the assumptions exclude every initial state.
  Status write_lack_of_states();
  /// In place of all those but the size. The search must not have been run.
  Status write(const symbolic::Results& results);

 private:
  Checker make_checker();
  void look_for_obstacle(const Checker& checker);
  void write_dead_end(const Itinerary& itinerary);
  void write_failure(const Itinerary& itinerary, Failure expected);
  void write_claim(std::size_t index, Checker* checker);
  void write_claim(const Specification::Claim& claim,
                   const std::optional<Itinerary>& counterexample, bool is_decided);
  /// Shows it, and writes it to the files if it is the first. Gives the failure that ends it.
  std::optional<Failure> write_counterexample(const Itinerary& itinerary, const std::string& what);
  void write_trace(const Replay& run);
  void write_scenario(const Replay& run, const std::string& what);
  const ModelInfo& model() const { return *program_.model.info; }
  OutputFile& out() { return program_.console.out(); }

  const Program& program_;
  const Options& options_;
  const Subject& subject_;
  Search& search_;
  Budget& budget_;
  bool has_written_files_ = false;
  std::size_t failed_claims_ = 0;
  /// Why a formula that has no counterexample cannot be said to hold. Empty if it can.
  std::string obstacle_;
  bool has_open_claims_ = false;
};

}  // namespace asmc::rt::verify
