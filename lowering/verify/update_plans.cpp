// Checks that no plan of an Update, a Commit or a Seq can hide a clash, show a write too early, or
// lose what undoes it.

#include <algorithm>
#include <map>
#include <vector>

#include "lowering/analysis/agreement.h"
#include "lowering/analysis/distinct_locations.h"
#include "lowering/analysis/field_copies.h"
#include "lowering/verify/checks.h"

namespace asmc::loops::verify {
namespace {

bool is_partial(const Node& update) {
  return update.update == UpdateKind::Add || update.update == UpdateKind::Remove;
}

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
  UpdateSetChecker(const Subject& subject, const Node& commit)
      : subject_(subject), commit_(commit) {}

  void check() {
    Progress progress;
    visit(commit_.children[0], progress);
    const auto is_unlogged = [](const auto& taken) { return taken.second != Route::Log; };
    require(!commit_.is_tolerant() || !plan_of<CommitPlan>(commit_).uses_log ||
                std::ranges::none_of(routes_, is_unlogged),
            "an update is written beside a clash that may be dropped");
  }

 private:
  void take_route(FunctionId function, Route route) {
    require(routes_.try_emplace(function, route).first->second == route,
            "the updates of a function take two routes, and may clash unseen");
    if (route == Route::Log) use_log();
  }

