#include "driver/prove_command.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <llvm/ADT/STLExtras.h>

#include <stdexcept>

#include "driver/builder.h"
#include "driver/failure.h"
#include "driver/process.h"
#include "lowering/lower.h"
#include "support/quoting.h"
#include "tools/runner/command_line/flags.h"
#include "tools/runner/formats/policy_names.h"
#include "tools/runner/status.h"
#include "tools/runner/system/files.h"
#include "tools/solver/claims.h"
#include "tools/solver/prove.h"
#include "tools/solver/smt/solver.h"

namespace asmc::driver {
namespace {

using rt::Status;
using solver::Counterexample;
using solver::Verdict;

constexpr std::size_t kMostShownLocations = 60;

struct ProveOptions {
  solver::Options solver;
  solver::ClaimChoice claims;
  std::string trace;
  std::string scenario;
};

rt::Flags prove_flags(ProveOptions& options) {
  rt::Flags flags;
  flags.add("--property", "NAME|LINE", "prove only this invariant or property",
            [&options](std::string_view word) { options.claims.words.emplace_back(word); });
  flags.add_switch("--safety", "leave out all temporal properties",
                   options.claims.leaves_out_properties);
  flags.add("--bound", "NAME=VALUES",
            "the only values of an input or a domain, such as speed=0..3,10",
            [&options](std::string_view bound) { options.solver.bounds.emplace_back(bound); });
  flags.add_choice<sema::Policy>("--scheduler", "which agents move in a step",
                                 options.solver.policy,
                                 {std::begin(rt::kPolicyNames), std::end(rt::kPolicyNames)});
  flags.add_text("--trace", "FILE", "write the counterexample as a trace", options.trace);
  flags.add_text("--scenario", "FILE", "write it as an Avalla scenario", options.scenario);
  flags.add_number("--max-seconds", "give up after N seconds (default 30)",
                   options.solver.max_seconds, 1);
  flags.add_number("--max-depth", "look for no counterexample beyond N steps",
                   options.solver.max_depth);
  flags.add_number("--max-rounds",
                   "follow a loop or a recursion N times where its end is open (default 20)",
                   options.solver.max_rounds, 1);
  return flags;
}

ProveOptions read_prove_options(std::vector<std::string> words) {
  ProveOptions options;
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  prove_flags(options).parse(arguments);
  if (options.claims.leaves_out_properties && !options.claims.words.empty())
    throw Failure("--safety leaves no --property to check");
  for (const std::string& path : {options.trace, options.scenario}) {
    if (!path.empty()) rt::require_replaceable(path);
  }
  return options;
}

std::string plan_text(const Counterexample& run, const sema::Model& model, const Sources& sources) {
  const auto add_input = [&](std::string* text, const Counterexample::Input& input) {
    const sema::Function& function = model.functions[input.function];
    absl::StrAppend(text, R"({"f":)", json_string(function.name), R"(,"overload":)",
                    json_string(function.overload), R"(,"args":[)", input.arguments,
                    R"(],"value":)", input.value, "}");
  };
  const auto add_pick = [&](std::string* text, const Counterexample::Pick& pick) {
    const Position position = sources.locate(pick.span);
    absl::StrAppend(text, R"({"line":)", position.line, R"(,"column":)", position.column,
                    R"(,"value":)", pick.value, "}");
  };
  const auto add_step = [&](std::string* text, const Counterexample::Step& step) {
    absl::StrAppend(text, R"({"inputs":[)", absl::StrJoin(step.inputs, ",", add_input),
                    R"(],"choices":[)", absl::StrJoin(step.picks, ",", add_pick), R"(],"agents":[)",
                    absl::StrJoin(step.agents, ","), "]}");
  };
  return absl::StrCat("[", absl::StrJoin(run.steps, ",\n", add_step), "]\n");
}

/// Builds the model when the first counterexample comes, so that a proof needs no C++ compiler.
class Replayer {
 public:
  Replayer(Invocation invocation, const ProveOptions& options)
      : invocation_(std::move(invocation)), options_(options) {
    invocation_.optimization = 0;
  }

