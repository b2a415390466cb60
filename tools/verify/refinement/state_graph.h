// As much of one machine's state space as has been asked for, with what each state shows.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "tools/verify/crew.h"
#include "tools/verify/refinement/scout.h"

namespace asmc::rt::verify::refinement {

/// A state together with its observation. A state has several only while an initial value is open,
/// and none if the assumptions exclude it.
using NodeId = Vertex;
/// A node together with the circumstances in which it steps.
using SituationId = Vertex;

/// One edge of the graph.
struct Hop {
  SituationId situation;
  /// Its place among the situation's.
  std::uint32_t edge;
};

class StateGraph;

/// Ends the check.
struct FailedRun {
  const StateGraph* machine;
  Itinerary itinerary;
  Failure failure;
};

/// So does this, which says whose sites a refusal has.
struct RefusedMachine {
  const ModelInfo* model;
  Refusal refusal;
};

bool is_fairness_condition(const PropertyInfo& property);

/// Whose runs count for progress.
struct FairnessGoals {
  bool conditions = false;
  bool agents = false;
};

/// Its methods throw a `FailedRun`, a `RefusedMachine` or a `LimitReached`. No result depends on
/// the number of threads.
class StateGraph {
 public:
  StateGraph(Subject subject, FairnessGoals fairness, Vocabulary& vocabulary, Budget& budget,
             Crew& crew, std::size_t threads);

  // Both come first, and in this order.

  /// Gives an engine that is in one of them.
  Engine& find_initial_states();
  void set_focus(Focus focus);

  std::span<const NodeId> initial_nodes() const { return initial_nodes_; }
  ObservationId observation(NodeId node) const { return nodes_[node].observation; }
  /// Finds the situations and steps of those nodes that lack them. This ends all spans.
  void expand(std::span<const NodeId> nodes);

  /// None until the node is expanded.
  std::span<const SituationId> situations(NodeId node) const {
    return std::span(situation_lists_)
        .subspan(nodes_[node].first_situation, nodes_[node].situations);
  }
  const Circumstances& circumstances(SituationId situation) const {
    return circumstances_[situation];
  }
  std::span<const NodeId> targets(SituationId situation) const { return kripke_.steps[situation]; }
  std::size_t edge_number(Hop hop) const {
    return kripke_.steps.first_edge(hop.situation) + hop.edge;
  }
  /// Whether the assumptions exclude all the successors of an expanded node.
  bool is_dead_end(NodeId node) const;

  /// Of the edges that there are so far.
  AgentFairness agent_fairness();
  /// The run that starts in an initial node and makes these hops.
  Itinerary route(NodeId start, std::span<const Hop> hops, std::optional<std::size_t> loop = {});

  /// Notes on what makes the machine large.
  std::string explain_bulk();

  const Brief& brief() const { return brief_; }
  const ModelInfo& model() const { return *brief_.subject.model.info; }
  /// How many fairness conditions are ignored, since they have temporal operators.
  std::size_t ignored_conditions() const { return ignored_conditions_; }
  std::size_t node_count() const { return nodes_.size(); }

 private:
  struct Node {
    StateId state;
    ObservationId observation;
    /// In `situation_lists_`.
    std::uint32_t first_situation = 0;
    std::uint32_t situations = 0;
  };

  Scout& scout(std::size_t thread = 0);
  void add_initial_state(Bits bits, Itinerary itinerary);
  void take_first_steps(Bits prelude, const Answers& start);
  void specify();
  /// Calls `work` with a scout and a task's number, and throws what the first to fail has thrown.
  void share_out(std::size_t tasks, const std::function<void(Scout&, std::size_t)>& work);
  void look_at_new_states();
  void merge(const Expansion& expansion, const std::vector<StateId>& numbers);
  Itinerary route_to(const Spot& spot);

  Brief brief_;
  FairnessGoals fairness_;
  Crew& crew_;
  std::vector<std::unique_ptr<Scout>> scouts_;
  std::size_t ignored_conditions_ = 0;

  StateTable states_;
  /// For each state, the one from which it was first reached; for an initial one, itself.
  std::vector<StateId> parents_;
  /// How each initial state is made, with CoreASM's first step. They are the first states.
  std::vector<Itinerary> starts_;
  /// Those of a state are numbered from its entry up to the next one.
  std::vector<NodeId> first_node_{0};
  /// Those that are not their state's first.
  std::map<std::pair<StateId, ObservationId>, NodeId> further_nodes_;
  std::vector<bool> is_expanded_;

  std::vector<Node> nodes_;
  std::vector<NodeId> initial_nodes_;
  std::vector<SituationId> situation_lists_;
  std::vector<Circumstances> circumstances_;
  /// Only the steps, from situations to nodes.
  Kripke kripke_;
  std::vector<AttendanceId> attendances_;
};

}  // namespace asmc::rt::verify::refinement
