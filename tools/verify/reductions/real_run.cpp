// The route is first followed through the stored states, to list all the states that it passes.
// Then the model is led from its initial state through permutations of those.
#include "tools/verify/reductions/real_run.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "tools/verify/reductions/reducer.h"

namespace asmc::rt::verify {
namespace {

/// Each takes other steps among those that are alike, and so ends in another order of the elements.
constexpr std::uint64_t kMostAttempts = 64;

BitBuffer copy_of(Bits bits) { return {bits.begin(), bits.end()}; }

/// What a situation, or a step of it, must be like.
struct Landmark {
  enum class Kind : std::uint8_t { Situation, Step };

  Kind kind = Kind::Step;
  /// If it fails.
  std::optional<FailureKind> failure;
  /// Of the situation.
  std::optional<BitBuffer> label;
  /// Of a step that does not fail, in its canonical form.
  BitBuffer target;
};

class Realizer {
 public:
  Realizer(Search& search, Itinerary route)
      : stepper_(search.stepper()), reducer_(*search.reducer()), route_(std::move(route)) {
    const StateSpace& space = search.space();
    const auto start = std::ranges::find(space.starts, route_.start) - space.starts.begin();
    start_ = copy_of(space.states[static_cast<StateId>(start)]);
  }

  Itinerary realize() && {
    survey();
    reducer_.set_thorough(false);
    std::optional<Itinerary> run;
    for (attempt_ = 0; !run && attempt_ < kMostAttempts; ++attempt_) run = walk();
    reducer_.set_thorough(true);
    if (!run) throw NoRealRun();
    return std::move(*run);
  }

 private:
  using Result = Stepper::Result;
  using Visit = std::function<bool(Landmark::Kind, Result)>;

  /// Goes through the state's situations and steps until `visit` gives true.
  bool scan(Bits state, const Visit& visit) {
    stepper_.enter(state);
    for (Result result{}; (result = stepper_.next_situation()) != Result::Exhausted;) {
      if (visit(Landmark::Kind::Situation, result)) return true;
      if (result == Result::Failed) continue;
      while ((result = stepper_.next_step()) != Result::Exhausted) {
        if (visit(Landmark::Kind::Step, result)) return true;
      }
    }
    return false;
  }

  /// Leaves the stepper where these answers lead.
  Landmark landmark_at(Bits state, Landmark::Kind wanted, const Answers& answers) {
    Landmark landmark{wanted};
    const bool is_found = scan(state, [&](Landmark::Kind kind, Result result) {
      if (kind != wanted || stepper_.answers() != answers) return false;
      if (result == Result::Failed) {
        landmark.failure = stepper_.failure().kind;
        return true;
      }
      if (!stepper_.is_prelude()) landmark.label = copy_of(stepper_.label());
      if (kind == Landmark::Kind::Step) landmark.target = canonical(stepper_.successor());
      return true;
    });
    if (!is_found) throw NoRealRun();
    return landmark;
  }

  BitBuffer canonical(Bits state) { return copy_of(reducer_.canonical(state)); }

  void survey() {
    BitBuffer state = start_;
    for (std::size_t index = 0; index < route_.steps.size(); ++index) {
      if (route_.loop == index) loop_ = steps_.size();
      steps_.push_back(landmark_at(state, Landmark::Kind::Step, route_.steps[index]));
      if (steps_.back().failure) return;
      const std::vector<BitBuffer> way = reducer_.way();
      for (const BitBuffer& next : std::span(way).subspan(1)) {
        steps_.push_back({.target = canonical(next)});
      }
      state = steps_.back().target;
    }
    if (!route_.last_situation) return;
    last_ =
        landmark_at(state, route_.previews_step ? Landmark::Kind::Step : Landmark::Kind::Situation,
                    *route_.last_situation);
  }

  bool is_at(const Landmark& landmark, Landmark::Kind kind, Result result) {
    if (kind != landmark.kind || (result == Result::Failed) != landmark.failure.has_value()) {
      return false;
    }
    if (landmark.failure) return stepper_.failure().kind == *landmark.failure;
    if (landmark.label && !same_bits(stepper_.label(), *landmark.label)) return false;
    return kind == Landmark::Kind::Situation ||
           same_bits(reducer_.canonical(stepper_.successor()), landmark.target);
  }

  /// Moves the state on, if the landmark is a step.
  std::optional<Answers> pass(const Landmark& landmark, BitBuffer& state) {
    std::optional<Answers> answers;
    std::uint64_t found = 0;
    scan(BitBuffer(state), [&](Landmark::Kind kind, Result result) {
      if (!is_at(landmark, kind, result) || generator_.below(++found) != 0) return false;
      answers = stepper_.answers();
      if (kind == Landmark::Kind::Step && !landmark.failure) state = copy_of(stepper_.successor());
      return attempt_ == 0 || landmark.failure.has_value();
    });
    return answers;
  }

  bool pass_all(std::span<const Landmark> landmarks, BitBuffer& state, Itinerary& run) {
    for (const Landmark& landmark : landmarks) {
      std::optional<Answers> answers = pass(landmark, state);
      if (!answers) return false;
      run.steps.push_back(std::move(*answers));
    }
    return true;
  }

  std::optional<Itinerary> walk() {
    Itinerary run = route_;
    run.steps.clear();
    BitBuffer state = start_;
    const std::span<const Landmark> steps = steps_;
    if (!pass_all(steps.first(loop_.value_or(steps.size())), state, run)) return std::nullopt;
    if (loop_) {
      // A round may permute the state, so it is repeated until one comes back.
      StateTable rounds;
      const std::size_t lead = run.steps.size();
      for (std::size_t count = 0; rounds.insert(state) == count; ++count) {
        if (!pass_all(steps.subspan(*loop_), state, run)) return std::nullopt;
      }
      run.loop = lead + rounds.find(state) * (steps.size() - *loop_);
    }
    if (last_) run.last_situation = pass(*last_, state);
    return !last_ || run.last_situation ? std::optional(std::move(run)) : std::nullopt;
  }

  Stepper& stepper_;
  Reducer& reducer_;
  Itinerary route_;
  BitBuffer start_;
  std::vector<Landmark> steps_;
  std::optional<std::size_t> loop_;
  std::optional<Landmark> last_;
  std::uint64_t attempt_ = 0;
  Generator generator_;
};

}  // namespace

Itinerary real_run(Search& search, Itinerary itinerary) {
  // A start that fails has no stepper.
  const bool has_started = std::ranges::count(search.space().starts, itinerary.start) > 0;
  if (search.space().goals.reductions == nullptr || !has_started) return itinerary;
  return Realizer(search, std::move(itinerary)).realize();
}

}  // namespace asmc::rt::verify
