// A program that holds two models: links them, checks safety and then progress, and reports.
#include <asmc/refinement.h>

#include <algorithm>
#include <new>

#include "tools/runner/program.h"
#include "tools/runner/system/process.h"
#include "tools/verify/bulk.h"
#include "tools/verify/refinement/locations.h"
#include "tools/verify/refinement/report.h"

namespace asmc::rt {
namespace verify::refinement {
namespace {

class Check {
 public:
  Check(const ComparedModel& concrete, const ComparedModel& abstract, const Options& options,
        Console& console)
      : concrete_(concrete, abstract, options),
        abstract_(abstract, concrete, options),
        options_(options),
        budget_(limits_for(concrete_.subject, limits_for(abstract_.subject, options.search.limits)),
                console),
        report_(console, options, concrete_.info(), abstract_.info()) {}

  Status run(Crew& crew) {
    Links links = link(concrete_, abstract_, options_);
    StateGraph concrete = graph_of(concrete_, /*has_progress=*/true, crew);
    StateGraph abstract = graph_of(abstract_, options_.complete, crew);
    report_.write_links(links);
    try {
      const StartedModel lower{concrete_.model, concrete.find_initial_states()};
      settle_extents(links, lower, {abstract_.model, abstract.find_initial_states()});
      concrete.set_focus(std::move(links.concrete));
      abstract.set_focus(std::move(links.abstract));
      for (const StateGraph* machine : {&concrete, &abstract}) {
        if (machine->initial_nodes().empty()) return report_.write_lack_of_states(machine->model());
        require_interest_at_start(*machine);
      }
      std::optional<Status> status = compare(concrete, abstract);
      if (!status && options_.complete) status = compare(abstract, concrete);
      return status ? *status : report_.write_success(concrete_, abstract_);
    } catch (const FailedRun& failed) {
      return report_.write_failure(failed);
    } catch (const LimitReached& limit) {
      report_.explain_bulk(concrete.node_count() < abstract.node_count() ? abstract : concrete);
      return report_.write_limit(limit);
    }
  }

 private:
  StateGraph graph_of(const Setup& side, bool has_progress, Crew& crew) {
    const verify::Options& options = side.options;
    return {
        side.subject, {.conditions = has_progress, .agents = has_progress && options.fair_agents},
        vocabulary_,  budget_,
        crew,         options.threads};
  }

  static void require_interest_at_start(const StateGraph& machine) {
    const auto is_passed_over = [&](NodeId node) {
      return machine.observation(node) == kNoInterest;
    };
    if (std::ranges::none_of(machine.initial_nodes(), is_passed_over)) return;
    throw UsageError("'" + machine.brief().focus.interest->name +
                     "' picks the states of interest, so it must hold in every initial state of " +
                     machine.model().name);
  }

  /// None if the first machine refines the second.
  std::optional<Status> compare(StateGraph& lower, StateGraph& upper) {
    PairSearch pairs(lower, upper, options_.goes_step_by_step() ? Pace::StepByStep : Pace::Free);
    report_.warn_of_ignored_fairness(pairs);
    std::optional<Departure> departure;
    try {
      departure = pairs.run();
    } catch (const LimitReached&) {
      report_.write_size(pairs, false);
      throw;
    }
    report_.write_size(pairs, !departure);
    if (departure) return report_.write_departure(pairs, *departure);
    report_.warn_of_vacuity(pairs);
    LimitReached limit{kOutOfMemory};
    try {
      return report_.write_progress(pairs, check_progress(pairs));
    } catch (const LimitReached& reached) {
      limit = reached;
    } catch (const std::bad_alloc&) {
      lift_memory_limit();
    }
    // The machines may be left half expanded, so nothing more can be asked of them.
    if (options_.complete || is_interrupted()) return report_.write_limit(limit);
    return report_.write_open_progress(limit);
  }

  Setup concrete_;
  Setup abstract_;
  const Options& options_;
  Vocabulary vocabulary_;
  Budget budget_;
  Report report_;
};

Status run_check(const ComparedModel& concrete, const ComparedModel& abstract,
                 const Options& options, Console& console) {
  check_options(options);
  verify::check_options(options.search, *concrete.factory.info);
  limit_memory(options.search.run.max_memory);
  catch_interrupts();
  Status status = Status::NoVerdict;
  try {
    Crew::gather(options.search.threads, [&](Crew& crew) {
      status = Check(concrete, abstract, options, console).run(crew);
    });
  } catch (const RefusedMachine& refused) {
    const SourcePosition position = position_of(refused.refusal.site, *refused.model);
    const std::string place = position.file.empty() ? "" : to_string(position) + ": ";
    console.tell(place + "error: " + refused.refusal.what() + "\n");
    if (!refused.refusal.hint.empty()) console.tell(place + "note: " + refused.refusal.hint + "\n");
    return Status::Usage;
  } catch (const std::bad_alloc&) {
    console.out().write(std::string("no verdict: ") + kOutOfMemory + "\n");
  }
  return status == Status::NoVerdict && is_interrupted() ? Status::Interrupted : status;
}

}  // namespace
}  // namespace verify::refinement

int refines_main(const ComparedModel& concrete, const ComparedModel& abstract, int argc,
                 char** argv) {
  return run_process([&](Console& console) {
    verify::refinement::Options options;
    Flags flags;
    verify::refinement::add_flags(flags, options);
    if (flags.parse({argv + 1, argv + std::max(argc, 1)})) {
      return verify::refinement::run_check(concrete, abstract, options, console);
    }
    console.out().write(flags.help());
    return Status::Success;
  });
}

}  // namespace asmc::rt
