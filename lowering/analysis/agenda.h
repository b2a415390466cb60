// Which parts of a program inference must visit again, because a summary that they read has grown.
//
// The part that has cost least so far goes first. A chain of a thousand small rules therefore runs
// to its end before a term that reads all their functions is visited again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lowering/analysis/facts.h"
#include "lowering/analysis/summaries.h"

namespace asmc::loops {

/// A routine's body, a child of a Par or a branch: code that can be visited by itself.
struct Part {
  /// Null for what the runtime does outside all routines.
  Node* node = nullptr;
  /// Valid for a routine's body, which has no part around it.
  RoutineId routine;
  Part* outer = nullptr;
  /// What was known when its last visit began and ended.
  Knowledge before;
  Knowledge after;
  std::uint32_t visits = 0;
  /// How many nodes all its visits have taken.
  std::size_t cost = 0;
  bool is_stale = false;
};

class Agenda {
 public:
  explicit Agenda(const Summaries& summaries) : readers_(summaries.size()) {}

  /// Makes the part, if it is new.
  Part& part_of(Node* node);
  bool has_part(Node* node) const { return parts_.contains(node); }

  void note_read(Summaries::Key key, Part& reader);
  void note_growth(Summaries::Key key);
  /// The routine around the part has used a result of it that is no longer right.
  void note_change(Part& part);
  /// The next part to visit; null when none is stale.
  Part* next();

 private:
  void make_stale(Part& part);

  std::unordered_map<const Node*, Part> parts_;
  std::vector<std::vector<Part*>> readers_;
  /// By cost, and then in the order of arrival. A part may have been visited since it arrived.
  std::multimap<std::size_t, Part*> waiting_;
};

}  // namespace asmc::loops
