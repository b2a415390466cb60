// Takes updates out of the log, function by function within each Commit:
//
//   a few updates outside loops                  ->  registers, compared with each other if need be
//   updates of distinct locations in loops       ->  a typed batch
//   the same, over much of a fixed array         ->  a second buffer
//
// All the updates of one function in one Commit go the same way, so every clash is still seen.

#include <algorithm>
#include <map>
#include <utility>

#include "lowering/analysis/distinct_locations.h"
#include "lowering/analysis/effects.h"
#include "lowering/analysis/ownership.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

constexpr const char* kSeveralAgents = "several agents may use one location in a step";

struct UpdateSite {
  Node* update;
  std::vector<const Node*> loops;
  bool is_distinct;
};

struct FunctionUpdates {
  std::vector<UpdateSite> sites;
  /// Why they must be logged, if they must, and where that shows.
  const char* obstacle = nullptr;
  SiteId obstacle_site;
};

/// For each function, the most update sites that may have been passed.
using Counts = std::map<FunctionId, std::uint32_t>;

bool share_a_loop_but_differ(const UpdateSite& one, const UpdateSite& other) {
  if (one.loops.empty() || other.loops.empty() || one.loops.front() != other.loops.front())
    return false;
  return one.loops != other.loops ||
         !std::ranges::equal(one.update->arguments(), other.update->arguments(), same_term);
}

class CommitRouter {
 public:
  CommitRouter(Program& program, const EffectAnalysis& effects, bool is_reentrant)
      : program_(program), effects_(effects), is_reentrant_(is_reentrant) {}

  void route(Node& commit, const FunctionSet& contested_by_agents) {
    CommitPlan& plan = revise<CommitPlan>(commit);
    Counts counts;
    collect(commit.children[0], counts);
    // A tolerant Seq leaves its clash in the log.
    bool uses_log = has_sequence_ && plan.tolerant;
    std::size_t held = 0;
    for (auto& [function, updates] : functions_) {
      if (plan.leaves_log && contested_by_agents.contains(function))
        obstruct(function, kSeveralAgents, kNoSite);
      find_obstacle(function, updates, counts[function]);
      if (updates.obstacle == nullptr && updates.sites.front().loops.empty() &&
          ++held > program_.thresholds.most_functions_in_registers) {
        obstruct(function, "too many functions may be updated beside it",
                 updates.sites.front().update->site);
      }
      uses_log = uses_log || updates.obstacle != nullptr || counts[function] > 1;
    }
    plan.uses_log = uses_log && !plan.leaves_log;
    for (auto& [function, updates] : functions_) {
      if (uses_log && plan.tolerant)
        obstruct(function, "a local, try or return may drop a clash beside it", commit.site);
      if (updates.obstacle != nullptr) {
        program_.storage[function].logged_because.emplace(updates.obstacle, updates.obstacle_site);
        continue;
      }
      const Route route = route_of(function, updates.sites);
      for (const UpdateSite& site : updates.sites) revise<UpdatePlan>(*site.update).route = route;
    }
  }

 private:
  bool is_universe(FunctionId function) const {
    return program_.function(function).role == sema::Role::Universe;
  }

  void obstruct(FunctionId function, const char* obstacle, SiteId site) {
    FunctionUpdates& updates = functions_[function];
    if (updates.obstacle != nullptr) return;
    updates.obstacle = obstacle;
    updates.obstacle_site = site;
  }

  void obstruct_all(const Node& node, const char* obstacle) {
    for (const FunctionId function : effects_.of(node).writes.members())
      obstruct(function, obstacle, node.site);
  }

  void collect_update(Node& update, Counts& counts) {
    if (update.update != UpdateKind::Assign)
      obstruct(update.function, "partial updates are merged in the log", update.site);
    revise<UpdatePlan>(update).earlier_updates = counts[update.function]++;
    UpdateSite site{&update, {}, updates_distinct_locations(path_, program_)};
    std::ranges::copy_if(path_, std::back_inserter(site.loops), &Node::is_loop);
    functions_[update.function].sites.push_back(std::move(site));
  }

