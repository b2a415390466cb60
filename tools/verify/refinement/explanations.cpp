#include "tools/verify/refinement/explanations.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "tools/verify/temporal/fair_cycles.h"

namespace asmc::rt::verify::refinement {
namespace {

template <class Item>
void make_ascending(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// Of items in the order of their keys. `std::ranges::equal_range` needs more than Clang 14 has.
template <class Item>
std::span<Item> with_key(std::vector<Item>& items, const auto& key, const auto& key_of) {
  return {std::ranges::lower_bound(items, key, {}, key_of),
          std::ranges::upper_bound(items, key, {}, key_of)};
}

}  // namespace

std::size_t Explanations::MembersHash::operator()(const Members& members) const {
  return std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(members.data()), members.size() * sizeof(NodeId)});
}

std::optional<ExplanationId> Explanations::start(ObservationId observation) {
  if (starts_.empty()) {
    for (const NodeId node : machine_.initial_nodes()) {
      starts_.emplace_back(machine_.observation(node), node);
    }
    make_ascending(starts_);
  }
  Members members;
  for (const auto& [shown, node] :
       with_key(starts_, observation, &std::pair<ObservationId, NodeId>::first)) {
    members.push_back(node);
  }
  if (members.empty()) return std::nullopt;
  return explain(std::move(members), observation);
}

std::optional<ExplanationId> Explanations::after(ExplanationId explanation, ObservationId inputs,
                                                 ObservationId observation) {
  const bool is_unseen = observation == kNoInterest || observation == sets_[explanation].shown;
  if (is_unseen && pace_ == Pace::Free) return explanation;
  const std::span<Exit> exits =
      with_key(exits_of(explanation), std::pair(inputs, observation),
               [](const Exit& exit) { return std::pair(exit.inputs, exit.observation); });
  if (exits.empty()) return is_unseen ? std::optional(explanation) : std::nullopt;
  if (exits.front().outcome == kNone) {
    Members members = is_unseen ? members_[explanation] : Members();
    for (const Exit& exit : exits) members.push_back(exit.target);
    exits.front().outcome = explain(std::move(members), observation);
  }
  return exits.front().outcome;
}

std::vector<ObservationId> Explanations::allowed(std::optional<ExplanationId> explanation,
                                                 ObservationId inputs) {
  std::vector<ObservationId> observations;
  if (explanation) {
    for (const Exit& exit : exits_of(*explanation)) {
      if (exit.inputs == inputs) observations.push_back(exit.observation);
    }
    std::erase(observations, sets_[*explanation].shown);
  } else {
    for (const auto& [shown, node] : starts_) observations.push_back(shown);
  }
  make_ascending(observations);
  return observations;
}

ExplanationId Explanations::set_of(Members members, ObservationId shown) {
  make_ascending(members);
  const ExplanationId set = members_.number_of(members);
  if (set == sets_.size()) sets_.push_back({.shown = shown});
  return set;
}

ExplanationId Explanations::explain(Members members, ObservationId shown) {
  const ExplanationId seeds = set_of(std::move(members), shown);
  return pace_ == Pace::Free ? closure_of(seeds) : seeds;
}

ExplanationId Explanations::closure_of(ExplanationId seeds) {
  if (sets_[seeds].closure != kNone) return sets_[seeds].closure;
  const ObservationId shown = sets_[seeds].shown;
  Members reached;
  const auto reach = [&](NodeId node) {
    const ObservationId observation = machine_.observation(node);
    if (observation != shown && observation != kNoInterest) return;
    if (std::exchange(marks_[node], seeds + 1) != seeds + 1) reached.push_back(node);
  };
  marks_.resize(machine_.node_count());
  std::ranges::for_each(members_[seeds], reach);
  for (std::size_t next = 0; next < reached.size();) {
    machine_.brief().budget.beat();
    machine_.expand(std::span(reached).subspan(next));
    marks_.resize(machine_.node_count());
    for (const std::size_t end = reached.size(); next < end; ++next) {
      for (const SituationId situation : machine_.situations(reached[next])) {
        std::ranges::for_each(machine_.targets(situation), reach);
      }
    }
  }
  const ExplanationId closure = set_of(std::move(reached), shown);
  return sets_[seeds].closure = sets_[closure].closure = closure;
}

std::vector<Explanations::Exit>& Explanations::exits_of(ExplanationId explanation) {
  Set& set = sets_[explanation];
  if (set.exits) return *set.exits;
  machine_.expand(members_[explanation]);
  std::vector<Exit> exits;
  for (const NodeId member : members_[explanation]) {
    for (const SituationId situation : machine_.situations(member)) {
      for (const NodeId target : machine_.targets(situation)) {
        const ObservationId observation = machine_.observation(target);
        const bool is_unseen = observation == kNoInterest || observation == set.shown;
        if (is_unseen && pace_ == Pace::Free) continue;
        exits.push_back({machine_.circumstances(situation).inputs, observation, target});
      }
    }
  }
  make_ascending(exits);
  return set.exits.emplace(exits.begin(), exits.end());
}

bool Explanations::can_stay(ExplanationId explanation) {
  const ExplanationId closure = closure_of(explanation);
  std::optional<bool>& can_stay = sets_[closure].can_stay;
  if (!can_stay) can_stay = has_endless_run(members_[closure]);
  return *can_stay;
}

// It must come to a state of interest again and again, or stop in one, and let time pass. Each
// member has a second vertex, by which the steps come to it that do not hold the clock back.
bool Explanations::has_endless_run(const Members& closed) const {
  const auto members = static_cast<Vertex>(closed.size());
  Digraph graph;
  for (const NodeId member : closed) {
    if (machine_.is_dead_end(member)) graph.add_edge(members + graph.size());
    for (const SituationId situation : machine_.situations(member)) {
      const Vertex first = machine_.circumstances(situation).stands_still ? 0 : members;
      for (const NodeId target : machine_.targets(situation)) {
        const auto place = std::ranges::lower_bound(closed, target);
        if (place == closed.end() || *place != target) continue;
        graph.add_edge(first + static_cast<Vertex>(place - closed.begin()));
      }
    }
    graph.end_vertex();
  }
  for (Vertex vertex = 0; vertex < members; ++vertex) {
    graph.add_edge(vertex);
    graph.end_vertex();
  }
  const VertexTest is_of_interest = [&](Vertex vertex) {
    return vertex < members && machine_.observation(closed[vertex]) != kNoInterest;
  };
  const VertexTest lets_time_pass = [&](Vertex vertex) { return vertex >= members; };
  const CycleConditions conditions{.justice = {is_of_interest, lets_time_pass}};
  const FairCycles cycles(graph, conditions);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (cycles.passes_through(vertex)) return true;
  }
  return false;
}

}  // namespace asmc::rt::verify::refinement
