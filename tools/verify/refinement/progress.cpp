#include "tools/verify/refinement/progress.h"

#include <functional>
#include <optional>

#include "tools/verify/temporal/fair_cycles.h"

namespace asmc::rt::verify::refinement {
namespace {

using PairTest = std::function<bool(PairId)>;

/// The fair loops of the concrete machine within some pairs. The first vertices are the pairs. Each
/// leads to a vertex for each of its situations, and those lead to pairs again.
class Loops {
 public:
  enum class Steps : std::uint8_t { Unseen, All };

  Loops(PairSearch& pairs, const std::optional<AgentFairness>& agents, const PairTest& is_inside,
        Steps steps)
      : pairs_(pairs), machine_(pairs.concrete()) {
    add_pairs(is_inside);
    for (const auto& [pair, situation] : situations_) add_steps(pair, situation, steps);
    add_conditions();
    if (agents) {
      conditions_.passed_over = [&](Vertex vertex, std::uint32_t edge) -> const Agents* {
        if (vertex < pairs_.size()) return nullptr;
        return &agents->sets[agents->passed_over[machine_.edge_number(hop(vertex, edge))]];
      };
    }
    cycles_.emplace(graph_, conditions_);
  }
  Loops(const Loops&) = delete;
  Loops& operator=(const Loops&) = delete;

  /// A run to the first such pair that lies on a loop, and around that.
  std::optional<Itinerary> lasso(const PairTest& is_wanted) const {
    for (PairId pair = 0; pair < pairs_.size(); ++pair) {
      if (!cycles_->passes_through(pair) || !is_wanted(pair)) continue;
      const Cycle cycle = cycles_->cycle_from(pair);
      std::vector<Hop> hops;
      for (std::size_t index = 1; index < cycle.vertices.size(); index += 2) {
        hops.push_back(hop(cycle.vertices[index], cycle.edges[index]));
      }
      return pairs_.route(pair, hops, true);
    }
    return std::nullopt;
  }

 private:
  void add_pairs(const PairTest& is_inside) {
    for (PairId pair = 0; pair < pairs_.size(); ++pair) {
      if (is_inside(pair)) {
        for (const SituationId situation : machine_.situations(pairs_[pair].node)) {
          if (pairs_.size() + situations_.size() >= kNoVertex) throw std::bad_alloc();
          graph_.add_edge(static_cast<Vertex>(pairs_.size() + situations_.size()));
          situations_.emplace_back(pair, situation);
        }
      }
      graph_.end_vertex();
    }
  }

  void add_steps(PairId pair, SituationId situation, Steps steps) {
    machine_.brief().budget.beat();
    const ObservationId shown = pairs_.explanations().observation(pairs_[pair].explanation);
    const std::span<const NodeId> targets = machine_.targets(situation);
    for (std::uint32_t edge = 0; edge < targets.size(); ++edge) {
      const ObservationId next = machine_.observation(targets[edge]);
      if (steps == Steps::Unseen && next != kNoInterest && next != shown) continue;
      graph_.add_edge(pairs_.successor(pair, {situation, edge}));
      edges_.push_back(edge);
    }
    graph_.end_vertex();
  }

  void add_conditions() {
    std::size_t next = 0;
    const auto next_test = [&]() -> VertexTest {
      return [this, index = next++](Vertex vertex) {
        if (vertex < pairs_.size()) return false;
        return bool{machine_.brief().labels[circumstances(vertex).label][index]};
      };
    };
    const Specification& specification = *machine_.brief().specification;
    conditions_.justice.resize(specification.justice.size());
    conditions_.compassion.resize(specification.compassion.size());
    for (VertexTest& justice : conditions_.justice) justice = next_test();
    for (auto& compassion : conditions_.compassion) compassion = {next_test(), next_test()};
    if (!machine_.brief().has_ticking_clock) return;
    conditions_.justice.emplace_back([this](Vertex vertex) {
      return vertex >= pairs_.size() && !circumstances(vertex).stands_still;
    });
  }

  const Circumstances& circumstances(Vertex vertex) const {
    return machine_.circumstances(situations_[vertex - pairs_.size()].second);
  }

  Hop hop(Vertex vertex, std::uint32_t edge) const {
    return {situations_[vertex - pairs_.size()].second,
            edges_[graph_.first_edge(vertex) - situations_.size() + edge]};
  }

  PairSearch& pairs_;
  const StateGraph& machine_;
  Digraph graph_;
  std::vector<std::pair<PairId, SituationId>> situations_;
  /// For each edge from a situation, its place among those of the machine's situation.
  std::vector<std::uint32_t> edges_;
  CycleConditions conditions_;
  std::optional<FairCycles> cycles_;
};

}  // namespace

Progress check_progress(PairSearch& pairs) {
  using Verdict = Progress::Verdict;
  StateGraph& machine = pairs.concrete();
  Explanations& explanations = pairs.explanations();
  const Brief& brief = machine.brief();
  brief.budget.report("checking progress");
  std::optional<AgentFairness> agents;
  if (brief.takes_attendance) agents = machine.agent_fairness();

  const PairTest is_any = [](PairId) { return true; };
  const PairTest is_of_no_interest = [&](PairId pair) {
    return machine.observation(pairs[pair].node) == kNoInterest;
  };
  const PairTest must_go_on = [&](PairId pair) {
    return !explanations.can_stay(pairs[pair].explanation);
  };
  if (brief.focus.interest) {
    const Loops loops(pairs, agents, is_of_no_interest, Loops::Steps::Unseen);
    if (auto run = loops.lasso(is_any)) return {Verdict::Wanders, std::move(*run)};
  }
  {
    // Step by step, it takes more of the abstract machine to tell, so that waits for a loop.
    const bool is_known = explanations.pace() == Pace::Free;
    const Loops loops(pairs, agents, is_known ? must_go_on : is_any, Loops::Steps::Unseen);
    if (auto run = loops.lasso(must_go_on)) return {Verdict::Stalls, std::move(*run)};
  }
  for (PairId pair = 0; pair < pairs.size(); ++pair) {
    if (!machine.is_dead_end(pairs[pair].node)) continue;
    if (is_of_no_interest(pair)) return {Verdict::Wanders, pairs.route(pair, {}, false)};
    if (must_go_on(pair)) return {Verdict::Stalls, pairs.route(pair, {}, false)};
  }
  const Specification& specification = *brief.specification;
  const bool all_runs_count = specification.justice.empty() && specification.compassion.empty() &&
                              !(brief.has_ticking_clock && specification.has_assumptions());
  if (all_runs_count || Loops(pairs, agents, is_any, Loops::Steps::All).lasso(is_any)) return {};
  return {Verdict::NoFairRun, {}};
}

}  // namespace asmc::rt::verify::refinement
