// Searches along a relation's steps, and the runs that they find.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tools/verify/symbolic/relation.h"

namespace asmc::rt::verify::symbolic {

struct Path {
  /// Each has a state, its inputs, and in the twins the next state.
  std::vector<Assignment> steps;
  /// A single state.
  Set end;
  /// For an infinite path: the end is the state after so many steps.
  std::optional<std::size_t> loop;
};

class Paths {
 public:
  /// Takes only the relation's steps that are in the set. The relation must outlive it.
  Paths(const Relation& relation, const Set& steps) : relation_(relation), steps_(steps) {}

  /// The states of the region from which a path within it leads to the goal.
  Set leading_to(const Set& goal, const Set& region) const;
  /// Those from which an infinite one takes a step of each of the sets again and again.
  Set with_fair_runs(const std::vector<Set>& justice, Set region) const;

  /// Each layer has the states that the one before leads to first. The goal must meet the last.
  Path through(std::span<const Set> layers, const Set& goal) const;
  /// None if the goal cannot be reached within the region.
  std::optional<Path> shortest(const Set& from, const Set& goal, const Set& region) const;
  /// The region must be what `with_fair_runs` gave, and meet the states.
  Path fair_run(const Set& from, const std::vector<Set>& justice, const Set& region) const;

 private:
  /// Up to the first that meets the goal, or the last that there is.
  std::vector<Set> layers(const Set& from, const Set& goal, const Set& region) const;
  Path tour(const Set& from, const std::vector<Set>& justice, const Set& region) const;
  Path fair_loop(Set from, const std::vector<Set>& justice, const Set& region) const;

  const Relation& relation_;
  Set steps_;
};

}  // namespace asmc::rt::verify::symbolic
