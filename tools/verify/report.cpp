#include "tools/verify/report.h"

#include <algorithm>
#include <new>
#include <utility>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"
#include "tools/verify/avalla.h"
#include "tools/verify/bulk.h"
#include "tools/verify/reductions/real_run.h"
#include "tools/verify/routes.h"
#include "tools/verify/trace.h"
#include "tools/verify/vacuity.h"

namespace asmc::rt::verify {
namespace {

constexpr const char* kNoFairRun = "no infinite run meets the fairness conditions";

/// Without separators, for scripts to read.
std::string plainly(std::uint64_t number, const std::string& noun) {
  return std::to_string(number) + " " + noun + (number == 1 ? "" : "s");
}

std::string length_of(const Replay& run) {
  if (!run.loop) return counted(run.steps.size(), "step");
  return counted(*run.loop, "step") + " and a loop of " + grouped(run.steps.size() - *run.loop);
}

}  // namespace

void Report::write_size() {
  const StateSpace& space = search_.space();
  out().write(std::string(space.is_complete() ? "" : "stopped after ") +
              plainly(space.counted_states(), "state") + ", " +
              plainly(space.transitions, "transition") + ", depth " + std::to_string(space.depth) +
              "\n");
}

void Report::write_finding() {
  const std::optional<Finding>& finding = search_.space().finding;
  if (!finding) return;
  const Itinerary itinerary = real_run(search_, route_to(search_, finding->spot));
  write_failure(itinerary, finding->failure);
}

void Report::write_failure(const Itinerary& itinerary, Failure expected) {
  // The search knows neither the step's number nor the names that a run gives to fresh elements.
  expected.step = itinerary.steps.size();
  program_.console.report(write_counterexample(itinerary, expected.message).value_or(expected));
}

void Report::write_claims() {
  StateSpace& space = search_.space();
  if (!space.specification) return;
  std::optional<Checker> checker;
  for (std::size_t index = 0; index < space.violations.size(); ++index) {
    try {
      const bool is_temporal = !space.specification->claims[index].invariant;
      if (is_temporal && space.is_complete() && !checker) checker.emplace(make_checker());
      write_claim(index, checker ? &*checker : nullptr);
      continue;
    } catch (const LimitReached& limit) {
      space.limit = limit;
    } catch (const std::bad_alloc&) {
      space.limit = {kOutOfMemory};
    }
    checker.reset();
    write_claim(index, nullptr);
  }
}

Checker make_checker(Search& search, Budget& budget) {
  StateSpace& space = search.space();
  Specification& specification = *space.specification;
  budget.report("checking formulas");
  const auto checker_under = [&](Fairness fairness) {
    return Checker(space.kripke, specification.formulas, std::move(fairness),
                   [&budget] { budget.beat(); });
  };
  Fairness fairness;
  if (!specification.justice.empty() || !specification.compassion.empty()) {
    Checker plain = checker_under({});
    for (const Formula justice : specification.justice)
      fairness.justice.push_back(plain.satisfying(justice));
    for (const auto& [request, response] : specification.compassion) {
      fairness.compassion.push_back({plain.satisfying(request), plain.satisfying(response)});
    }
  }
  if (space.goals.attendance) fairness.agents = search.agent_fairness();
  return checker_under(std::move(fairness));
}

Checker Report::make_checker() {
  Checker checker = verify::make_checker(search_, budget_);
  look_for_obstacle(checker);
  return checker;
}

// Formulas speak of infinite runs, so they would hold of whatever happens on no such run.
void Report::look_for_obstacle(const Checker& checker) {
  if (const std::optional<StateId> state = first_dead_end(search_.space().kripke)) {
    write_dead_end(real_run(search_, route_to(search_, Spot{*state})));
  } else if (!checker.has_fair_run()) {
    obstacle_ = kNoFairRun;
  }
}

void Report::write_dead_end(const Itinerary& itinerary) {
  obstacle_ = "the assumptions leave a run no way to go on";
  const Replay run = replay(subject_, search_.specification(), itinerary);
  out().write("dead end after " + length_of(run) + "\n" + show(run, model()));
}

void Report::write_claim(std::size_t index, Checker* checker) {
  const StateSpace& space = search_.space();
  const Specification::Claim& claim = space.specification->claims[index];
  std::optional<Itinerary> counterexample;
  if (space.violations[index]) {
    counterexample = route_to(search_, *space.violations[index]);
  } else if (!claim.invariant && checker != nullptr) {
    const std::optional<Run> run = checker->counterexample(claim.formula);
    if (run) counterexample = route_along(search_, *run);
  }
  if (counterexample) counterexample = real_run(search_, std::move(*counterexample));
  const bool is_decided = space.is_complete() && (claim.invariant || obstacle_.empty());
  write_claim(claim, counterexample, is_decided);
}

void Report::write_claim(const Specification::Claim& claim,
                         const std::optional<Itinerary>& counterexample, bool is_decided) {
  has_open_claims_ |= !counterexample && !is_decided;
  const char* verdict = counterexample ? " does not hold: "
                        : is_decided   ? " holds: "
                                       : " has no verdict: ";
  const std::string text = title_of(*claim.info) + verdict + claim.info->text;
  out().write(to_string(position_of(claim.info->site, model())) + ": " + text + "\n");
  if (!counterexample) return;
  ++failed_claims_;
  write_counterexample(*counterexample, text);
}

std::optional<Failure> Report::write_counterexample(const Itinerary& itinerary,
                                                    const std::string& what) {
  const Replay run = replay(subject_, search_.specification(), itinerary);
  out().write("counterexample of " + length_of(run) + "\n" + show(run, model()));
  if (std::exchange(has_written_files_, true)) return run.failure;
  if (!options_.trace.empty()) write_trace(run);
  if (!options_.scenario.empty()) write_scenario(run, what);
  return run.failure;
}

void Report::write_trace(const Replay& run) {
  if (!verify::write_trace(subject_, run, options_.trace)) {
    return program_.console.tell("warning: " + options_.trace +
                                 " was not written: a run would make these choices in another "
                                 "order, or stop at another invariant\n");
  }
  out().write("wrote " + options_.trace + "; a run with --inputs " + shell_word(options_.trace) +
              " repeats it\n");
}

void Report::write_scenario(const Replay& run, const std::string& what) {
  std::string comment = "// A counterexample, written by asmc verify.\n";
  for (const std::string_view line : lines_of(what)) comment.append("// ").append(line) += '\n';
  const std::optional<std::string> text = avalla_scenario(run, model(), options_.scenario, comment);
  if (!text) {
    return program_.console.tell("warning: " + options_.scenario +
                                 " was not written: Avalla cannot force this run's choices or "
                                 "inputs, but a --trace can\n");
  }
  replace_file(options_.scenario, [&](OutputFile& file) { file.write(*text); });
  out().write("wrote " + options_.scenario +
              (options_.run.scheduler ? "; test it with the same --scheduler\n" : "\n"));
}

Status Report::write_verdict() {
  const StateSpace& space = search_.space();
  const std::size_t claims = space.violations.size();
  if (space.finding) {
    const Failure& failure = space.finding->failure;
    out().write(failure.is_violation()                  ? "failure: an invariant does not hold\n"
                : failure.kind == FailureKind::Deadlock ? "failure: there is a deadlock\n"
                                                        : "failure: a run fails\n");
    return status_of(failure);
  }
  if (has_open_claims_ && !space.limit) report_obstacle(obstacle_, model(), program_.console);
  if (space.limit || has_open_claims_) {
    out().write("no verdict" + std::string(failed_claims_ > 0 ? " on the rest: " : ": ") +
                (space.limit ? space.limit->reason : obstacle_) + "\n");
  }
  if (failed_claims_ > 0) {
    out().write("failure: " + std::to_string(failed_claims_) + " of " + std::to_string(claims) +
                " temporal properties " + (failed_claims_ == 1 ? "does" : "do") + " not hold\n");
    return Status::Violation;
  }
  if (space.limit) return Status::NoVerdict;
  if (has_open_claims_) return Status::Usage;
  const auto claimed = std::ranges::count(model().invariants, false, &ConditionInfo::is_assumption);
  const char* invariants = subject_.invariants.empty() ? ""
                           : std::ssize(subject_.invariants) < claimed
                               ? ", the chosen invariants hold"
                               : ", all invariants hold";
  out().write(std::string("success: no step fails") +
              (options_.deadlock ? ", there is no deadlock" : "") + invariants +
              (claims == 0 ? "" : ", all checked properties hold") + provisos(options_, model()) +
              time_proviso(subject_) + "\n");
  return Status::Success;
}

Status Report::write(const symbolic::Results& results) {
  const StateSpace& space = search_.space();
  if (results.is_complete && results.states == 0) return write_lack_of_states();
  if (!results.has_fair_run) obstacle_ = kNoFairRun;
  if (results.dead_end) write_dead_end(*results.dead_end);
  for (std::size_t index = 0; space.specification && index < results.claims.size(); ++index) {
    const auto& [counterexample, holds] = results.claims[index];
    write_claim(space.specification->claims[index], counterexample, holds);
  }
  if (results.fault && space.finding) write_failure(*results.fault, space.finding->failure);
  if (results.is_complete) warn_of_vacuity(space, results.fired, model(), program_.console);
  return write_verdict();
}

Status Report::write_lack_of_states() {
  const std::string reason = "no initial state meets the assumptions";
  report_obstacle(reason, model(), program_.console);
  out().write("no verdict: " + reason + "\n");
  return Status::Usage;
}

}  // namespace asmc::rt::verify
