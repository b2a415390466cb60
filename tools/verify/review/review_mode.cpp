// The mode of a compiled model that looks for its dead, idle and vacuous parts.
#include <algorithm>
#include <bitset>
#include <memory>
#include <new>
#include <set>
#include <tuple>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/program.h"
#include "tools/runner/system/process.h"
#include "tools/verify/bulk.h"
#include "tools/verify/replay.h"
#include "tools/verify/review/exploration.h"
#include "tools/verify/review/rule_findings.h"
#include "tools/verify/review/state_findings.h"
#include "tools/verify/review/vacuous_claims.h"
#include "tools/verify/trace.h"
#include "tools/verify/vacuity.h"

namespace asmc::rt {
namespace review {
namespace {

constexpr std::uint64_t kUsualMostStates = 1'000'000;

using Checks = std::bitset<kChecks.size()>;

struct ReviewOptions {
  verify::Options search;
  std::vector<std::string> only;
  std::vector<std::string> skipped;
  bool has_all = false;
  bool shows_witnesses = false;
  bool is_strict = false;
};

Checks checks_named(const std::vector<std::string>& names) {
  Checks checks;
  for (const std::string& name : names) {
    Checks named;
    std::vector<std::string> known;
    for (std::size_t index = 0; index < kChecks.size(); ++index) {
      named[index] =
          !name.empty() && (name == kChecks[index].name || name == kChecks[index].number);
      known.emplace_back(kChecks[index].name);
    }
    if (named.none()) {
      const std::string hint = suggestion(name, known);
      throw UsageError(
          "no check has the name '" + name + "'" +
          (hint.empty() ? "; they are named as in the findings, or MP1 to MP7" : hint));
    }
    checks |= named;
  }
  return checks;
}

Checks chosen_checks(const ReviewOptions& options) {
  // Most rules are meant to do nothing where their guard is false.
  const Checks usual = options.has_all ? ~Checks() : ~checks_named({"incomplete"});
  return (options.only.empty() ? usual : checks_named(options.only)) &
         ~checks_named(options.skipped);
}

verify::SearchLimits limits_of(const verify::Subject& subject, const ReviewOptions& options) {
  verify::SearchLimits limits = verify::limits_for(subject, options.search.limits);
  if (!limits.states) limits.states = kUsualMostStates;
  return limits;
}

/// Findings go to standard error, and the runs and the sum to standard output.
class Review {
 public:
  Review(const Program& program, const ReviewOptions& options)
      : options_(options),
        model_(*program.model.info),
        console_(program.console),
        checks_(chosen_checks(options)),
        probes_(probes_of(model_)),
        subject_{program.model,
                 input_bounds(options.search.bounds, model_),
                 options.search.run.scheduler,
                 options.search.run.limits,
                 verify::chosen_invariants(options.search, model_),
                 verify::Checking::InEachState,
                 false,
                 {.tick = options.search.run.tick}},
        limits_(limits_of(subject_, options)),
        budget_(limits_, console_),
        exploration_(subject_, probes_, budget_) {}

  Status run() {
    find_in_text(model_, probes_, findings_);
    try {
      search();
    } catch (const verify::Refusal& refusal) {
      write_findings();
      console_.tell(describe(refusal));
      return Status::Usage;
    }
    write_findings();
    if (exploration_.failure_at_start()) {
      console_.report(*exploration_.failure_at_start());
      return status_of(*exploration_.failure_at_start());
    }
    return write_sum();
  }

 private:
  bool is_chosen(Check check) const { return checks_[static_cast<std::size_t>(check)]; }

  std::string describe(const verify::Refusal& refusal) const {
    const SourcePosition position = position_of(refusal.site, model_);
    const std::string place = position.file.empty() ? "" : to_string(position);
    return render_heading(place, Label::Error, refusal.what(), Ink::Plain) +
           (refusal.hint.empty() ? ""
                                 : render_heading(place, Label::Note, refusal.hint, Ink::Plain));
  }