  bool confirms(const Counterexample& run, const sema::Model& model, const Sources& sources) {
    if (!scratch_) scratch_.emplace();
    if (binary_.empty() || has_listed_ranges_) binary_ = build(run);
    const Path plan = scratch_->path() / "plan.json";
    write_file(plan, plan_text(run, model, sources));
    Words command = {binary_, "confirm", "--plan", plan};
    // A shorter list of numbers may make a quantifier false too soon.
    if (has_listed_ranges_) command.emplace_back("--at-end");
    if (options_.solver.policy)
      command.push_back(
          absl::StrCat("--scheduler=", std::string(rt::policy_name(*options_.solver.policy))));
    if (!options_.trace.empty()) command.push_back("--trace=" + options_.trace);
    if (!options_.scenario.empty()) command.push_back("--scenario=" + options_.scenario);
    status_ = driver::run({.command = command});
    return status_ != static_cast<int>(Status::NoVerdict);
  }

  /// After a counterexample has been confirmed.
  int conclude() const {
    if (has_listed_ranges_)
      print_error(
          "note: a run cannot list an infinite domain, so this one has had only the numbers that "
          "matter\n");
    if (status_ == static_cast<int>(Status::Violation))
      print_output("failure: an invariant does not hold\n");
    if (status_ == static_cast<int>(Status::RunFailed)) print_output("failure: a run fails\n");
    return status_;
  }

 private:
  Path build(const Counterexample& run) {
    Compilation compilation(invocation_);
    sema::Model model = std::move(compilation.analyze().at(0));
    solver::keep_claims(model, compilation.sources(), options_.claims);
    has_listed_ranges_ = solver::list_endless_ranges(model, run.numbers);
    const Translation translation = translate(std::move(model), compilation.sources(), invocation_);
    const Toolchain toolchain(invocation_);
    std::string request =
        absl::StrCat("prove\n", toolchain.identity(), join_words(invocation_.build_flags()));
    for (const codegen::File& file : translation.files) request += file.text;
    const Cache cache(Cache::default_directory());
    if (const std::optional<Build> found = cache.find(request)) return found->binaries.front();

    const Path binary = scratch_->path() / "model";
    const Toolchain::Outcome outcome = toolchain.build(translation, binary);
    if (!outcome.missing_natives.empty()) {
      throw Failure(
          "a counterexample cannot be tried without the C++ file that defines the natives");
    }
    std::vector<Dependency> dependencies;
    for (const std::string& file : outcome.files_read) dependencies.push_back(Dependency::on(file));
    return cache.store(request, dependencies, {.binaries = {binary}}).binaries.front();
  }

