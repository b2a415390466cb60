#include "tools/verify/standstill.h"

#include <algorithm>
#include <new>
#include <span>
#include <stdexcept>
#include <utility>

namespace asmc::rt::verify {
namespace {

/// An agent is seen to be idle within three rounds of its positions, and the worst schedule lets it
/// move once in as many steps as there are agents, on average.
constexpr std::uint64_t kStepsPerAgentAndState = 256;

}  // namespace

void begin_idling(Engine& engine) {
  engine.set_choice_source(nullptr);
  engine.seed(0);
}

Failure standstill_failure(bool has_assumptions) {
  return {.kind = FailureKind::Deadlock,
          .message = std::string("deadlock: nothing can change any more") +
                     (has_assumptions ? " within the assumptions" : "")};
}

std::optional<Finding> Standstills::find_deadlock(StateId state, Bits bits) {
  if (subject_.model.info->services == kNone) return std::nullopt;
  const std::optional<StateTable> region = quiet_region(bits, Quiet::Idle, without_deadlock_);
  if (!region) return std::nullopt;
  if (idle_to_end(bits, region->size()) == Outcome::Failed) {
    return Finding{first_situation(state, bits, Ending::InIdling), probe_->engine.failure()};
  }
  // Nobody waits, and idling cannot change that.
  for (StateId each = 0; each < region->size(); ++each) without_deadlock_.insert((*region)[each]);
  return std::nullopt;
}

std::optional<Finding> Standstills::find_standstill(StateId state, Bits bits) {
  if (!quiet_region(bits, Quiet::Unchanged, without_standstill_)) return std::nullopt;
  return Finding{first_situation(state, bits, Ending::InSituation),
                 standstill_failure(stepper_.has_assumptions())};
}

std::optional<StateTable> Standstills::quiet_region(Bits start, Quiet quiet, StateTable& cleared) {
  struct Visit {
    StateId state;
    std::vector<StateId> successors;
  };
  StateTable region;
  std::vector<bool> is_visited;
  std::vector<Visit> path{{StateTable::kAbsent, {region.insert(start)}}};
  transitions_ = 0;
  while (!path.empty()) {
    std::vector<StateId>& successors = path.back().successors;
    if (successors.empty()) {
      path.pop_back();
      continue;
    }
    // The last step is that of all agents, so that none can hold the walk up by itself.
    const StateId state = successors.back();
    successors.pop_back();
    is_visited.resize(region.size());
    if (is_visited[state]) continue;
    is_visited[state] = true;
    Visit visit{state, {}};
    if (cleared.find(region[state]) != StateTable::kAbsent ||
        !follow(state, quiet, region, visit.successors)) {
      for (const Visit& each : std::span(path).subspan(1)) cleared.insert(region[each.state]);
      return std::nullopt;
    }
    path.push_back(std::move(visit));
    budget_.admit_states(region.size());
    budget_.admit_transitions(transitions_);
    budget_.beat();
  }
  return region;
}

// A failure is the search's to find, when it comes to that state.
bool Standstills::follow(StateId state, Quiet quiet, StateTable& region,
                         std::vector<StateId>& successors) {
  using Result = Stepper::Result;
  std::vector<BitBuffer> changed;
  stepper_.enter(region[state]);
  for (Result result{}; (result = stepper_.next_situation()) != Result::Exhausted;) {
    if (result == Result::Failed) return false;
    while ((result = stepper_.next_step()) != Result::Exhausted) {
      if (result == Result::Failed || (quiet == Quiet::Idle && !stepper_.was_idle())) return false;
      ++transitions_;
      if (!stepper_.changed_visibly()) {
        successors.push_back(region.insert(stepper_.successor()));
      } else if (stepper_.has_assumptions()) {
        changed.emplace_back(stepper_.successor().begin(), stepper_.successor().end());
      } else {
        return false;
      }
    }
  }
  return std::ranges::all_of(changed, [&](const BitBuffer& successor) {
    stepper_.enter(successor);
    return stepper_.next_situation() == Result::Exhausted;
  });
}

// It is left to the engine to say what a deadlock is, so that a run agrees.
Outcome Standstills::idle_to_end(Bits start, std::uint64_t states) {
  if (!probe_) probe_.emplace(subject_).engine.set_invariants({});
  Engine& engine = probe_->engine;
  stepper_.enter(start);
  if (!engine.restore(stepper_.engine().save())) {
    throw std::logic_error("a state of the search could not be copied; this is a bug in asmc");
  }
  begin_idling(engine);
  for (std::uint64_t left = kStepsPerAgentAndState * engine.active_agents() * states; left > 0;
       --left) {
    const Outcome outcome = engine.run(1, Until::Stable);
    if (outcome == Outcome::Failed && engine.failure().kind == FailureKind::OutOfMemory) {
      throw std::bad_alloc();
    }
    if (outcome != Outcome::Done) return outcome;
    budget_.beat();
  }
  throw LimitReached{"the agents idle for ever, and it is not known whether one of them waits"};
}

Spot Standstills::first_situation(StateId state, Bits bits, Ending ending) {
  stepper_.enter(bits);
  stepper_.next_situation();
  return {state, ending, stepper_.answers()};
}

}  // namespace asmc::rt::verify
