// In each round, workers expand runs of states while the table is only read. Then one thread adds
// their new states to it, in the order in which a single worker would have found them.
#include "tools/verify/search.h"

#include <algorithm>
#include <new>
#include <numeric>
#include <utility>

namespace asmc::rt::verify {
namespace {

constexpr std::size_t kLongestTask = 1024;
/// Below this, waking a thread costs more than it saves.
constexpr std::size_t kShortestTask = 32;
constexpr std::size_t kTasksPerThread = 2;

}  // namespace

Search::Search(const Subject& subject, Goals goals, std::vector<const PropertyInfo*> claims,
               Budget& budget)
    : subject_(subject), claims_(std::move(claims)), budget_(budget) {
  space_.goals = goals;
  space_.violations.resize(claims_.size());
  if (!goals.coverage) return;
  space_.coverage.resize(subject.model.info->coverage.size());
  space_.unreached.resize(space_.coverage.size());
  std::iota(space_.unreached.begin(), space_.unreached.end(), 0);
}

Worker& Search::worker(std::size_t thread) {
  if (!workers_[thread])
    workers_[thread] = std::make_unique<Worker>(subject_, journal_, roster_, space_, budget_);
  return *workers_[thread];
}

void Search::run(std::size_t threads, const Relief& relief) {
  workers_.resize(threads);
  harvests_.resize(threads == 1 ? 1 : threads * kTasksPerThread);
  try {
    find_initial_states();
    if (!space_.finding) Crew::gather(threads, [&](Crew& crew) { explore(crew, relief); });
  } catch (const LimitReached& limit) {
    space_.limit = limit;
  } catch (const std::bad_alloc&) {
    space_.kripke = {};
    space_.attendances = {};
    space_.limit = {kOutOfMemory};
  }
  harvests_.clear();
}

std::vector<bool> Search::fired_points() {
  std::vector<bool> fired(subject_.model.info->coverage.size());
  for (const std::unique_ptr<Worker>& worker : workers_) {
    if (!worker) continue;
    const Machine& machine = worker->stepper().engine().machine();
    for (std::uint32_t point = 0; point < fired.size(); ++point) {
      if (machine.coverage[point] != 0) fired[point] = true;
    }
  }
  return fired;
}

void Search::find_initial_states() {
  Trail trail;
  do {
    budget_.beat();
    Rig rig(subject_);
    rig.enumerator.situations() = std::move(trail);
    if (rig.initialize() == Outcome::Failed) {
      space_.finding = {{.answers = rig.enumerator.answers()}, rig.engine.failure()};
      return;
    }
    trail = std::move(rig.enumerator.situations());
    const StateId state = space_.states.insert(stepper().pack_initial(rig.engine));
    if (state < space_.starts.size()) continue;
    space_.parents.push_back(state);
    space_.starts.push_back(rig.enumerator.answers());
    budget_.admit_states(space_.states.size());
  } while (trail.advance());
  if (has_prelude()) space_.prelude_states = space_.starts.size();
}

void Search::explore(Crew& crew, const Relief& relief) {
  while (true) {
    begin_level();
    if (relief && space_.specification) return relief(worker(0));
    const auto level_end = static_cast<StateId>(space_.states.size());
    while (space_.expanded < level_end) {
      budget_.report(space_.states.size(), space_.depth);
      expand(crew, level_end);
      if (space_.finding || is_satisfied()) return;
    }
    if (space_.expanded == space_.states.size()) return;
    ++space_.depth;
  }
}

// Properties speak of the runs from the first states that are whole.
void Search::begin_level() {
  if (space_.depth != (has_prelude() ? 1 : 0)) return;
  stepper().enter(space_.states[space_.expanded]);
  space_.specification = specify(stepper().engine(), claims_);
  stepper().engine().abandon();
  space_.kripke.atoms.resize(space_.specification->atoms.size(),
                             VertexSet(space_.kripke.situation_count()));
  for (StateId state = space_.expanded; state < space_.states.size(); ++state) {
    space_.kripke.initial_states.push_back(state);
  }
}

void Search::expand(Crew& crew, StateId level_end) {
  const std::size_t first = space_.expanded;
  const std::size_t left = level_end - first;
  const std::size_t length = std::clamp(left / harvests_.size() + 1, kShortestTask, kLongestTask);
  const std::size_t tasks = std::min(harvests_.size(), (left + length - 1) / length);
  const auto start_of = [&](std::size_t task) {
    return static_cast<StateId>(first + std::min(task * length, left));
  };
  const auto work = [&](std::size_t thread, std::size_t task) {
    Harvest& harvest = harvests_[task];
    try {
      harvest.clear();
      worker(thread).expand(start_of(task), start_of(task + 1), harvest);
    } catch (...) {
      harvest.exception = std::current_exception();
    }
  };
  crew.run(tasks, std::cref(work));
  for (std::size_t task = 0; task < tasks && !space_.finding; ++task) {
    merge(harvests_[task], start_of(task + 1));
  }
}

void Search::merge(Harvest& harvest, StateId end) {
  space_.transitions += harvest.transitions;
  space_.failed_steps += harvest.failed_steps;
  space_.excluded_states += harvest.excluded_states;
  space_.has_changed |= harvest.has_changed;
  for (auto& [point, spot] : harvest.reached_points) {
    if (std::erase(space_.unreached, point) > 0) space_.coverage[point] = std::move(spot);
  }
  const std::size_t label_size = (space_.kripke.atoms.size() + 63) / 64;
  for (std::size_t index = 0; space_.specification && index < harvest.situations.size(); ++index) {
    note_label(harvest.situations[index],
               Bits(harvest.labels).subspan(index * label_size, label_size));
  }
  if (harvest.exception) std::rethrow_exception(harvest.exception);
  space_.finding = std::move(harvest.finding);
  if (space_.finding) return;

  const bool goes_deeper =
      std::ranges::find(harvest.numbers, StateTable::kAbsent) != harvest.numbers.end();
  if (goes_deeper && !is_satisfied()) budget_.admit_depth(space_.depth + 1);
  space_.states.insert_absent(harvest.successors, harvest.numbers);
  for (std::size_t index = 0; index < harvest.numbers.size(); ++index) {
    if (harvest.numbers[index] == space_.parents.size()) {
      space_.parents.push_back(harvest.parents[index]);
    }
  }
  if (space_.goals.graph) merge_graph(harvest, end);
  space_.expanded = end;
  if (!is_satisfied()) budget_.admit_states(space_.counted_states());
}

void Search::note_label(Harvest::Situation situation, Bits label) {
  for (std::size_t atom = 0; atom < space_.kripke.atoms.size(); ++atom) {
    space_.kripke.atoms[atom].push_back(test_bit(label, atom));
  }
  const Specification& specification = *space_.specification;
  for (std::size_t claim = 0; claim < claims_.size(); ++claim) {
    const std::optional<Formula>& invariant = specification.claims[claim].invariant;
    if (invariant && !space_.violations[claim] && !specification.holds(*invariant, label)) {
      space_.violations[claim] = situation;
    }
  }
}

void Search::merge_graph(const Harvest& harvest, StateId end) {
  Kripke& kripke = space_.kripke;
  const auto close_states_before = [&](StateId state) {
    while (kripke.state_count() < state) kripke.first_situation.push_back(kripke.situation_count());
  };
  // Each with its edge in the harvest.
  std::vector<std::pair<StateId, std::size_t>> targets;
  for (Vertex index = 0; index < harvest.situations.size(); ++index) {
    close_states_before(harvest.situations[index].state);
    if (kripke.situation_count() == StateTable::kCapacity) throw std::bad_alloc();
    space_.ordinals.push_back(harvest.situations[index].ordinal);
    targets.clear();
    for (const StateId target : harvest.steps[index]) {
      targets.emplace_back(harvest.numbers[target],
                           harvest.steps.first_edge(index) + targets.size());
    }
    std::ranges::sort(targets);
    for (const auto& [target, edge] : targets) {
      kripke.steps.add_edge(target);
      if (space_.goals.attendance) space_.attendances.push_back(harvest.attendances[edge]);
    }
    kripke.steps.end_vertex();
  }
  close_states_before(end);
}

bool Search::is_satisfied() const {
  if (space_.goals.coverage) return space_.unreached.empty();
  const auto is_found = [](const auto& violation) { return violation.has_value(); };
  return !claims_.empty() && std::ranges::all_of(space_.violations, is_found);
}

}  // namespace asmc::rt::verify
