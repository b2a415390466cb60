// Breadth-first search, one set of states for each depth.
//
// Which values a location takes is not known beforehand. The search guesses some, and begins again
// with more whenever it reaches a step that gives another.
#include <asmc/format.h>

#include <algorithm>
#include <limits>
#include <new>
#include <utility>

#include "tools/verify/standstill.h"
#include "tools/verify/symbolic/guide.h"
#include "tools/verify/symbolic/logic.h"

namespace asmc::rt::verify::symbolic {
namespace {

constexpr std::size_t kMostValues = 1U << 10U;
constexpr std::uint64_t kNodesWithoutPatience = 1U << 27U;

std::uint64_t saturated(long double count) {
  constexpr std::uint64_t kLargest = std::numeric_limits<std::uint64_t>::max();
  return count < static_cast<long double>(kLargest) ? static_cast<std::uint64_t>(count) : kLargest;
}

/// A search with one encoding.
class Attempt {
 public:
  Attempt(Task& task, World& world, const Behaviour& behaviour)
      : task_(task),
        results_(task.results),
        specification_(*task.space.specification),
        world_(world),
        behaviour_(behaviour),
        relation_(world.encoding(), behaviour),
        paths_(relation_, behaviour.admitted),
        layers_{relation_.initial_state()},
        reached_(layers_.back()),
        admitted_(relation_.states_of(behaviour.admitted)) {
    const auto watch = [&](const Set& set) { eventful_ |= relation_.states_of(set); };
    for (const Set& set : behaviour.effects.failures) watch(set);
    for (const Effects::Lapse& lapse : behaviour.effects.lapses) watch(lapse.set);
    for (const Novelty& novelty : behaviour.novelties) watch(novelty.set);
    for (const Specification::Claim& claim : specification_.claims) {
      const Formula holds = claim.invariant.value_or(Formula::True);
      violations_.push_back(behaviour.admitted -
                            Logic::propositional(specification_.formulas, holds, behaviour));
    }
  }

  /// False if it has added values, and so needs another attempt.
  bool run() {
    while (true) {
      results_.states = relation_.count(reached_ & admitted_);
      task_.space.depth = layers_.size() - 1 + (world_.has_prelude() ? 1 : 0);
      task_.budget.report(saturated(results_.states), task_.space.depth);
      task_.budget.beat();
      const bool is_eventful = meet(layers_.back(), eventful_);
      if (is_eventful && finds_fault()) return true;
      if (refutes_all_claims()) return true;
      if (is_eventful) return !adds_values();
      task_.budget.admit_states(saturated(results_.states));
      const Set next = relation_.successors(layers_.back(), behaviour_.admitted) - reached_;
      if (is_empty(next)) break;
      task_.budget.admit_depth(task_.space.depth + 1);
      layers_.push_back(next);
      reached_ |= next;
    }
    relation_.confine_to(reached_);
    if (task_.space.goals.standstills && finds_standstill()) return true;
    sum_up();
    decide_claims();
    return true;
  }

 private:
  Guide guide() { return {task_, world_}; }

  /// Its last step is one of the situations, which must meet the latest layer.
  Path path_into(const Set& situations) const {
    Path path = paths_.through(layers_, relation_.states_of(situations));
    path.steps.push_back(some_member(path.end & situations));
    return path;
  }

  bool finds_fault() {
    for (const Effects::Lapse& lapse : behaviour_.effects.lapses) {
      if (meet(layers_.back(), lapse.set)) throw Surrender(lapse.surrender);
    }
    for (const Set& failing : behaviour_.effects.failures) {
      if (!meet(layers_.back(), failing)) continue;
      Finding finding;
      results_.fault = guide().show_fault(path_into(failing), finding.failure);
      task_.space.finding = std::move(finding);
      return true;
    }
    return false;
  }

  bool refutes_all_claims() {
    bool are_all_refuted = !violations_.empty();
    for (std::size_t index = 0; index < violations_.size(); ++index) {
      std::optional<Itinerary>& counterexample = results_.claims[index].counterexample;
      if (!counterexample && meet(layers_.back(), violations_[index])) {
        counterexample = guide().show_situation(path_into(violations_[index]));
      }
      are_all_refuted &= counterexample.has_value();
    }
    return are_all_refuted;
  }

  bool adds_values() {
    for (const auto& [location, value, set] : behaviour_.novelties) {
      if (!meet(layers_.back(), set)) continue;
      if (location->values.size() >= kMostValues) {
        throw Surrender{world_.name_of(*location) + " takes too many values"};
      }
      world_.encoding().add_value(*location, value);
      location->room = std::min(std::max(location->room, 2 * location->values.size()), kMostValues);
    }
    return true;
  }