  Invocation invocation_;
  const ProveOptions& options_;
  std::optional<ScratchDirectory> scratch_;
  Path binary_;
  bool has_listed_ranges_ = false;
  int status_ = 0;
};

void print_note(const solver::Remark& remark, const Sources& sources) {
  print_error(absl::StrCat(remark.span.valid() ? sources.describe(remark.span) + ": " : "",
                           "note: ", remark.text, "\n"));
}

void print_lines(const std::vector<std::string>& lines, const char* lead) {
  for (const std::string& line : llvm::ArrayRef<std::string>(lines).take_front(kMostShownLocations))
    print_output(absl::StrCat(lead, line, "\n"));
  if (lines.size() > kMostShownLocations)
    print_output(absl::StrCat("  and ", lines.size() - kMostShownLocations, " more\n"));
}

Status report_open(const Verdict& verdict, const Sources& sources) {
  if (verdict.sound_steps > 0)
    print_output(absl::StrCat("no counterexample of up to ", verdict.sound_steps,
                              verdict.sound_steps == 1 ? " step\n" : " steps\n"));
  if (verdict.impasse) {
    print_output("induction fails from this state, which may be unreachable:\n");
    print_lines(verdict.impasse->state, "  ");
    print_lines(verdict.impasse->inputs, "  input ");
    if (!verdict.impasse->defect.text.empty()) print_note(verdict.impasse->defect, sources);
  }
  for (const solver::Remark& remark : verdict.remarks) print_note(remark, sources);
  print_output(absl::StrCat("no verdict: ", verdict.reason, "\n"));
  return Status::NoVerdict;
}

std::string provisos(const Verdict& verdict, const sema::Model& model,
                     const ProveOptions& options) {
  std::string text =
      options.solver.bounds.empty() ? ", for all inputs" : ", for the inputs within the bounds";
  text += verdict.idealizations.has_exact_reals ? ", with mathematical integers and reals"
                                                : ", with mathematical integers";
  if (verdict.idealizations.has_endless_ranges) text += ", with quantifiers over infinite domains";
  std::vector<std::string> assumed;
  for (const sema::Property& assumption : model.properties)
    assumed.push_back(assumption.name.empty() ? assumption.text : assumption.name);
  if (verdict.idealizations.has_forward_time)
    assumed.emplace_back("that all clocks show one time, which never goes back");
  return assumed.empty() ? text : absl::StrCat(text, ", assuming ", absl::StrJoin(assumed, "; "));
}

Status report_proof(const Verdict& verdict, const sema::Model& model,
                    const solver::KeptClaims& kept, const ProveOptions& options,
                    const Sources& sources) {
  print_output(absl::StrCat("proved by ", verdict.reason, "\n"));
  for (const sema::Property& property : kept.temporal) {
    print_note({property.span,
                "this property is no invariant, and is left to `asmc verify`: " + property.text},
               sources);
  }
  if (!kept.temporal.empty() && !options.claims.words.empty()) {
    print_output("no verdict: a chosen property is no invariant\n");
    return Status::NoVerdict;
  }
  const char* invariants = model.invariants.empty() ? ""
                           : kept.is_partial        ? ", the chosen invariants hold"
                                                    : ", all invariants hold";
  print_output(
      absl::StrCat("success: no step fails", invariants, provisos(verdict, model, options), "\n"));
  return Status::Success;
}

}  // namespace

std::string prove_flags_help() {
  ProveOptions options;
  return prove_flags(options).help();
}

int prove_command(const Invocation& invocation) try {
  const ProveOptions options = read_prove_options(invocation.run_flags);
  Compilation compilation(invocation);
  std::vector<sema::Model> models = compilation.analyze();
  if (!models.empty() && !models[0].step) check_buildable(models[0], compilation);
  compilation.flush_diagnostics();
  if (compilation.has_errors()) return Rejected;
  sema::Model& model = models[0];
  const Sources& sources = compilation.sources();
  if (!options.scenario.empty() && model.dialect != sema::Dialect::AsmetaL) {
    throw Failure("scenarios are for AsmetaL models; --trace writes a counterexample for any");
  }

  const solver::KeptClaims kept = solver::keep_claims(model, sources, options.claims);
  if (model.modular) loops::expand(model);
  Replayer replayer(invocation, options);
  const Verdict verdict = solver::prove(model, options.solver, [&](const Counterexample& run) {
    return replayer.confirms(run, model, sources);
  });
  if (verdict.kind == Verdict::Kind::Refuted) return replayer.conclude();
  if (verdict.kind == Verdict::Kind::Open) return static_cast<int>(report_open(verdict, sources));
  if (verdict.kind == Verdict::Kind::Proved)
    return static_cast<int>(report_proof(verdict, model, kept, options, sources));
  for (const sema::Property& assumption : model.properties)
    print_note({assumption.span, "assumed: " + assumption.text}, sources);
  print_output("no verdict: no initial state meets the assumptions\n");
  return CannotProceed;
} catch (const std::invalid_argument& error) {
  throw Failure(error.what());
} catch (const solver::SolverError& error) {
  throw Failure(error.what());
}

}  // namespace asmc::driver
