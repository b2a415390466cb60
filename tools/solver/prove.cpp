// Takes turns at the search for a counterexample and at inductions, each time deeper and with more
// effort, while Z3 looks for a stronger invariant beside them.
#include "tools/solver/prove.h"

#include <absl/strings/str_cat.h>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/proof/induction.h"
#include "tools/solver/proof/search.h"

namespace asmc::solver {
namespace {

using Clock = std::chrono::steady_clock;

/// The depth of the induction is the number of the round. One step is tried again while it is
/// undecided.
constexpr std::size_t kRounds = 8;
/// The work of the first round, and the depth of its search. Both grow with each round.
constexpr std::uint32_t kFirstWork = 1'000'000;
constexpr std::size_t kFirstDepth = 2;
constexpr std::uint32_t kGrowth = 4;
/// What is quick to show is shown the same way each time, whenever Z3's search ends.
constexpr std::size_t kRoundsWithoutSearch = 2;
constexpr std::size_t kRoundsBetweenLemmas = 2;

class Prover {
 public:
  Prover(Encoding& encoding, const Options& options, const Replay& replay)
      : encoding_(encoding), options_(options), base_(encoding, InputSize::Any, replay) {
    if (has_unbounded_inputs(encoding.model)) small_.emplace(encoding, InputSize::Small, replay);
  }

  Verdict decide() && {
    try {
      run_rounds();
    } catch (const Exhausted& exhausted) {
      verdict_.reason = exhausted.what();
    }
    verdict_.idealizations = encoding_.idealizations;
    if (is_open()) explain();
    return std::move(verdict_);
  }

 private:
  bool is_open() const { return verdict_.kind == Verdict::Kind::Open; }
  std::size_t first_whole() { return base_.runs().first_whole(); }

  void run_rounds() {
    std::size_t depth = kFirstDepth;
    for (round_ = 1; round_ <= kRounds && is_open(); ++round_, depth *= kGrowth) {
      if (round_ > 1 && (!induction_ || induction_->undecided() || round_ >= next_lemma_round_))
        try_induction(1);
      try_induction(round_);
      search(small_ ? *small_ : base_,
             std::min<std::size_t>(first_whole() + depth, options_.max_depth));
      effort_.work = std::min(effort_.work, UINT32_MAX / kGrowth) * kGrowth;
    }
    look_for_invariant(encoding_.deadline);
    if (is_open()) verdict_.reason = "neither a proof nor a counterexample was found";
  }

  void search(Search& search, std::size_t depth) {
    while (is_open() && search.depth() < depth) {
      const Search::Result result = search.advance(effort_);
      if (result == Search::Result::Refuted) verdict_.kind = Verdict::Kind::Refuted;
      if (result == Search::Result::Stuck) break;
      if (round_ > kRoundsWithoutSearch) look_for_invariant(Clock::now());
    }
  }

  bool has_initial_state() {
    Unrolling& runs = base_.runs();
    return !is_valid(!runs.checks(first_whole()).assumed, effort_);
  }

  bool has_base_case(std::size_t steps) {
    const std::size_t depth = first_whole() + base_of_induction(encoding_, steps);
    if (small_) search(*small_, depth);
    search(base_, depth);
    return is_open() && base_.depth() >= depth && !base_.obstacle();
  }

  void try_induction(std::size_t steps) {
    if (!has_base_case(steps)) return;
    const bool is_first = !induction_;
    if (is_first && !has_initial_state()) {
      verdict_.kind = Verdict::Kind::NoInitialState;
      return;
    }
    if (is_first) induction_.emplace(encoding_, base_.runs());
    bool holds = induction_->holds(steps, effort_);
    if (!holds && (is_first || round_ >= next_lemma_round_)) {
      next_lemma_round_ = round_ + kRoundsBetweenLemmas;
      holds = induction_->find_lemmas(effort_) && induction_->holds(steps, effort_);
    }
    if (holds)
      return conclude(steps == 1 ? "induction" : absl::StrCat("induction over ", steps, " steps"));
    if (is_first) induction_->begin_search();
    if (round_ > kRoundsWithoutSearch) look_for_invariant(Clock::now());
  }

  void look_for_invariant(Deadline until) {
    if (!is_open() || !induction_ || base_.obstacle()) return;
    if (induction_->has_found_invariant(until, {UINT32_MAX, encoding_.deadline}))
      conclude("a stronger invariant that Z3 has found");
  }

  void conclude(const std::string& method) {
    verdict_.kind = Verdict::Kind::Proved;
    const std::size_t lemmas = induction_->lemma_count();
    verdict_.reason =
        lemmas == 0 ? method
                    : absl::StrCat(method, ", with ", lemmas, lemmas == 1 ? " lemma" : " lemmas");
  }

  void explain() {
    verdict_.sound_steps = base_.obstacle() || base_.depth() == 0 ? 0 : base_.depth() - 1;
    const std::optional<Defect>& obstacle = base_.obstacle();
    if (obstacle) {
      verdict_.remarks.push_back({obstacle->span, obstacle->text});
      verdict_.reason = obstacle->kind == Defect::Kind::Gap
                            ? "a run may come to what cannot be encoded"
                            : "the compiled model does not repeat the solver's counterexample";
      return;
    }
    if (!induction_) return;
    verdict_.impasse = induction_->impasse();
    for (const Defect& gap : induction_->gaps()) {
      if (!verdict_.impasse || verdict_.impasse->defect.text != gap.text)
        verdict_.remarks.push_back({gap.span, gap.text});
    }
    if (const std::optional<Defect>& undecided = induction_->undecided()) {
      verdict_.remarks.push_back({undecided->span, "Z3 cannot decide this: " + undecided->text});
    }
  }

  Encoding& encoding_;
  const Options& options_;
  Search base_;
  std::optional<Search> small_;
  std::optional<Induction> induction_;
  std::size_t round_ = 0;
  std::size_t next_lemma_round_ = 0;

  Effort effort_{kFirstWork, encoding_.deadline};
  Verdict verdict_;
};

}  // namespace

Verdict prove(const sema::Model& model, const Options& options, const Replay& replay) {
  constexpr std::uint64_t kLongest = 100'000'000;
  if (model.services) return {.reason = "services, and rules that wait, cannot be encoded"};
  Encoding encoding{
      .model = model,
      .most_rounds = static_cast<std::uint32_t>(std::min(options.max_rounds, kLongest)),
      .deadline = Clock::now() + std::chrono::seconds(std::min(options.max_seconds, kLongest)),
      .policy = options.policy.value_or(model.scheduling ? model.scheduling->policy
                                                         : sema::Policy::Default)};
  for (const std::string& bound : options.bounds) add_bound(encoding, bound);
  try {
    return Prover(encoding, options, replay).decide();
  } catch (const Exhausted& exhausted) {
    return {.reason = exhausted.what()};
  }
}

}  // namespace asmc::solver
