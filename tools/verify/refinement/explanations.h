// The abstract machine made deterministic: an *explanation* is the set of all its states that a run
// with the observations so far may have come to.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "tools/verify/refinement/state_graph.h"

namespace asmc::rt::verify::refinement {

using ExplanationId = std::uint32_t;

enum class Pace : std::uint8_t {
  /// Any number of abstract steps may go unseen.
  Free,
  /// An abstract step needs a concrete one.
  StepByStep,
};

/// Explores the abstract machine as far as the questions need.
class Explanations {
 public:
  Explanations(StateGraph& machine, Pace pace) : machine_(machine), pace_(pace) {}

  // Both give none if the abstract machine cannot show the observation.

  std::optional<ExplanationId> start(ObservationId observation);
  /// After a concrete step, with these inputs, into a state that shows the observation.
  std::optional<ExplanationId> after(ExplanationId explanation, ObservationId inputs,
                                     ObservationId observation);

  /// The one last shown.
  ObservationId observation(ExplanationId explanation) const { return sets_[explanation].shown; }
  /// The others that may come next; or first, without an explanation.
  std::vector<ObservationId> allowed(std::optional<ExplanationId> explanation,
                                     ObservationId inputs);
  /// Whether one of its states can keep showing the observation for ever.
  bool can_stay(ExplanationId explanation);
  Pace pace() const { return pace_; }

 private:
  /// Ascending.
  using Members = std::vector<NodeId>;
  struct MembersHash {
    std::size_t operator()(const Members& members) const;
  };

  /// A step that ends an explanation.
  struct Exit {
    ObservationId inputs;
    ObservationId observation;
    NodeId target;
    /// In the first of those that differ only in their targets: where they all lead, if known.
    ExplanationId outcome = kNone;

    auto operator<=>(const Exit&) const = default;
  };

  struct Set {
    ObservationId shown;
    /// With all that it reaches unseen, the states of no interest included.
    ExplanationId closure = kNone;
    std::optional<bool> can_stay;
    std::optional<std::vector<Exit>> exits;
  };

  ExplanationId set_of(Members members, ObservationId shown);
  ExplanationId explain(Members members, ObservationId shown);
  ExplanationId closure_of(ExplanationId seeds);
  std::vector<Exit>& exits_of(ExplanationId explanation);
  bool has_endless_run(const Members& closed) const;

  StateGraph& machine_;
  Pace pace_;
  Numbering<Members, MembersHash> members_;
  std::deque<Set> sets_;
  /// By observation, and then by node.
  std::vector<std::pair<ObservationId, NodeId>> starts_;
  /// For each node, one more than the latest set whose closure has met it.
  std::vector<ExplanationId> marks_;
};

}  // namespace asmc::rt::verify::refinement