  void leave_undecided(Check check, const char* question, const std::string& reason = {}) {
    findings_.push_back({check, Ground::Nothing, {}, question, reason});
  }

  void search() {
    exploration_.run();
    limit_ = exploration_.limit();
    console_.out().write(std::string(limit_ ? "stopped after " : "") +
                         counted(exploration_.states(), "state") + ", " +
                         counted(exploration_.transitions(), "transition") + ", depth " +
                         std::to_string(exploration_.depth()) + "\n");
    if (!exploration_.has_begun()) return;
    if (exploration_.states() == 0 && !limit_ && !exploration_.has_failed()) {
      throw verify::Refusal(kNoSite, "no initial state meets the assumptions");
    }
    const Notebook& notebook = exploration_.notebook();
    std::ranges::copy(notebook.findings(), std::back_inserter(findings_));
    find_in_rules(model_, probes_, notebook, findings_);
    // Without the initial values, which only a complete search has come to, these would be amiss.
    if (limit_) {
      leave_undecided(Check::Members, "all members of domains are used");
      leave_undecided(Check::Values, "all locations take all their values");
      leave_undecided(Check::Locations, "all locations are used, and change");
    } else {
      find_in_state(exploration_.engine(), probes_, notebook, findings_);
    }
    if (is_chosen(Check::Vacuous)) examine_claims();
  }

  void examine_claims() {
    const auto is_part = [](const std::optional<Probe>& probe) {
      return probe && probe->kind >= ProbeKind::InvariantPart;
    };
    if (std::ranges::none_of(probes_, is_part)) return;
    const auto give_up = [&](const std::string& reason) {
      leave_undecided(Check::Vacuous, "a claim holds vacuously", reason);
    };
    if (limit_) return give_up("");
    if (exploration_.has_failed() || exploration_.has_violation()) return give_up(": a run fails");
    try {
      find_vacuous_claims(subject_, options_.search, probes_, console_, findings_);
    } catch (const verify::LimitReached& limit) {
      late_limit_ = limit;
      give_up("");
    } catch (const std::bad_alloc&) {
      late_limit_ = {verify::kOutOfMemory};
      give_up("");
    }
  }

  void write_findings() {
    has_false_property_ = std::ranges::any_of(findings_, [](const Finding& finding) {
      return finding.check == Check::Failure && !finding.witness;
    });
    std::erase_if(findings_, [&](const Finding& finding) { return !is_chosen(finding.check); });
    for (Finding& finding : findings_) {
      if (finding.ground == Ground::AllRuns && limit_) {
        finding.text.erase(finding.text.find(" never ") + 1, 1);
        finding.consequence.clear();
        finding.ground = Ground::Nothing;
      }
      finding.is_note |= finding.ground == Ground::Nothing;
    }
    // A note that followed a warning would seem to be about it.
    std::ranges::stable_sort(findings_, {}, [](const Finding& finding) {
      const SourcePosition& at = finding.position;
      return std::make_tuple(!finding.is_note, std::cref(at.file), at.line, at.column);
    });
    // The copies of a function, in modules or ambients, have one declaration.
    std::set<std::string> written;
    for (const Finding& finding : findings_) {
      const bool is_new = written.insert(to_string(finding.position) + finding.text).second;
      if (is_new || finding.witness) write(finding);
    }
  }

  std::string text_of(const Finding& finding) const {
    std::string text = finding.ground == Ground::Nothing ? "undecided whether " : "";
    if (finding.witness) {
      const std::size_t steps = exploration_.length_of(*finding.witness);
      text += steps == 0 ? "initial state: " : "step " + std::to_string(steps) + ": ";
    }
    const bool is_bounded = finding.ground == Ground::AllRuns && !options_.search.bounds.empty();
    return text + finding.text + (is_bounded ? " within the bounds" : "") + finding.consequence +
           " [" + kChecks[static_cast<std::size_t>(finding.check)].name + "]";
  }

