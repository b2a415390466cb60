// The runs of a state space that satisfy a path formula.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "tools/verify/state_table.h"
#include "tools/verify/temporal/fair_cycles.h"
#include "tools/verify/temporal/kripke.h"
#include "tools/verify/temporal/tableau.h"

namespace asmc::rt::verify {

/// Called now and then during long work, which it may end by throwing.
using Heartbeat = std::function<void()>;

/// A vertex is a state or a situation, paired with a state of the formula's automaton.
class Product {
 public:
  struct Ground {
    const Kripke& kripke;
    const Fairness& fairness;
    /// The situations from which a fair run starts.
    const VertexSet& fair;
    const Heartbeat& heartbeat;
  };

  /// Explores from the root states, which must differ. `letters` has one for each situation.
  Product(const Ground& ground, Tableau& tableau, std::span<const Tableau::Letter> letters,
          std::span<const Vertex> roots);
  Product(const Product&) = delete;
  Product& operator=(const Product&) = delete;

  /// The situations of the roots from which a fair run satisfies the formula.
  VertexSet satisfying() const;
  /// A shortest finite run that settles the matter if there is one, or else a lasso.
  std::optional<Run> witness() const;

 private:
  struct Pair {
    bool is_situation;
    Vertex place;
    Tableau::State automaton;
  };

  Vertex intern(Pair pair);
  Pair pair_of(Vertex vertex) const;
  void add_edges(Pair from, std::span<const Tableau::Letter> letters);
  /// Whether the formula holds once a run is here. Only fair situations are ever entered.
  bool is_fulfilled(Vertex vertex) const;
  VertexTest is_in(const VertexSet& situations) const;
  CycleConditions cycle_conditions() const;
  void append(Run& run, std::span<const Vertex> path) const;

  Ground ground_;
  Tableau& tableau_;
  StateTable pairs_;
  Digraph graph_;
  std::vector<Vertex> roots_;
};

}  // namespace asmc::rt::verify
