#include "lowering/passes/state/plan_updates/routes.h"

#include <algorithm>
#include <utility>

#include "lowering/analysis/distinct_locations.h"
#include "lowering/passes/state/plan_updates/changes.h"

namespace asmc::loops::planner {
namespace {

/// For each function, the most update sites that may have been passed.
using Counts = std::map<FunctionId, std::uint32_t>;
using Sites = std::vector<UpdateSite>;

bool is_in_loop(const UpdateSite& site) { return !site.loops.empty(); }
bool is_partial(const UpdateSite& site) { return site.update->update != UpdateKind::Assign; }

bool share_a_loop_but_differ(const UpdateSite& one, const UpdateSite& other) {
  if (!is_in_loop(one) || !is_in_loop(other) || one.loops.front() != other.loops.front())
    return false;
  return one.loops != other.loops ||
         !std::ranges::equal(one.update->arguments(), other.update->arguments(), same_term);
}

class Router {
 public:
  Router(Node& commit, const Setting& setting, const Program& program,
         const EffectAnalysis& effects)
      : commit_(commit), setting_(setting), program_(program), effects_(effects) {}

  Routes run() {
    Counts counts;
    collect(commit_.children[0], counts);
    std::size_t in_registers = 0;
    for (auto& [function, updates] : routes_.functions) {
      find_obstacle(function, updates.sites, counts[function]);
      if (updates.obstacle == nullptr && !is_in_loop(updates.sites.front()) &&
          ++in_registers > program_.thresholds.most_functions_in_registers) {
        obstruct(function, "too many functions may be updated beside it",
                 updates.sites.front().update->site);
      }
      routes_.uses_log |= updates.obstacle != nullptr || updates.may_meet_in_loop ||
                          counts[function] > 1 || std::ranges::any_of(updates.sites, is_partial);
    }
    for (auto& [function, updates] : routes_.functions) {
      if (routes_.uses_log && commit_.is_tolerant())
        obstruct(function, "a local, try or return may drop a clash beside it", commit_.site);
      if (updates.obstacle == nullptr)
        updates.route = updates.may_meet_in_loop
                            ? Route::CheckedBatch
                            : route_of(function, updates.sites, counts[function]);
    }
    return std::move(routes_);
  }

 private:
  void obstruct(FunctionId function, const char* obstacle, SiteId site) {
    FunctionUpdates& updates = routes_.functions[function];
    if (updates.obstacle != nullptr) return;
    updates.obstacle = obstacle;
    updates.obstacle_site = site;
  }

  void note_meeting(FunctionId function, const char* obstacle, SiteId site) {
    routes_.functions[function].may_meet_in_loop = true;
    if (!program_.storage[function].is_unboxed_table()) obstruct(function, obstacle, site);
  }

  void obstruct_all(const Node& node, const char* obstacle) {
    for (const FunctionId function : effects_.of(node).writes.members())
      obstruct(function, obstacle, node.site);
  }

  void collect_update(Node& update, Counts& counts) {
    UpdateSite site{
        &update, counts[update.function]++, {}, updates_distinct_locations(path_, program_)};
    std::ranges::copy_if(path_, std::back_inserter(site.loops), &Node::is_loop);
    routes_.functions[update.function].sites.push_back(std::move(site));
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
        // A tolerant Seq leaves its clash in the log.
        routes_.uses_log |= commit_.is_tolerant();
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

  void find_obstacle(FunctionId function, const Sites& sites, std::uint32_t count) {
    if (commit_.commit == CommitKind::OfAgent && setting_.contested_by_agents.contains(function))
      obstruct(function, kSeveralAgents, kNoSite);
    const bool has_loops = std::ranges::any_of(sites, is_in_loop);
    // An isolated one is yielded again as partial, which only the log provides for.
    const bool meets_no_other = !has_loops && count == 1 && !setting_.isolated.contains(function) &&
                                program_.storage[function].encoding == Encoding::Boxed;
    // The sites of one loop are neighbours.
    const UpdateSite* previous = nullptr;
    for (const UpdateSite& site : sites) {
      const SiteId where = site.update->site;
      if (is_partial(site) && (!meets_no_other || site.update->update == UpdateKind::Weak))
        obstruct(function, "partial updates are merged in the log", where);
      if (!site.is_distinct || (previous != nullptr && share_a_loop_but_differ(*previous, site)))
        note_meeting(function, "two rounds of a loop may update one location", where);
      if (has_loops && count > 1)
        note_meeting(function, "a loop and another rule may update one location", where);
      if (!has_loops && !site.update->arguments().empty() &&
          count > program_.thresholds.most_registers)
        obstruct(function, "many of its updates may clash", where);
      previous = &site;
    }
  }

  Route route_of(FunctionId function, const Sites& sites, std::uint32_t count) const {
    const Storage& storage = program_.storage[function];
    if (std::ranges::any_of(sites, is_in_loop))
      return suits_second_buffer(storage, sites) ? Route::SecondBuffer : Route::Batch;
    const auto is_change = [&](const UpdateSite& site) {
      return is_partial(site) || changes_its_location(*site.update, program_, effects_);
    };
    return storage.encoding == Encoding::Boxed && count == 1 &&
                   std::ranges::any_of(sites, is_change)
               ? Route::Change
               : Route::Register;
  }

  // It knows one site only, which a clash with an outer rule would have to name.
  bool suits_second_buffer(const Storage& storage, const Sites& sites) const {
    if (sites.size() != 1 || setting_.is_reentrant || storage.encoding == Encoding::Boxed ||
        !storage.has_inside(sites[0].update->arguments())) {
      return false;
    }
    double rounds = 1;
    for (const Node* loop : sites[0].loops)
      rounds *= loop->kind == Kind::Count ? loop->children[0].shape.bounds.low : 0;
    const auto size = static_cast<double>(storage.fixed_size());
    return size >= static_cast<double>(program_.thresholds.smallest_second_buffer) &&
           rounds * static_cast<double>(program_.thresholds.sparsest_second_buffer) >= size;
  }

  Node& commit_;
  const Setting& setting_;
  const Program& program_;
  const EffectAnalysis& effects_;
  std::vector<const Node*> path_;
  Routes routes_;
};

}  // namespace

Routes choose_routes(Node& commit, const Setting& setting, const Program& program,
                     const EffectAnalysis& effects) {
  return Router(commit, setting, program, effects).run();
}

}  // namespace asmc::loops::planner
