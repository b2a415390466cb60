// Finds the situations in which each routine can run, and the channels that it depends on.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "lowering/services/situation.h"
#include "sema/ir/calls.h"

namespace asmc::services {

class Flow {
 public:
  explicit Flow(const Model& model);

  const Channels& channels() const { return channels_; }
  /// Plain for a routine that nothing reaches.
  Situation on_entry(RoutineId routine) const;
  /// Whether some target of `call` asks at run time what the channel holds.
  bool hands_down(const Node& call, Channel channel) const;
  bool extends_path(const Node& call) const;

  /// Whose locations of a name are used.
  Possibilities owners_of(NameId name) const;
  /// What a channel may hold where a do-block's function is used.
  Possibilities at_block(FunctionId function, Channel channel) const;

 private:
  void find_needs();
  void need(RoutineId routine, Channel channel);

  void reach(RoutineId routine, const Situation& situation);
  void visit(const Node& node, const Situation& situation);
  void visit_shift(const Node& shift, const Situation& situation);
  void visit_call(const Node& call, const Situation& situation);
  void start_programs();
  void note_program(const Node& place, const Node* program, const Situation& situation);
  void run_as_program(const Code& code, Possibilities owner);

  const Model& model_;
  const Modular& modular_;
  Channels channels_;
  Calls calls_;
  IdVector<RoutineId, std::set<Channel>> needs_;
  /// Empty until the routine is reached.
  IdVector<RoutineId, Situation> entries_;
  std::set<RoutineId> unvisited_;
  /// The variables that are bound to new elements, which no `fetch` made.
  Variables fresh_;
  std::map<NameId, Possibilities> owners_;
  std::map<FunctionId, Situation> blocks_;
};

}  // namespace asmc::services
