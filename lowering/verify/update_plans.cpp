// Checks that no plan of an Update, a Commit or a Seq can hide a clash, show a write too early, or
// lose what undoes it.

#include <algorithm>
#include <map>
#include <vector>

#include "lowering/analysis/distinct_locations.h"
#include "lowering/verify/checks.h"

namespace asmc::loops::verify {
namespace {

/// What the rule of a Commit has done on the way to a node.
struct Progress {
  /// The most updates of each function.
  std::map<FunctionId, std::uint32_t> updates;
  FunctionSet written_in_place;

  void include(const Progress& other) {
    for (const auto& [function, count] : other.updates)
      updates[function] = std::max(updates[function], count);
    written_in_place.insert_all(other.written_in_place);
  }
};

/// Follows the rule of one Commit, down to the Seqs and Trials in it.
class UpdateSetChecker {
 public:
  UpdateSetChecker(const Subject& subject, const CommitPlan& commit)
      : subject_(subject), commit_(commit) {}

  void check(const Node& rule) {
    Progress progress;
    visit(rule, progress);
  }

 private:
  void take_route(FunctionId function, Route route) {
    require(routes_.try_emplace(function, route).first->second == route,
            "the updates of a function take two routes, and may clash unseen");
    if (route == Route::Log) use_log();
  }

  void use_log() const {
    require(commit_.uses_log || commit_.leaves_log, "a commit overlooks the log");
  }

  void log_writes_of(const Node& node) {
    for (const FunctionId function : subject_.effects.of(node).writes.members())
      take_route(function, Route::Log);
  }

  bool may_be_dropped(FunctionId function) const {
    return std::ranges::any_of(path_, [&](const Node* node) {
      return node->kind == Kind::Try || (node->kind == Kind::Local && node->function == function);
    });
  }

  bool is_in_loop() const { return std::ranges::any_of(path_, &Node::is_loop); }

  void check_update(const Node& update, Progress& progress) {
    const UpdatePlan& plan = plan_of<UpdatePlan>(update);
    const std::uint32_t earlier = progress.updates[update.function]++;
    take_route(update.function, plan.route);
    if (plan.route == Route::Log) return;
    require(!may_be_dropped(update.function), "an unlogged update may be dropped");
    require(plan.earlier_updates == earlier, "an update miscounts those before it");
    if (earlier != 0) use_log();
    require(plan.record == Record::AsCommitSays || commit_.undo == Undo::First,
            "a write does not record what its commit needs");
    require(plan.route == Route::Register || earlier == 0, "only registers are compared");
    if (plan.route == Route::Register || plan.route == Route::Change) {
      require(!is_in_loop(), "the rounds of a loop share a register");
    } else if ((subject_.holding & kGeneralOperations) != 0) {
      require(updates_distinct_locations(path_, subject_.program),
              "two rounds may update one location unseen");
    }
  }

  void check_sequence(const Node& seq, Progress& progress) {
    if (!is_in_place_seq(seq)) return log_writes_of(seq);
    for (const FunctionId function : subject_.effects.of(seq).writes.members()) {
      require(!is_in_loop() && !may_be_dropped(function) && !progress.updates.contains(function) &&
                  !progress.written_in_place.contains(function),
              "a seq writes in place what may clash or be dropped");
      progress.written_in_place.insert(function);
    }
  }

  void visit(const Node& node, Progress& progress) {
    if (node.kind == Kind::Trial) return;
    if (node.kind == Kind::Seq) return check_sequence(node, progress);
    require(!node.function.valid() || node.kind == Kind::Local ||
                !progress.written_in_place.contains(node.function),
            "a parallel rule sees what a seq has written in place");
    path_.push_back(&node);
    if (node.kind == Kind::If) {
      visit(node.children[0], progress);
      Progress otherwise = progress;
      visit(node.children[1], progress);
      visit(node.children[2], otherwise);
      progress.include(otherwise);
    } else {
      for (const Node& child : node.children) visit(child, progress);
    }
    if (node.kind == Kind::Update) check_update(node, progress);
    if (node.kind == Kind::Call) {
      require(!subject_.effects.of(node.routine).reads.intersects(progress.written_in_place),
              "a parallel call sees what a seq has written in place");
      log_writes_of(node);
    }
    path_.pop_back();
  }

