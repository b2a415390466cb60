// Has each move tell what it has read and written, by *marks*: counters, like those of coverage
// points, that each stand for an access. So a move is judged by the branches that it takes.
//
//   if pc(self) = 0 then x := 1  ->  par (mark reads pc)
//                                        if pc(self) = 0 then par (mark writes x) x := 1
//
// A look at a queue is marked only if it finds nothing, since later requests change no other
// result. A main rule's `choose` evaluates its guard for all bindings, so the one that moves
// evaluates a marked copy again.
#pragma once

#include <set>
#include <vector>

#include "lowering/reductions/accesses.h"

namespace asmc::reductions {

class Marker {
 public:
  /// Only a read of what is `written` needs a mark. The first mark is that of a move.
  Marker(sema::Model& model, AccessFinder& finder, std::set<Resource> written);

  /// Under a main rule: the choice of who moves. Any other choice then depends on everything.
  void set_choice_of_mover(const sema::Node& choice) { choice_of_mover_ = &choice; }
  void mark_rules();
  /// Has the rule mark a move, and these accesses.
  void mark_move(sema::Node& rule, Accesses accesses);

  const std::vector<Access>& marks() const { return marks_; }

 private:
  void mark_rule(sema::Node& rule);
  /// Marks the operands that are not always evaluated, and gives the accesses of the rest.
  Accesses mark_guard(sema::Node& guard);
  Accesses mark_query(sema::Node& query);
  void mark_look_at_queue(sema::Node& node);
  Accesses of_term(const sema::Node& term) const;
  Accesses of_arguments(const sema::Node& call);
  void precede(sema::Node& node, sema::NodeKind kind, const Accesses& accesses);

  sema::Model& model_;
  AccessFinder& finder_;
  std::set<Resource> written_;
  const sema::Node* choice_of_mover_ = nullptr;
  std::size_t first_point_;
  std::vector<Access> marks_;
};

}  // namespace asmc::reductions
