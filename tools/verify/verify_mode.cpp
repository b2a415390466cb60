// The mode of a compiled model that explores all its runs.
#include <algorithm>
#include <memory>
#include <new>

#include "tools/runner/formats/text.h"
#include "tools/runner/program.h"
#include "tools/runner/system/process.h"
#include "tools/verify/bulk.h"
#include "tools/verify/graphviz.h"
#include "tools/verify/options.h"
#include "tools/verify/ranks/launcher.h"
#include "tools/verify/ranks/ranks.h"
#include "tools/verify/reductions/real_run.h"
#include "tools/verify/report.h"
#include "tools/verify/search.h"
#include "tools/verify/symbolic_mode.h"
#include "tools/verify/test_suite.h"
#include "tools/verify/vacuity.h"

namespace asmc::rt {
namespace verify {
namespace {

class VerifyMode final : public Mode {
 public:
  void add_flags(Flags& flags) override { verify::add_flags(flags, options_); }

  Status run(const Program& program) override {
    return hand_over([&] { return run_here(program); }, program.console);
  }

 private:
  Status run_here(const Program& program) const {
    const ModelInfo& model = *program.model.info;
    check_options(options_, model);
    catch_interrupts();
    try {
      const Status status = verify_until_real(program);
      return status == Status::NoVerdict && is_interrupted() ? Status::Interrupted : status;
    } catch (const Refusal& refusal) {
      program.console.tell(describe(refusal, model));
      return Status::Usage;
    } catch (const std::bad_alloc&) {
      program.console.out().write(std::string("no verdict: ") + kOutOfMemory + "\n");
      return Status::NoVerdict;
    }
  }

  static std::string describe(const Refusal& refusal, const ModelInfo& model) {
    const SourcePosition position = position_of(refusal.site, model);
    const std::string place = position.file.empty() ? "" : to_string(position) + ": ";
    return place + "error: " + refusal.what() + "\n" +
           (refusal.hint.empty() ? "" : place + "note: " + refusal.hint + "\n");
  }

  Status verify_until_real(const Program& program) const try {
    return verify(program, options_.symmetry);
  } catch (const NoRealRun& doubt) {
    if (is_launched()) throw;  // The other ranks have gone.
    program.console.tell(std::string("note: ") + doubt.what() + ", so it stands back\n");
    return verify(program, false);
  }

  Status verify(const Program& program, bool uses_symmetry) const {
    const ModelInfo& model = *program.model.info;
    const bool writes_tests = !options_.tests.empty();
    std::vector<const PropertyInfo*> claims = chosen_claims(options_, model);
    const auto branches = [&](const PropertyInfo* claim) { return may_branch(*claim, model); };
    const Subject subject{program.model,
                          input_bounds(options_.bounds, model),
                          options_.run.scheduler,
                          options_.run.limits,
                          chosen_invariants(options_, model),
                          writes_tests ? Checking::AfterEachStep : Checking::InEachState,
                          std::ranges::any_of(claims, branches),
                          {options_.run.tick, writes_tests, options_.absolute_time}};
    if (options_.ranks > 1 && !is_launched()) return launch_ranks(program, *options_.ranks);
    std::optional<Ranks> ranks = Ranks::join(program, options_);
    const bool speaks = !ranks || ranks->leads();
    limit_memory(ranks ? options_.run.max_memory.value_or(ranks->share_of_memory())
                       : options_.run.max_memory);
    const bool is_scheduled = model.scheduling.agents != kNone;
    if (options_.fair_agents && !is_scheduled && speaks) {
      program.console.tell(
          "warning: --fair-agents has no effect, since the main rule says who moves; "
          "state what is fair with JUSTICE\n");
    }
    if (const auto status = verify_symbolically(program, options_, subject, claims)) return *status;
    const Reductions reductions =
        plan_reductions({subject, claims, options_.fair_agents && is_scheduled && !claims.empty()},
                        {.symmetry = uses_symmetry, .partial_order = options_.partial_order});
    if (speaks) program.console.tell(reductions.notes);
    const Goals goals{.graph = !claims.empty(),
                      .attendance = options_.fair_agents && is_scheduled && !claims.empty(),
                      .standstills = options_.deadlock,
                      .coverage = writes_tests,
                      .reductions = reductions.is_empty() ? nullptr : &reductions};
    Budget budget(limits_for(subject, options_.limits), program.console);
    Search search(subject, goals, std::move(claims), budget);
    if (speaks) budget.when_slow([&] { return explain_bulk(search); });
    if (ranks) {
      ranks->run(search, budget, program.console);
    } else {
      search.run(options_.threads);
    }
    if (!speaks) return Status::Success;

    Report report(program, options_, subject, search, budget);
    report.write_size();
    if (search.space().limit) program.console.tell(explain_bulk(search));
    if (!options_.graph.empty()) draw(search, program);
    if (has_no_state(search.space())) return report.write_lack_of_states();
    if (writes_tests && !search.space().finding) {
      return write_test_suite(search, subject, options_, program.console);
    }
    report.write_claims();
    report.write_finding();
    warn_of_vacuity(search, model, program.console);
    return report.write_verdict();
  }

  void draw(Search& search, const Program& program) const {
    replace_file(options_.graph,
                 [&](OutputFile& file) { write_graph(search, *program.model.info, file); });
    if (search.space().states.size() <= kMostDrawnStates) return;
    program.console.tell("warning: " + options_.graph + " shows only the first " +
                         counted(kMostDrawnStates, "state") + "\n");
  }

  Options options_;
};

}  // namespace
}  // namespace verify

std::unique_ptr<Mode> verify_mode() { return std::make_unique<verify::VerifyMode>(); }

}  // namespace asmc::rt
