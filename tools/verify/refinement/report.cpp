#include "tools/verify/refinement/report.h"

#include <algorithm>
#include <string_view>
#include <tuple>
#include <utility>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"
#include "tools/verify/avalla.h"
#include "tools/verify/bulk.h"
#include "tools/verify/trace.h"
#include "tools/verify/vacuity.h"

namespace asmc::rt::verify::refinement {
namespace {

constexpr std::size_t kMostAlternativesShown = 10;
constexpr std::size_t kMostLocationsShown = 20;

using Lines = std::vector<std::string>;

std::string joined(const Lines& parts, std::size_t most = std::string::npos) {
  std::string text;
  for (std::size_t index = 0; index < std::min(parts.size(), most); ++index) {
    text.append(index == 0 ? "" : ", ").append(parts[index]);
  }
  return parts.size() > most ? text + ", and " + grouped(parts.size() - most) + " more" : text;
}

std::string list_of(const std::vector<End>& concrete) {
  Lines names;
  for (const End& end : concrete) {
    names.push_back(end.label == end.name ? end.name : end.label + "=" + end.name);
  }
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return joined(names);
}

std::string steps_of(const Replay& run) {
  const std::string lead = counted(run.loop.value_or(run.steps.size()), "step");
  return run.loop ? lead + " and a loop of " + grouped(run.steps.size() - *run.loop) : lead;
}

/// Those that differ least from what was shown come first.
std::vector<ObservationId> by_likeness(const Vocabulary& vocabulary, const Departure& departure) {
  std::vector<std::tuple<std::size_t, Lines, ObservationId>> ranked;
  for (const ObservationId allowed : departure.allowed) {
    Lines differences = vocabulary.differences(allowed, departure.shown);
    const std::size_t count = differences.size();
    ranked.emplace_back(count, std::move(differences), allowed);
  }
  std::ranges::sort(ranked);
  std::vector<ObservationId> order;
  order.reserve(ranked.size());
  for (const auto& each : ranked) order.push_back(std::get<ObservationId>(each));
  return order;
}

}  // namespace

std::string Report::name_of(const ModelInfo& model) const {
  return std::string_view(concrete_.name) == abstract_.name ? model.files[0] : model.name;
}

void Report::write_links(const Links& links) {
  write("observing " + list_of(links.concrete.observed));
  if (!links.unmatched.empty()) {
    write("not observing " + joined(links.unmatched) + ", which " + name_of(concrete_) + " lacks");
  }
  if (!links.stamps.empty())
    write("not observing the readings of the clock in " + joined(links.stamps));
  if (!links.concrete.inputs.empty()) write("with the same " + list_of(links.concrete.inputs));
}

void Report::warn_of_ignored_fairness(const PairSearch& pairs) {
  const ModelInfo& abstract = pairs.abstract().model();
  const auto* condition = std::ranges::find_if(abstract.properties, is_fairness_condition);
  if (condition != abstract.properties.end()) {
    console_.tell(to_string(position_of(condition->site, abstract)) +
                  ": warning: the fairness conditions of " + name_of(abstract) +
                  " are ignored, so it may explain a run by one that is unfair\n");
  }
  if (pairs.concrete().ignored_conditions() > 0) {
    console_.tell("warning: progress ignores those fairness conditions of " +
                  name_of(pairs.concrete()) + " that have temporal operators\n");
  }
}

void Report::warn_of_vacuity(const PairSearch& pairs) {
  if (pairs.has_seen_change()) return;
  console_.tell("warning: no step of " + name_of(pairs.concrete()) +
                " changes the observation, so only the initial states were compared\n");
}

void Report::write_size(const PairSearch& pairs, bool is_complete) {
  const auto states = [&](const StateGraph& machine) {
    return counted(machine.node_count(), "state") + " of " + name_of(machine);
  };
  write((is_complete ? "" : "stopped after ") + states(pairs.concrete()) + ", " +
        states(pairs.abstract()) + ", " + counted(pairs.size(), "pair") + ", depth " +
        grouped(pairs.depth()));
}

std::optional<Status> Report::write_progress(const PairSearch& pairs, const Progress& progress) {
  const std::string concrete = name_of(pairs.concrete());
  if (progress.verdict == Progress::Verdict::Holds) {
    const bool is_fair =
        std::ranges::any_of(pairs.concrete().model().properties, is_fairness_condition);
    write(is_fair ? "progress holds, under the fairness conditions of " + concrete
                  : "progress holds");
    return std::nullopt;
  }
  if (progress.verdict == Progress::Verdict::NoFairRun) {
    const std::string reason = "no infinite run of " + concrete + " meets the fairness conditions";
    if (!options_.progress) return write_open_progress({reason});
    report_obstacle(reason, pairs.concrete().model(), console_);
    write("no verdict: " + reason);
    return Status::Usage;
  }
  const std::string course = progress.itinerary.loop ? " can go on for ever" : " can stop";
  const std::string what = progress.verdict == Progress::Verdict::Wanders
                               ? concrete + course + " away from the states of interest"
                               : concrete + course + " with an observation that " +
                                     name_of(pairs.abstract()) + " has to leave";
  write("progress fails: " + what + (options_.progress ? "" : "; --progress shows how"));
  if (!options_.progress) return std::nullopt;
  write_counterexample(pairs.concrete(), progress.itinerary, what);
  write("failure: " + concrete + " does not make the progress of " + name_of(pairs.abstract()));
  return Status::Violation;
}

std::optional<Status> Report::write_open_progress(const LimitReached& limit) {
  if (options_.progress) return write_limit(limit);
  write("progress has no verdict: " + limit.reason);
  return std::nullopt;
}

Status Report::write_departure(const PairSearch& pairs, const Departure& departure) {
  const std::string concrete = name_of(pairs.concrete());
  const std::string abstract = name_of(pairs.abstract());
  const std::string what = concrete + " does not refine " + abstract +
                           (options_.goes_step_by_step() ? " step by step" : "");
  write_counterexample(pairs.concrete(), departure.itinerary, what);

  const Vocabulary& vocabulary = pairs.concrete().brief().vocabulary;
  const std::vector<ObservationId> allowed = by_likeness(vocabulary, departure);
  const auto write_changes = [&](ObservationId observation, ObservationId before) {
    write("  " + joined(vocabulary.differences(observation, before), kMostLocationsShown));
  };
  write(concrete + (departure.before ? " has changed the observation to:" : " starts with:"));
  write_changes(departure.shown, departure.before ? *departure.before : allowed.front());
  std::string lead;
  if (departure.inputs != kNone) {
    lead = "with " + joined(vocabulary.contents(departure.inputs), kMostLocationsShown) + ", ";
  }
  const char* allows = allowed.size() == 1 ? " allows only:" : " allows only one of:";
  write(lead.append(abstract).append(allowed.empty() ? " cannot change it there" : allows));
  for (std::size_t index = 0; index < std::min(allowed.size(), kMostAlternativesShown); ++index) {
    write_changes(allowed[index], departure.before.value_or(departure.shown));
  }
  if (allowed.size() > kMostAlternativesShown) {
    write("  ... and " + grouped(allowed.size() - kMostAlternativesShown) + " more");
  }
  write("failure: " + what);
  return Status::Violation;
}

Status Report::write_failure(const FailedRun& failed) {
  const Replay run =
      write_counterexample(*failed.machine, failed.itinerary, failed.failure.message);
  Failure expected = failed.failure;
  expected.step = failed.itinerary.steps.size();
  console_.report(run.failure.value_or(expected));
  const char* side = &failed.machine->model() == &concrete_ ? "concrete" : "abstract";
  const char* fate = expected.kind == FailureKind::Deadlock ? " deadlocks" : " fails";
  std::string line = "failure: a run of the ";
  write(line.append(side).append(" machine ").append(name_of(*failed.machine)).append(fate));
  return Status::RunFailed;
}

Status Report::write_limit(const LimitReached& limit) {
  write("no verdict: " + limit.reason);
  return Status::NoVerdict;
}

void Report::explain_bulk(StateGraph& machine) { console_.tell(machine.explain_bulk()); }

Status Report::write_lack_of_states(const ModelInfo& model) {
  const std::string reason = "no initial state of " + name_of(model) + " meets the assumptions";
  report_obstacle(reason, model, console_);
  write("no verdict: " + reason);
  return Status::Usage;
}

Status Report::write_success(const Setup& concrete, const Setup& abstract) {
  std::string text = "success: " + name_of(concrete_) + " refines " + name_of(abstract_);
  if (options_.goes_step_by_step()) text += " step by step";
  if (options_.progress) text += ", with progress";
  text += provisos(concrete.options, concrete_) + time_proviso(concrete.subject);
  if (options_.complete)
    text +=
        "; and conversely" + provisos(abstract.options, abstract_) + time_proviso(abstract.subject);
  write(text);
  return Status::Success;
}

Replay Report::write_counterexample(const StateGraph& machine, const Itinerary& itinerary,
                                    const std::string& what) {
  const Brief& brief = machine.brief();
  Replay run =
      replay(brief.subject, brief.specification ? &*brief.specification : nullptr, itinerary);
  console_.out().write("counterexample of " + steps_of(run) + ", in " + name_of(machine) + "\n" +
                       show(run, machine.model()));
  if (!options_.search.trace.empty()) write_trace(machine, run);
  if (!options_.search.scenario.empty()) write_scenario(machine.model(), run, what);
  return run;
}

void Report::write_trace(const StateGraph& machine, const Replay& run) {
  const std::string& path = options_.search.trace;
  if (verify::write_trace(machine.brief().subject, run, path)) {
    write("wrote " + path + "; a run of " + name_of(machine) + " with --inputs " +
          shell_word(path) + " repeats it");
  } else {
    console_.tell("warning: " + path +
                  " was not written: a run would make these choices in another order, or stop at "
                  "an invariant\n");
  }
}

void Report::write_scenario(const ModelInfo& model, const Replay& run, const std::string& what) {
  const std::string& path = options_.search.scenario;
  std::string comment = "// A counterexample, written by asmc refines.\n";
  for (const std::string_view line : lines_of(what)) comment.append("// ").append(line) += '\n';
  const std::optional<std::string> text =
      model.dialect == Dialect::AsmetaL ? avalla_scenario(run, model, path, comment) : std::nullopt;
  if (text) {
    replace_file(path, [&](OutputFile& file) { file.write(*text); });
    write("wrote " + path);
  } else {
    console_.tell("warning: " + path +
                  " was not written: Avalla cannot force this run, but a --trace can\n");
  }
}

}  // namespace asmc::rt::verify::refinement
