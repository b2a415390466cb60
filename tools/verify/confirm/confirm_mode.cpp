// The mode of a compiled model that tries a counterexample of `asmc prove`. It shows the run as
// `verify` would if it goes wrong, and else says nothing and has no verdict.
#include <algorithm>
#include <memory>

#include "support/quoting.h"
#include "tools/runner/command_line/options.h"
#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/formats/trace_writer.h"
#include "tools/runner/inputs/assumptions.h"
#include "tools/runner/program.h"
#include "tools/verify/avalla.h"
#include "tools/verify/confirm/guide.h"

namespace asmc::rt {
namespace verify {
namespace {

class PlannedRun final : private Observer {
 public:
  PlannedRun(const ModelFactory& model, std::optional<Policy> policy, const Plan& plan)
      : engine_(model), guide_(engine_, plan), teller_(engine_), plan_(plan), policy_(policy) {
    if (policy) engine_.set_policy(*policy);
  }

  /// With each state's invariants checked after the step to it, so that the state can be shown.
  /// None unless it goes wrong, within what the assumptions allow.
  std::optional<Replay> find_fault() && {
    std::vector<const ConditionInfo*> of_steps;
    for (const ConditionInfo& invariant : engine_.model().invariants)
      (invariant.reads_inputs ? of_steps : of_states_).push_back(&invariant);
    engine_.set_invariants(of_steps);
    engine_.add_observer(*this);
    bool has_failed = engine_.initialize() == Outcome::Failed;
    for (std::size_t step = 0; !has_failed && step < plan_.size(); ++step) {
      guide_.begin(step);
      const std::optional<bool> is_allowed = meets_assumptions();
      if (is_allowed == false) return std::nullopt;
      has_failed = !is_allowed || !keeps_invariants() || !take_step();
    }
    if (!has_failed || guide_.has_strayed()) return std::nullopt;
    return conclude();
  }

  /// As `asmc run` makes it.
  void write_trace(OutputFile& file) && {
    TraceWriter writer(file, teller_, {.scheduler = policy_});
    engine_.add_observer(writer);
    bool has_failed = engine_.start() == Outcome::Failed;
    for (std::size_t step = 0; !has_failed && step < plan_.size(); ++step) {
      guide_.begin(step);
      meets_assumptions();  // Their inputs belong in the trace too.
      has_failed = engine_.step() == Outcome::Failed;
    }
    if (has_failed) writer.on_failure(engine_);
    engine_.remove_observer(writer);
  }

 private:
  bool is_whole() const {
    return engine_.steps() > 0 || engine_.model().dialect != Dialect::CoreAsm;
  }

  /// None if one fails.
  std::optional<bool> meets_assumptions() {
    for (const Assumption& assumption :
         is_whole() ? assumptions_of(engine_.model()) : std::vector<Assumption>()) {
      const std::optional<Value> value = engine_.evaluate(assumption.holds);
      if (!value || !value->is_true()) return value ? std::optional(false) : std::nullopt;
    }
    return true;
  }

  bool keeps_invariants() {
    if (!is_whole()) return true;
    const bool holds = std::ranges::all_of(of_states_, [&](const ConditionInfo* invariant) {
      return engine_.check(*invariant, FailureKind::Invariant) != Outcome::Failed;
    });
    if (engine_.steps() == 0) run_.initial_state = show_state(engine_);
    return holds;
  }

  Replay::Step& add_step() {
    run_.choices.insert(run_.choices.end(), guide_.choices().begin(), guide_.choices().end());
    return run_.steps.emplace_back(
        Replay::Step{engine_.inputs(), guide_.choices(), guide_.picks(), teller_.story()});
  }

  bool take_step() {
    if (engine_.step() != Outcome::Failed) return true;
    add_step().failed = true;
    return false;
  }

  void on_step(Engine& engine) override {
    Replay::Step& step = add_step();
    step.updates = updates_of(engine);
    const Rewinding old_state(engine.machine().updates.undo);
    std::ranges::copy_if(
        step.updates, std::back_inserter(step.changes), [&](const Binding& update) {
          const Storage& storage = engine.machine().storage(update.function);
          return storage.load(storage.find(items_of(update.arguments))) != update.value;
        });
  }

  Replay conclude() {
    run_.failure = engine_.failure();
    run_.fails_as_run = true;
    run_.closing_inputs = engine_.inputs();
    if (run_.steps.empty()) run_.last_inputs = engine_.inputs();
    if (engine_.steps() > 0) run_.final_state = show_state(engine_);
    for (const std::uint32_t function : state_functions(engine_.model())) {
      for_each_location(engine_, function, [&](Items arguments, const Value& value) {
        run_.last_state.push_back({function, {arguments.begin(), arguments.end()}, value});
      });
    }
    return std::move(run_);
  }

  Engine engine_;
  Guide guide_;
  Storyteller teller_;
  const Plan& plan_;
  std::optional<Policy> policy_;
  std::vector<const ConditionInfo*> of_states_;
  Replay run_;
};

class ConfirmMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    flags.add_text("--plan", "FILE",
                   "the inputs and choices of each step, as `asmc prove` writes them", plan_);
    flags.add_switch("--at-end",
                     "count only a fault in the last step of the plan, or just before it",
                     is_at_end_);
    add_scheduler_flag(flags, options_);
    flags.add_text("--trace", "FILE", "write the run as a trace", trace_);
    flags.add_text("--scenario", "FILE", "write it as an Avalla scenario", scenario_);
  }

  Status run(const Program& program) override {
    if (plan_.empty()) throw UsageError("this mode is for `asmc prove`, and needs its --plan");
    const ModelInfo& model = *program.model.info;
    Plan plan;
    try {
      plan = read_plan(read_file(plan_), model);
    } catch (const MalformedText&) {
      return Status::NoVerdict;  // The solver has come to a value that no run can have.
    }
    steer(program.model, options_.scheduler, plan);
    const std::optional<Replay> run =
        PlannedRun(program.model, options_.scheduler, plan).find_fault();
    if (!run || (is_at_end_ && static_cast<std::size_t>(
                                   std::ranges::count(run->steps, false, &Replay::Step::failed)) +
                                       1 <
                                   plan.size())) {
      return Status::NoVerdict;
    }
    OutputFile& out = program.console.out();
    out.write("counterexample of " + counted(run->steps.size(), "step") + "\n" + show(*run, model));
    if (!trace_.empty()) {
      replace_file(trace_, [&](OutputFile& file) {
        PlannedRun(program.model, options_.scheduler, plan).write_trace(file);
      });
      out.write("wrote " + trace_ + "; a run with --inputs " + shell_word(trace_) +
                " repeats it\n");
    }
    if (!scenario_.empty()) write_scenario(*run, program);
    program.console.report(*run->failure);
    return status_of(*run->failure);
  }

 private:
  void write_scenario(const Replay& run, const Program& program) const {
    const std::optional<std::string> text = avalla_scenario(
        run, *program.model.info, scenario_, "// A counterexample, written by asmc prove.\n");
    if (!text)
      return program.console.tell(
          "warning: " + scenario_ +
          " was not written: Avalla cannot force this run, but a --trace can\n");
    replace_file(scenario_, [&](OutputFile& file) { file.write(*text); });
    program.console.out().write("wrote " + scenario_ + "\n");
  }

  std::string plan_;
  bool is_at_end_ = false;
  RunOptions options_;
  std::string trace_;
  std::string scenario_;
};

}  // namespace
}  // namespace verify

std::unique_ptr<Mode> confirm_mode() { return std::make_unique<verify::ConfirmMode>(); }

}  // namespace asmc::rt