  bool finds_standstill() {
    Set changing;
    for (const Set& change : behaviour_.changes)
      changing |= relation_.predecessors(admitted_, change);
    const Set still = (reached_ & admitted_) - paths_.leading_to(changing, reached_);
    const auto layer =
        std::ranges::find_if(layers_, [&](const Set& each) { return meet(each, still); });
    if (layer == layers_.end()) return false;
    layers_.erase(layer + 1, layers_.end());
    results_.fault = guide().show_situation(path_into(still & behaviour_.admitted));
    task_.space.finding = {.failure = standstill_failure(specification_.has_assumptions())};
    return true;
  }

  void sum_up() {
    const auto is_reached = [&](const Set& set) { return meet(reached_, set); };
    results_.is_complete = true;
    results_.fired.resize(task_.subject.model.info->coverage.size());
    for (const auto& [point, set] : behaviour_.effects.covered) {
      if (!results_.fired[point] && is_reached(set)) results_.fired[point] = true;
    }
    for (std::size_t point = 0; point < results_.fired.size(); ++point) {
      if (world_.engine().machine().coverage[point] != 0) results_.fired[point] = true;
    }
    task_.space.has_changed = std::ranges::any_of(behaviour_.changes, is_reached);
    task_.space.prelude_states = world_.has_prelude() ? 1 : 0;
    task_.space.excluded_states = saturated(relation_.count(reached_ - admitted_));
  }

  void look_for_dead_end() {
    const Set stuck =
        (reached_ & admitted_) - relation_.predecessors(admitted_, behaviour_.admitted);
    if (const auto path = paths_.shortest(layers_.front(), stuck, reached_); path) {
      results_.dead_end = guide().follow(*path);
    }
  }

  void decide_claims() {
    std::vector<std::size_t> temporal;
    for (std::size_t index = 0; index < results_.claims.size(); ++index) {
      Results::Claim& claim = results_.claims[index];
      claim.holds = specification_.claims[index].invariant && !claim.counterexample;
      if (!specification_.claims[index].invariant) temporal.push_back(index);
    }
    if (temporal.empty() || !meet(reached_, admitted_)) return;
    task_.budget.report("checking formulas");
    if (!is_empty(reached_ - admitted_)) look_for_dead_end();
    Logic logic(world_.encoding(), behaviour_, relation_, specification_.formulas, reached_);
    logic.assume_fairness(specification_);
    results_.has_fair_run = logic.has_fair_run();
    for (const std::size_t index : temporal) {
      Results::Claim& claim = results_.claims[index];
      const std::optional<Path> path = logic.counterexample(specification_.claims[index].formula);
      if (path) {
        claim.counterexample = path->loop ? guide().follow(*path) : guide().show_situation(*path);
      }
      claim.holds = !path && !results_.dead_end && results_.has_fair_run;
    }
  }

  Task& task_;
  Results& results_;
  Specification& specification_;
  World& world_;
  const Behaviour& behaviour_;
  Relation relation_;
  Paths paths_;
  std::vector<Set> layers_;
  Set reached_;
  /// The states that the assumptions leave some inputs.
  Set admitted_;
  /// Those with a failure, a lapse or a novelty.
  Set eventful_;
  /// By claim: the situations that refute it by themselves.
  std::vector<Set> violations_;
};

void guess_values(Encoding& encoding, const Behaviour& behaviour) {
  for (const auto& [location, value, set] : behaviour.novelties) {
    if (!is_empty(set) && location->values.size() < location->room) {
      encoding.add_value(*location, value);
    }
  }
}

void decide(Task& task) {
  Diagrams diagrams([&task](std::uint64_t nodes) {
    task.budget.beat();
    if (!task.is_patient && nodes > kNodesWithoutPatience) {
      throw Surrender{"it takes long; --symbolic lets it go on"};
    }
  });
  Encoding encoding(diagrams);
  World world(task.subject, encoding);
  task.space.specification = world.specify(task.claims);
  while (true) {
    diagrams.beat();
    encoding.lay_out();
    const Behaviour behaviour(world, task.subject, *task.space.specification);
    guess_values(encoding, behaviour);
    if (!encoding.is_settled()) continue;
    if (Attempt(task, world, behaviour).run()) return;
  }
}

}  // namespace

void search(Task& task) {
  task.results.claims.resize(task.claims.size());
  try {
    decide(task);
  } catch (const Surrender& surrender) {
    task.results.surrender = surrender;
  } catch (const Refusal& refusal) {
    task.results.surrender = {refusal.what(), refusal.site};
  } catch (const LimitReached& limit) {
    task.space.limit = limit;
  } catch (const std::bad_alloc&) {
    task.results.surrender = {kOutOfMemory};
  }
}

}  // namespace asmc::rt::verify::symbolic
