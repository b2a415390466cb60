// Breadth-first search of the pairs of a concrete state and its explanation.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/refinement/explanations.h"

namespace asmc::rt::verify::refinement {

using PairId = Vertex;

struct Pair {
  NodeId node;
  ExplanationId explanation;
};

/// A concrete run whose last observation has no explanation.
struct Departure {
  Itinerary itinerary;
  /// None in an initial state.
  std::optional<ObservationId> before;
  ObservationId shown;
  /// Those of the last step, if inputs are compared.
  ObservationId inputs;
  std::vector<ObservationId> allowed;
};

class PairSearch {
 public:
  PairSearch(StateGraph& concrete, StateGraph& abstract, Pace pace)
      : concrete_(concrete), abstract_(abstract), explanations_(abstract, pace) {}

  /// A shortest one, if there is any. Throws what the machines do.
  std::optional<Departure> run();

  std::size_t size() const { return parents_.size(); }
  std::uint64_t depth() const { return depth_; }
  /// Whether some step has changed the observation.
  bool has_seen_change() const { return has_seen_change_; }
  /// They are numbered in the order in which they were found.
  Pair operator[](PairId pair) const;
  /// After a search that has found nothing.
  PairId successor(PairId pair, Hop hop);
  /// A shortest run to the pair, and then these hops, which may be a loop.
  Itinerary route(PairId pair, const std::vector<Hop>& further, bool is_loop);

  StateGraph& concrete() const { return concrete_; }
  StateGraph& abstract() const { return abstract_; }
  Explanations& explanations() { return explanations_; }

 private:
  void add(Pair pair, PairId parent);
  std::optional<Pair> follow(Pair pair, Hop hop);
  std::optional<Departure> expand(PairId first, PairId end);
  Departure departure(PairId pair, Hop hop);
  Hop hop_between(PairId from, PairId to);

  StateGraph& concrete_;
  StateGraph& abstract_;
  Explanations explanations_;
  StateTable pairs_;
  /// For each pair, the one from which it was first reached; for an initial one, itself.
  std::vector<PairId> parents_;
  std::uint64_t depth_ = 0;
  bool has_seen_change_ = false;
};

}  // namespace asmc::rt::verify::refinement