  const Subject& subject_;
  const CommitPlan& commit_;
  std::vector<const Node*> path_;
  std::map<FunctionId, Route> routes_;
};

/// What stands around a node in its routine.
struct Context {
  bool is_in_step = false;
  bool is_in_commit = false;
  /// Nothing follows it in the step.
  bool is_last = false;
  /// A Local, a Try or a Trial may drop its clash.
  bool is_sheltered = false;
  /// A Seq will turn its writes back into updates.
  bool is_isolated = false;
};

Context context_of(const Node& child, const Node& node, Context around) {
  const bool is_first = &child == node.children.data();
  const bool is_transparent = node.kind == Kind::Par || node.kind == Kind::Let ||
                              node.kind == Kind::Profile || node.kind == Kind::Seq;
  around.is_last &=
      node.kind == Kind::If ? !is_first : is_transparent && &child == &node.children.back();
  around.is_sheltered |=
      is_first && (node.kind == Kind::Local || node.kind == Kind::Try || node.kind == Kind::Trial);
  if (node.kind == Kind::Commit) around.is_in_commit = true;
  if (node.kind == Kind::Seq || node.kind == Kind::Trial) around.is_in_commit = false;
  if (node.kind == Kind::Trial) around.is_isolated = false;
  if (const auto* seq = std::get_if<SeqPlan>(&node.plan))
    around.is_isolated |= seq->writes == SeqWrites::Isolated;
  return around;
}

void check_update(const Node& update, const Storage& storage, Context around) {
  const UpdatePlan& plan = plan_of<UpdatePlan>(update);
  const bool is_array = !storage.axes.empty() && storage.encoding != Encoding::Boxed;
  require(!plan.inside || storage.has_inside(update.arguments()),
          "an update may be outside its array");
  require(plan.route == Route::Log || around.is_in_commit, "an unlogged update has no commit");
  require(plan.route == Route::Log
              ? update.update <= UpdateKind::Weak
              : (update.update == UpdateKind::Assign) != (plan.route == Route::Change),
          "an update takes a route that is not for its kind");
  require(plan.route != Route::Shadow || (is_array && plan.inside),
          "a second buffer may lack a location");
  require(plan.record != Record::Journaled || is_array, "the journal takes only unboxed arrays");
  require(plan.record != Record::Made || update.arguments().empty(),
          "only a field is known to have an undo record");
}

void check_commit(const CommitPlan& plan, Context around) {
  require(plan.tolerant || !around.is_sheltered, "a commit fails on a clash that may be dropped");
  require(!plan.leaves_log || around.is_in_step, "a commit within a move leaves the log");
  require(plan.undo != Undo::IfWatched || around.is_last, "a write that may be undone is final");
  require(plan.undo == Undo::Isolated || !around.is_isolated,
          "a write that a seq isolates does not say who made it");
}

void check_held_fields(const Subject& subject, const Node& seq) {
  for (const FunctionId field : plan_of<SeqPlan>(seq).isolated) {
    require(subject.program.is_plain_field(field), "a seq holds more than a field");
    walk(seq, [&](const Node& node) {
      if (node.kind != Kind::Call) return;
      const Effects& callee = subject.effects.of(node.routine);
      require(!callee.reads.contains(field) && !callee.writes.contains(field),
              "a callee uses a field that its caller holds");
    });
  }
}

void check_below(const Subject& subject, const Node& node, Context around) {
  if (node.kind == Kind::Update) check_update(node, subject.program.storage[node.function], around);
  if (const auto* commit = std::get_if<CommitPlan>(&node.plan)) check_commit(*commit, around);
  if (node.kind == Kind::Commit)
    UpdateSetChecker(subject, plan_of<CommitPlan>(node)).check(node.children[0]);
  if (node.kind == Kind::Seq && plan_of<SeqPlan>(node).writes == SeqWrites::Held)
    check_held_fields(subject, node);
  for (const Node& child : node.children)
    check_below(subject, child, context_of(child, node, around));
}

}  // namespace

void check_update_plans(const Subject& subject, RoutineId id) {
  const bool is_step = id == subject.program.step;
  check_below(subject, subject.program.routines[id].body,
              {.is_in_step = is_step, .is_last = is_step});
}

}  // namespace asmc::loops::verify
