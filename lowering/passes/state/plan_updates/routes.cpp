#include "lowering/passes/state/plan_updates/routes.h"

#include <algorithm>
#include <utility>

#include "lowering/analysis/agreement.h"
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

double sure_rounds(const UpdateSite& site) {
  double rounds = 1;
  for (const Node* loop : site.loops)
    rounds *= loop->kind == Kind::Count ? loop->children[0].shape.bounds.low : 0;
  return rounds;
}

bool all_agree(const Sites& sites) {
  return std::ranges::all_of(sites, [&](const UpdateSite& site) {
    return site.value && sites[0].value && same_term(*site.value, *sites[0].value);
  });
}

// Sites with equally many before them are in different branches.
bool keep_apart(const Sites& sites) {
  for (auto one = sites.begin(); one != sites.end(); ++one) {
    const auto is_apart = [&](const UpdateSite& other) {
      return lie_apart(*one->update, *other.update) ||
             (one->earlier_updates == other.earlier_updates &&
              !share_a_loop_but_differ(*one, other));
    };
    if (!one->is_distinct || !std::all_of(sites.begin(), one, is_apart)) return false;
  }
  return true;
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
    FunctionSet agreeing;
    for (auto& [function, updates] : routes_.functions) {
      find_obstacle(function, updates.sites, counts[function]);
      const bool agree = updates.may_meet_in_loop && all_agree(updates.sites);
      if (agree) agreeing.insert(function);
      if (updates.obstacle == nullptr && std::ranges::none_of(updates.sites, is_in_loop) &&
          ++in_registers > program_.thresholds.most_functions_in_registers) {
        obstruct(function, "too many functions may be updated beside it",
                 updates.sites.front().update->site);
      }
      const bool may_clash = std::ranges::any_of(updates.sites, is_in_loop)
                                 ? updates.may_meet_in_loop && !agree
                                 : counts[function] > 1;
      routes_.uses_log |= updates.obstacle != nullptr || may_clash ||
                          std::ranges::any_of(updates.sites, is_partial);
    }
    for (auto& [function, updates] : routes_.functions) {
      if (routes_.uses_log && commit_.is_tolerant())
        obstruct(function, "a local, try or return may drop a clash beside it", commit_.site);
      if (updates.obstacle != nullptr) continue;
      if (!updates.may_meet_in_loop) {
        updates.route = route_of(function, updates.sites, counts[function]);
      } else {
        updates.route = agreeing.contains(function) ? Route::Batch : Route::CheckedBatch;
      }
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
        &update, counts[update.function]++, {}, updates_distinct_locations(path_, program_), {}};
    if (program_.storage[update.function].is_unboxed_table())
      site.value = value_by_location(path_, program_);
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
    const bool are_apart = has_loops &&
                           sites.size() <= program_.thresholds.most_second_buffer_sites &&
                           keep_apart(sites);
    // The sites of one loop are neighbours.
    const UpdateSite* previous = nullptr;
    for (const UpdateSite& site : sites) {
      const SiteId where = site.update->site;
      if (is_partial(site) && (!meets_no_other || site.update->update == UpdateKind::Weak))
        obstruct(function, "partial updates are merged in the log", where);
      if (are_apart) continue;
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

  bool suits_second_buffer(const Storage& storage, const Sites& sites) const {
    const auto is_inside = [&](const UpdateSite& site) {
      return storage.has_inside(site.update->arguments());
    };
    if (sites.size() > program_.thresholds.most_second_buffer_sites || setting_.is_reentrant ||
        storage.encoding == Encoding::Boxed || !std::ranges::all_of(sites, is_inside)) {
      return false;
    }
    double rounds = 0;
    for (const UpdateSite& site : sites) rounds = std::max(rounds, sure_rounds(site));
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