  void write_note(const SourcePosition& position, const std::string& text) {
    const std::string place = position.file.empty() ? "" : to_string(position);
    console_.tell(render_heading(place, Label::Note, text, Ink::Plain));
  }

  void write(const Finding& finding) {
    if (finding.is_note) {
      write_note(finding.position, text_of(finding));
    } else {
      ++warnings_;
      console_.warn(finding.position, text_of(finding));
    }
    for (const Failure::Note& note : finding.notes) write_note(note.position, note.text);
    if (finding.witness) write_witness(finding);
  }

  void write_witness(const Finding& finding) {
    const bool is_shown = options_.shows_witnesses || finding.check <= Check::Incomplete;
    const std::string& trace = options_.search.trace;
    const bool is_traced = !trace.empty() && !has_traced_ && !finding.is_note;
    if (!is_shown && !is_traced) return;
    const verify::Replay run = verify::replay(subject_, &exploration_.specification(),
                                              exploration_.route_to(*finding.witness));
    if (is_shown) {
      console_.out().write("witness of " + counted(run.steps.size(), "step") + "\n" +
                           verify::show(run, model_));
    }
    if (!is_traced || !verify::write_trace(subject_, run, trace)) return;
    has_traced_ = true;
    console_.out().write("wrote " + trace + "; a run with --inputs " + shell_word(trace) +
                         " repeats it\n");
  }

  Status write_sum() {
    const bool has_failed = exploration_.has_failed();
    const bool has_violation = exploration_.has_violation();
    console_.out().write(
        (warnings_ == 0 ? "no finding" : counted(warnings_, "finding")) +
        (has_failed || has_violation ? ", with each run ending where it fails" : "") +
        verify::provisos(options_.search, model_) + verify::time_proviso(subject_) + "\n");
    if (!limit_) limit_ = late_limit_;
    if (limit_) console_.out().write("no verdict on the rest: " + limit_->reason + "\n");
    if (has_failed) return Status::RunFailed;
    if (has_violation || has_false_property_ || (options_.is_strict && warnings_ > 0)) {
      return Status::Violation;
    }
    if (!limit_) return Status::Success;
    return is_interrupted() ? Status::Interrupted : Status::NoVerdict;
  }

  const ReviewOptions& options_;
  const ModelInfo& model_;
  Console& console_;
  Checks checks_;
  Probes probes_;
  verify::Subject subject_;
  verify::SearchLimits limits_;
  verify::Budget budget_;
  Exploration exploration_;
  Findings findings_;
  /// Of the search that takes the notes, and of that for the claims.
  std::optional<verify::LimitReached> limit_;
  std::optional<verify::LimitReached> late_limit_;
  std::size_t warnings_ = 0;
  bool has_false_property_ = false;
  bool has_traced_ = false;
};

class ReviewMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    verify::add_flags(flags, options_.search);
    flags.keep_only(
        {"--fair-agents", "--property", "--bound", "--scheduler", "--tick", "--trace", "--max-"});
    flags.add_switch("--all", "also report each if and switch that may do nothing",
                     options_.has_all);
    flags.add_names("--only", "make only these checks", options_.only);
    flags.add_names("--skip", "leave these checks out", options_.skipped);
    flags.add_switch("--witnesses", "show a shortest run for each finding that has one",
                     options_.shows_witnesses);
    flags.add_switch("--strict", "end with status 4 if there is a warning", options_.is_strict);
  }

  Status run(const Program& program) override {
    const View<NativeInfo> natives = program.model.info->natives;
    if (natives.empty() ||
        std::string_view(natives[natives.size() - 1].name) != shared::kNoteNative) {
      throw UsageError("this program was built without what a review needs; run `asmc review`");
    }
    verify::check_options(options_.search, *program.model.info);
    limit_memory(options_.search.run.max_memory);
    catch_interrupts();
    return Review(program, options_).run();
  }

 private:
  ReviewOptions options_;
};

}  // namespace
}  // namespace review

std::unique_ptr<Mode> review_mode() { return std::make_unique<review::ReviewMode>(); }

}  // namespace asmc::rt
