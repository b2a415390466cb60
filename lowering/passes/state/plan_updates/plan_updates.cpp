// Picks, for each update, where it waits until its Commit:
//
//   a few updates outside loops                  ->  registers, compared with each other if need be
//   the only update, which changes a collection  ->  a change, made in place
//   updates of distinct locations in loops       ->  a typed batch
//   the same, over much of a fixed array         ->  a second buffer
//   updates in loops that may meet, not boxed    ->  a typed batch, checked unless they agree
//   any other                                    ->  the log
//
// and how its write is undone:
//
//   a Seq will turn it back into an update       ->  a record that names the last writer
//   the step cannot fail any more                ->  a record only if someone is watching
//   an earlier write has surely made a record    ->  nothing
//   of an unboxed array, among several agents    ->  an entry in the journal
//   any other                                    ->  a record, if it is the first in its scope
//
// First it finds the functions that nothing depends on, whose writes need report no change.

#include <algorithm>
#include <utility>

#include "lowering/analysis/isolation.h"
#include "lowering/analysis/ownership.h"
#include "lowering/passes/passes.h"
#include "lowering/passes/state/plan_updates/changes.h"
#include "lowering/passes/state/plan_updates/routes.h"

namespace asmc::loops {
namespace planner {
namespace {

void find_followed_functions(Program& program) {
  for (const FunctionId id : program.storage.ids()) {
    program.storage[id].is_followed =
        program.is_scheduling(id) || id.index < program.thresholds.functions_always_followed;
  }
  for (const ViewId view : program.used_views()) {
    for (const ViewSource& source : program.views.all[view].sources) {
      program.storage[source.function].is_followed = true;
    }
  }
  for (const Routine& routine : program.routines) {
    walk(routine.body, [&](const Node& node) {
      if (node.kind == Kind::Members) program.storage[node.function].is_followed = true;
    });
  }
}

bool may_leave(const Node& node) {
  return node.kind == Kind::Leave || node.is_tolerant() ||
         std::ranges::any_of(node.children, may_leave);
}

/// Whether each child runs whenever the node does, and in the same scope.
bool runs_all_children(const Node& node) {
  return node.kind == Kind::Par || node.kind == Kind::Let ||
         (is_in_place_seq(node) && !may_leave(node));
}

bool is_field_in_register(const Node& node) {
  return node.kind == Kind::Update && plan_of<UpdatePlan>(node).route == Route::Register &&
         node.arguments().empty();
}

void add_sure_records(const Node& rule, FunctionSet& recorded) {
  if (is_field_in_register(rule)) recorded.insert(rule.function);
  if (rule.kind != Kind::Par && rule.kind != Kind::Let) return;
  for (const Node& child : rule.children) add_sure_records(child, recorded);
}

class Planner {
 public:
  explicit Planner(Program& program)
      : program_(program),
        effects_(program),
        isolation_(program, effects_),
        contested_(find_contested_by_agents(program, effects_)),
        has_one_mover_(program.has_one_mover()) {}

  void run() {
    const bool may_be_final = has_one_mover_ && program_.declarations.scenarios.empty();
    for (const RoutineId id : program_.routines.ids()) {
      const Setting setting{contested_, isolation_.around(id), effects_.order().on_cycle[id.index]};
      FunctionSet recorded;
      visit(program_.routines[id].body, setting, may_be_final && id == program_.step, recorded);
    }
    for (const FunctionId function : contested_.members())
      program_.storage[function].logged_because.emplace(kSeveralAgents, kNoSite);
  }

 private:
  /// `recorded` has the fields that are sure to have an undo record in the innermost scope, and
  /// gets those that have one whenever the node has run.
  void visit(Node& node, const Setting& setting, bool is_last, FunctionSet& recorded) {
    const std::optional<FunctionSet> isolated = isolation_.within(node, setting.isolated);
    const Setting inner{contested_, isolated ? *isolated : setting.isolated, setting.is_reentrant};
    const bool runs_all = runs_all_children(node);
    for (Node& child : node.children) {
      FunctionSet own = runs_all || node.opens_scope() ? FunctionSet() : recorded;
      visit(child, inner, is_last && ends_with(node, child), runs_all ? recorded : own);
    }
    if (node.kind == Kind::Update) {
      node.plan =
          UpdatePlan{.inside = program_.storage[node.function].has_inside(node.arguments())};
    } else if (node.kind == Kind::Commit && node.opens_scope()) {
      plan_commit(node, setting, false, {});
    } else if (node.kind == Kind::Commit) {
      plan_commit(node, setting, is_last, recorded);
      if (!may_leave(node)) add_sure_records(node.children[0], recorded);
    }
  }

  void plan_commit(Node& commit, const Setting& setting, bool is_last,
                   const FunctionSet& recorded) {
    const Routes routes = choose_routes(commit, setting, program_, effects_);
    commit.plan = CommitPlan{.uses_log = routes.uses_log && commit.commit != CommitKind::OfAgent,
                             .is_last = is_last};
    for (const auto& [function, updates] : routes.functions) {
      if (updates.route == Route::Log) {
        program_.storage[function].logged_because.emplace(updates.obstacle, updates.obstacle_site);
        continue;
      }
      const Undo undo = setting.isolated.contains(function) ? Undo::Isolated
                        : is_last                           ? last_undo()
                        : recorded.contains(function)       ? Undo::Made
                        : suits_journal(function)           ? Undo::Journaled
                                                            : Undo::First;
      for (const UpdateSite& site : updates.sites) {
        Node& update = *site.update;
        update.plan = UpdatePlan{.inside = plan_of<UpdatePlan>(update).inside,
                                 .route = updates.route,
                                 .undo = undo,
                                 .earlier_updates = site.earlier_updates};
        if (updates.route == Route::Change) spell_as_change(update, program_, effects_);
      }
    }
  }

  Undo last_undo() const {
    return program_.declarations.invariants.empty() ? Undo::IfWatched : Undo::IfChecked;
  }

  bool suits_journal(FunctionId function) const {
    return !has_one_mover_ && program_.storage[function].is_unboxed_array();
  }

  Program& program_;
  EffectAnalysis effects_;
  IsolationAnalysis isolation_;
  FunctionSet contested_;
  bool has_one_mover_;
};

}  // namespace
}  // namespace planner

void plan_updates(Program& program) {
  planner::find_followed_functions(program);
  planner::Planner(program).run();
}

}  // namespace asmc::loops
