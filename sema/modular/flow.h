// Finds the situations in which each routine can run, and the channels that it depends on.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "sema/modular/calls.h"
#include "sema/modular/situation.h"

namespace asmc::sema::modular {

class Flow {
 public:
  explicit Flow(Context& context);

  const Channels& channels() const { return channels_; }
  /// Plain for a routine that nothing reaches.
  Situation on_entry(RoutineId routine) const;
  /// Whether some target of `call` asks at run time what the channel holds.
  bool hands_down(const Node& call, Channel channel) const;
  bool extends_path(const Node& call) const;

  /// Whose locations of a name are used.
  Possibilities owners_of(const Symbol& symbol) const;
  /// What a channel may hold where a do-block's function is used.
  Possibilities at_block(FunctionId function, Channel channel) const;

 private:
  void find_needs();
  void need(RoutineId routine, Channel channel);

  void reach(RoutineId routine, const Situation& situation);
  void visit(const Node& node, const Situation& situation);
  void visit_shift(const Node& marker, const Situation& situation);
  void visit_call(const Node& call, const Situation& situation);
  void start_programs();
  void note_program(const Node& place, const Node* program, const Situation& situation);
  void run_as_program(const Code& code, Possibilities owner);

  Context& context_;
  const Model& model_;
  const Plan& plan_;
  Channels channels_;
  Calls calls_;
  IdVector<RoutineId, std::set<Channel>> needs_;
  /// Empty until the routine is reached.
  IdVector<RoutineId, Situation> entries_;
  std::set<RoutineId> unvisited_;
  /// The variables that are bound to new elements, which no `fetch` made.
  Variables fresh_;
  std::map<const Symbol*, Possibilities> owners_;
  std::map<FunctionId, Situation> blocks_;
};

}  // namespace asmc::sema::modular
