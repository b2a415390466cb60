// Picks where the updates of one Commit wait.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lowering/analysis/effects.h"

namespace asmc::loops::planner {

inline constexpr const char* kSeveralAgents = "several agents may use one location in a step";

struct UpdateSite {
  Node* update;
  /// As in its plan.
  std::uint32_t earlier_updates;
  /// Those around it within the Commit, from the outermost.
  std::vector<const Node*> loops;
  /// No two rounds of these update one location.
  bool is_distinct;
  /// See `value_by_location`.
  std::optional<Node> value;
};

/// Those of one function in one Commit. They all go the same way, so every clash is still seen.
struct FunctionUpdates {
  std::vector<UpdateSite> sites;
  Route route = Route::Log;
  /// Two of them, of which one is in a loop, may be of one location.
  bool may_meet_in_loop = false;
  /// Why they must be logged, if they must, and where that shows.
  const char* obstacle = nullptr;
  SiteId obstacle_site;
};

struct Routes {
  std::map<FunctionId, FunctionUpdates> functions;
  /// Something may be put in the log, if only to report a fault.
  bool uses_log = false;
};

/// What stands around a Commit.
struct Setting {
  const FunctionSet& contested_by_agents;
  const FunctionSet& isolated;
  /// It may run again before it has ended.
  bool is_reentrant;
};

/// It changes nothing.
Routes choose_routes(Node& commit, const Setting& setting, const Program& program,
                     const EffectAnalysis& effects);

}  // namespace asmc::loops::planner
