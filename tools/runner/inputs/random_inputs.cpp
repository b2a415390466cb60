// In a model with assumptions each step is rehearsed, with the inputs drawn as it asks for them. If
// they meet the assumptions, and some inputs will do so in the new state, the step is then made
// with the same draws. So an assumption changes a seed's run only from where that run breaks it.
// Otherwise the next rehearsal begins with inputs that a search has found.
#include "tools/runner/inputs/random_inputs.h"

#include <asmc/fault.h>

#include <algorithm>
#include <new>
#include <utility>

#include "tools/runner/inputs/input_search.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

// For one step.
constexpr std::uint64_t kMostRehearsals = 10'000;
constexpr std::uint64_t kMostTries = 1'000'000;
/// For one new state, so that others can be tried.
constexpr std::uint64_t kMostTriesAhead = 100'000;
/// For completing what a rehearsal has drawn, which is worth less than a free search.
constexpr std::uint64_t kMostCompletions = 1'000;

/// Whether undoing a step leaves something behind: a chosen initial value, or a mailbox.
bool has_lasting_effects(const ModelInfo& model) {
  return model.services != kNone || std::ranges::any_of(model.functions, is_choice_cache);
}

/// Takes an engine back to where it was, but for its generator.
class Checkpoint {
 public:
  Checkpoint(Engine& engine, bool saves_state)
      : engine_(engine),
        clock_(engine.clock()),
        coverage_(engine.machine().coverage.begin(), engine.machine().coverage.end()),
        snapshot_(saves_state ? engine.save() : "") {}

  void go_back() const {
    const Generator generator = engine_.generator();
    engine_.abandon();
    // Its own snapshot fails only for want of memory.
    if (!snapshot_.empty() && !engine_.restore(snapshot_)) throw std::bad_alloc();
    engine_.generator() = generator;
    engine_.clock() = clock_;
    std::ranges::copy(coverage_, engine_.machine().coverage.begin());
  }

 private:
  Engine& engine_;
  Clock clock_;
  std::vector<std::uint64_t> coverage_;
  std::string snapshot_;
};