  void collect(Node& node, Counts& counts) {
    path_.push_back(&node);
    switch (node.kind) {
      case Kind::Update:
        collect_update(node, counts);
        break;
      case Kind::Trial:
        break;
      case Kind::Call:
        obstruct_all(node, "it is updated in a rule that is recursive or too large to inline");
        break;
      case Kind::Try:
        obstruct_all(node, "a try may drop its updates");
        break;
      case Kind::Seq:
        if (!is_in_place_seq(node))
          obstruct_all(node, "a seq updates it in parallel with a rule that could tell");
        has_sequence_ = true;
        break;
      case Kind::If: {
        Counts otherwise = counts;
        collect(node.children[1], counts);
        collect(node.children[2], otherwise);
        for (const auto& [function, count] : otherwise)
          counts[function] = std::max(counts[function], count);
        break;
      }
      case Kind::Local:
        obstruct(node.function, "it is local", node.site);
        [[fallthrough]];
      default:
        for (Node& child : node.children) collect(child, counts);
    }
    path_.pop_back();
  }

  void find_obstacle(FunctionId function, const FunctionUpdates& updates, std::uint32_t count) {
    const bool has_loops = std::ranges::any_of(
        updates.sites, [](const UpdateSite& site) { return !site.loops.empty(); });
    for (const UpdateSite& site : updates.sites) {
      const SiteId where = site.update->site;
      if (program_.is_followed_by_runtime(function))
        obstruct(function, "the runtime follows its updates", where);
      if (is_universe(function) &&
          program_.storage[function].values.without(kinds::kUndef).kinds != kinds::kBool) {
        obstruct(function, "it is a universe that holds more than true and false", where);
      }
      if (!site.is_distinct || std::ranges::any_of(updates.sites, [&](const UpdateSite& other) {
            return share_a_loop_but_differ(site, other);
          })) {
        obstruct(function, "two rounds of a loop may update one location", where);
      }
      if (has_loops && count > 1)
        obstruct(function, "a loop and another rule may update one location", where);
      if (!site.update->arguments().empty() && count > program_.thresholds.most_registers)
        obstruct(function, "many of its updates may clash", where);
    }
  }

  Route route_of(FunctionId function, const std::vector<UpdateSite>& sites) const {
    if (std::ranges::all_of(sites, [](const UpdateSite& site) { return site.loops.empty(); }))
      return Route::Register;
    const Storage& storage = program_.storage[function];
    double rounds = 1;
    for (const Node* loop : sites.front().loops)
      rounds *= loop->kind == Kind::Count ? loop->children[0].shape.bounds.low : 0;
    // A second buffer knows one site only, which a clash with an outer rule would have to name.
    const bool is_one_site = sites.size() == 1;
    const bool is_worth_it =
        storage.fixed_size() >=
            static_cast<std::int64_t>(program_.thresholds.smallest_second_buffer) &&
        rounds * static_cast<double>(program_.thresholds.sparsest_second_buffer) >=
            static_cast<double>(storage.fixed_size());
    return is_one_site && is_worth_it && storage.has_inside(sites.front().update->arguments()) &&
                   storage.encoding != Encoding::Boxed && !is_reentrant_ && !is_universe(function)
               ? Route::Shadow
               : Route::Batch;
  }

  Program& program_;
  const EffectAnalysis& effects_;
  bool is_reentrant_;
  bool has_sequence_ = false;
  std::vector<const Node*> path_;
  std::map<FunctionId, FunctionUpdates> functions_;
};

}  // namespace

void route_updates(Program& program) {
  const EffectAnalysis effects(program);
  const FunctionSet contested = find_contested_by_agents(program, effects);
  for (const RoutineId id : program.routines.ids()) {
    walk(program.routines[id].body, [&](Node& node) {
      if (node.kind == Kind::Update)
        revise<UpdatePlan>(node).inside =
            program.storage[node.function].has_inside(node.arguments());
      if (node.kind == Kind::Commit)
        CommitRouter(program, effects, effects.order().on_cycle[id.index]).route(node, contested);
    });
  }
  for (const FunctionId function : contested.members()) {
    program.storage[function].logged_because.emplace(kSeveralAgents, kNoSite);
  }
}

}  // namespace asmc::loops