  void use_log() const {
    require(plan_of<CommitPlan>(commit_).uses_log || commit_.commit == CommitKind::OfAgent,
            "a commit overlooks the log");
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

  bool agrees_so_far() {
    const std::optional<Node> value = value_by_location(path_, subject_.program);
    std::optional<Node>& common = values_.try_emplace(path_.back()->function, value).first->second;
    if (!value || !common || !same_term(*value, *common)) common.reset();
    return common.has_value();
  }

  bool is_apart_so_far(const Node& update) {
    std::vector<const Node*>& others = batched_[update.function];
    const bool is_apart = std::ranges::all_of(others, [&](const Node* other) {
      return plan_of<UpdatePlan>(*other).earlier_updates ==
                 plan_of<UpdatePlan>(update).earlier_updates ||
             lie_apart(update, *other);
    });
    others.push_back(&update);
    return is_apart;
  }

  void check_update(const Node& update, Progress& progress) {
    const UpdatePlan& plan = plan_of<UpdatePlan>(update);
    const std::uint32_t earlier = progress.updates[update.function]++;
    take_route(update.function, plan.route);
    if (plan.route == Route::Log) return;
    require(!may_be_dropped(update.function), "an unlogged update may be dropped");
    require(plan.earlier_updates == earlier, "an update miscounts those before it");
    const bool has_general_operations = (subject_.holding & kGeneralOperations) != 0;
    const bool agrees = plan.route == Route::Batch && (!has_general_operations || agrees_so_far());
    const bool is_apart = (plan.route == Route::Batch || plan.route == Route::SecondBuffer) &&
                          (!has_general_operations || is_apart_so_far(update));
    if ((earlier != 0 && !agrees && !is_apart) || is_partial(update)) use_log();
    require((plan.undo != Undo::IfWatched && plan.undo != Undo::IfChecked) ||
                plan_of<CommitPlan>(commit_).is_last,
            "a write that may be undone is final");
    if (plan.route == Route::CheckedBatch) return use_log();
    if (agrees) return;
    require(plan.route == Route::Register || earlier == 0 || is_apart,
            "only registers are compared");
    if (plan.route == Route::Register || plan.route == Route::Change) {
      require(!is_in_loop(), "the rounds of a loop share a register");
    } else if (has_general_operations) {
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
  const Node& commit_;
  std::vector<const Node*> path_;
  std::map<FunctionId, Route> routes_;
  std::map<FunctionId, std::vector<const Node*>> batched_;
  /// For a batch: what all its updates assign, if they agree.
  std::map<FunctionId, std::optional<Node>> values_;
};

/// What stands around a node in its routine.
struct Context {
  bool is_in_step = false;
  bool is_in_commit = false;
  /// Nothing follows it in the step.
  bool is_last = false;
  /// A Local, a Try or a Trial may drop its clash.
  bool is_sheltered = false;
};

Context context_of(const Node& child, const Node& node, Context around) {
  around.is_last &= ends_with(node, child);
  around.is_sheltered |=
      &child == node.children.data() &&
      (node.kind == Kind::Local || node.kind == Kind::Try || node.kind == Kind::Trial);
  if (node.kind == Kind::Commit) around.is_in_commit = true;
  if (node.kind == Kind::Seq || node.kind == Kind::Trial) around.is_in_commit = false;
  return around;
}

bool suits_its_kind(Route route, const Node& update) {
  if (update.update == UpdateKind::Assign) return true;
  if (route == Route::Log) return update.update <= UpdateKind::Weak;
  return route == Route::Change && update.update != UpdateKind::Weak;
}

void check_update(const Node& update, const Storage& storage, Context around) {
  const UpdatePlan& plan = plan_of<UpdatePlan>(update);
  require(!plan.inside || storage.has_inside(update.arguments()),
          "an update may be outside its array");
  require(plan.route == Route::Log || around.is_in_commit, "an unlogged update has no commit");
  require(suits_its_kind(plan.route, update), "an update takes a route that is not for its kind");
  require(plan.route != Route::Change || storage.encoding == Encoding::Boxed,
          "a change finds no collection in its cell");
  require(plan.route != Route::SecondBuffer || (storage.is_unboxed_array() && plan.inside),
          "a second buffer may lack a location");
  require(plan.route != Route::CheckedBatch || storage.is_unboxed_table(),
          "a batch of fields or of boxed cells is not checked");
  require(plan.undo != Undo::Journaled || storage.is_unboxed_array(),
          "the journal takes only unboxed arrays");
  require(plan.undo != Undo::Made || update.arguments().empty(),
          "only a field is known to have an undo record");
}

void check_isolation(const Node& node, const FunctionSet& isolated) {
  if (node.kind != Kind::Update || !isolated.contains(node.function)) return;
  const UpdatePlan& plan = plan_of<UpdatePlan>(node);
  require(plan.route == Route::Log || plan.undo == Undo::Isolated,
          "a write that a seq isolates does not say who made it");
  require(plan.route == Route::Log || !is_partial(node),
          "a partial update that a seq isolates becomes total");
}

void check_commit(const Subject& subject, const Node& commit, Context around) {
  require(commit.is_tolerant() || !around.is_sheltered || (subject.holding & kTolerance) == 0,
          "a commit fails on a clash that may be dropped");
  require(commit.commit != CommitKind::OfAgent || around.is_in_step,
          "a commit within a move leaves the log");
  require(!plan_of<CommitPlan>(commit).is_last || around.is_last,
          "a commit that may be undone is final");
  UpdateSetChecker(subject, commit).check();
}

void check_copies_in_seq(const Subject& subject, const Node& seq) {
  for (const FunctionId field : plan_of<SeqPlan>(seq).isolated) {
    require(seq_can_copy(seq, field, subject.program, subject.effects),
            "a field is used behind the back of its copy");
  }
}

void check_functions(const Subject& subject) {
  const Program& program = subject.program;
  const FunctionSet copyable = fields_that_step_can_copy(program, subject.effects);
  for (const FunctionId id : program.storage.ids()) {
    require(!program.storage[id].is_copied_by_step || copyable.contains(id),
            "a field is written behind the back of its copy");
    require(!program.is_scheduling(id) || program.storage[id].is_followed,
            "the scheduler does not hear of a change");
  }
}

void check_below(const Subject& subject, const Node& node, Context around) {
  if (node.kind == Kind::Update) check_update(node, subject.program.storage[node.function], around);
  if (node.kind == Kind::Commit) check_commit(subject, node, around);
  if (node.kind == Kind::Seq && plan_of<SeqPlan>(node).writes == SeqWrites::Copied)
    check_copies_in_seq(subject, node);
  require(node.kind != Kind::Members || subject.program.storage[node.function].is_followed,
          "a universe's set of members does not hear of a change");
  for (const Node& child : node.children)
    check_below(subject, child, context_of(child, node, around));
}

}  // namespace

void check_update_plans(const Subject& subject, RoutineId id) {
  const bool is_step = id == subject.program.step;
  const Node& body = subject.program.routines[id].body;
  check_below(subject, body, {.is_in_step = is_step, .is_last = is_step});
  subject.isolation.walk(body, subject.isolation.around(id), check_isolation);
  if (is_step) check_functions(subject);
}

}  // namespace asmc::loops::verify