class RandomInputs final : public Inputs {
 public:
  RandomInputs(Engine& engine, const InputBounds& bounds)
      : engine_(engine),
        bounds_(bounds),
        search_(engine, bounds),
        has_lasting_effects_(has_lasting_effects(engine.model())) {
    for (const ConditionInfo& invariant : engine.model().invariants) {
      invariants_.push_back(&invariant);
      if (invariant.reads_inputs) input_invariants_.push_back(&invariant);
    }
  }

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site /*site*/) override {
    if (!search_.is_needed()) return search_.draw(function);
    InputLocation location{function, {arguments.begin(), arguments.end()}};
    if (search_.is_running()) return search_.answer(std::move(location));
    fetched_.push_back(location);
    // Drawn even if it is settled, so that the step and its rehearsal use the generator alike.
    return settled_.try_emplace(std::move(location), search_.draw(function)).first->second;
  }

  bool knows(std::uint32_t function) const override { return !bounds_[function].empty(); }

  // The initial state and the first step have their inputs in common.
  std::optional<Failure> prepare_start() override {
    is_settled_ = applies();
    return is_settled_ ? settle(Scene::StartAndStep) : std::nullopt;
  }

  Outlook prepare_step() override {
    if (!search_.is_needed()) return {};
    if (!applies() || std::exchange(is_settled_, false)) return {.steps = 1};
    return {.steps = 1, .failure = settle(Scene::Step)};
  }

  void seek(std::uint64_t /*position*/) override { is_settled_ = false; }

 private:
  enum class Scene : std::uint8_t { Step, StartAndStep };

  bool applies() const {
    return search_.is_needed() &&
           (engine_.steps() > 0 || engine_.model().dialect != Dialect::CoreAsm);
  }

  std::optional<Failure> settle(Scene scene) {
    // The first step fixes the inputs that initial values read.
    const Checkpoint checkpoint(engine_, has_lasting_effects_ || engine_.steps() == 0);
    std::optional<Failure> failure;
    try {
      failure = rehearse_until_admitted(scene, checkpoint);
    } catch (const Fault& fault) {
      failure = failure_of(fault, engine_.model());
      failure->notes.push_back({position_of(search_.culprit().site, engine_.model()),
                                "while evaluating this assumption"});
    }
    checkpoint.go_back();
    if (failure) failure->step = engine_.steps() + 1;
    return failure;
  }

  std::optional<Failure> rehearse_until_admitted(Scene scene, const Checkpoint& checkpoint) {
    tries_ = kMostTries;
    settled_.clear();
    bool meets_assumptions_now = false;
    for (std::uint64_t left = kMostRehearsals; left > 0 && tries_ > 0 && !is_interrupted();
         --left) {
      const Generator before = engine_.generator();
      fetched_.clear();
      if (scene == Scene::StartAndStep && engine_.initialize() == Outcome::Failed) {
        engine_.generator() = before;
        return std::nullopt;  // The run itself will say why.
      }
      const bool may_state_vary =
          has_lasting_effects_ || engine_.generator().state() != before.state();
      const bool leads_on = rehearse(scene);
      const bool is_step_drawn = engine_.generator().state() != before.state();
      std::uint64_t completions = kMostCompletions;
      if (leads_on && search_.complete(settled_, completions)) {
        engine_.generator() = before;
        return std::nullopt;
      }
      // A step that fails gives its draws back.
      engine_.generator() = Generator(engine_.generator().next());
      settled_.clear();
      if (search_.complete(settled_, tries_)) {
        meets_assumptions_now = true;
      } else {
        settled_.clear();
      }
      if (!meets_assumptions_now && !may_state_vary) break;
      if (!leads_on && !is_step_drawn) break;
      checkpoint.go_back();
    }
    return dead_end(meets_assumptions_now);
  }

  /// False if the step leads to a state in which no inputs meet the assumptions. Such a state does
  /// not occur, so its invariants are not checked. A step that fails is as good as any other.
  bool rehearse(Scene scene) {
    const Clock clock = engine_.clock();
    bool leads_on = true;
    if (scene == Scene::Step || engine_.check_state() != Outcome::Failed) {
      engine_.set_invariants(input_invariants_);
      const Outcome outcome = engine_.attempt();
      engine_.set_invariants(invariants_);
      if (outcome == Outcome::Done) leads_on = new_state_occurs();
    }
    engine_.abandon();
    unset_shared(engine_, fetched_);
    engine_.clock() = clock;
    return leads_on;
  }

  bool new_state_occurs() {
    const Generator generator = engine_.generator();
    engine_.clock().next_state();
    Assignment next;
    bool occurs = true;
    const std::uint64_t granted = std::min(tries_, kMostTriesAhead);
    std::uint64_t left = granted;
    try {
      occurs = search_.complete(next, left);
    } catch (const Fault&) {
      next.clear();  // It is reported when that state is reached.
    }
    tries_ -= granted - left;
    // An invariant may read them as soon as the step is made.
    for (auto& [location, value] : next) {
      if (engine_.model().functions[location.function].role != Role::Shared) continue;
      settled_.try_emplace(location, std::move(value));
    }
    engine_.generator() = generator;
    return occurs;
  }

  Failure dead_end(bool meets_assumptions_now) const {
    const Assumption& culprit = search_.culprit();
    Failure failure{.position = position_of(culprit.site, engine_.model()),
                    .message = "found no inputs that meet the assumptions"};
    failure.notes.push_back(
        {{},
         std::string("the last one that was not true is ") + culprit.text +
             (meets_assumptions_now ? ", in this state or in those that its step leads to" : "")});
    failure.notes.push_back(
        {{}, "--bound NAME=VALUES says which values to draw; it also takes undef"});
    return failure;
  }

  Engine& engine_;
  const InputBounds& bounds_;
  InputSearch search_;
  const bool has_lasting_effects_;
  std::vector<const ConditionInfo*> invariants_;
  std::vector<const ConditionInfo*> input_invariants_;

  /// The values of the next step's inputs, as far as they are known.
  Assignment settled_;
  bool is_settled_ = false;
  std::vector<InputLocation> fetched_;
  std::uint64_t tries_ = 0;
};

}  // namespace

std::unique_ptr<Inputs> random_inputs(Engine& engine, const InputBounds& bounds) {
  return std::make_unique<RandomInputs>(engine, bounds);
}

}  // namespace asmc::rt
