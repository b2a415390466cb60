// Makes a step apply its own update set, and moves each Commit down to where updates are made:
//
//   commit (if c then p else q)    ->  if c then commit p else commit q
//   commit (let x = t in p)        ->  let x = t in commit p
//   commit p                       ->  p, if p yields no update, or is a Seq that writes in place
//
// Each branch then writes just what it updates. Where several agents move, each applies only its
// updates of the functions that it has to itself.

#include <algorithm>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/ownership.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Sinker {
 public:
  explicit Sinker(const Program& program)
      : program_(program),
        effects_(program),
        contested_(find_contested_by_agents(program, effects_)) {}

  // Commits `rule` as `commit` says, as far down as possible.
  void sink(Node& rule, const Node& commit) const {
    if (!writes(rule, commit) || (is_in_place_seq(rule) && !commit.is_tolerant())) {
      return;
    }
    if (rule.kind == Kind::If) {
      sink(rule.children[1], commit);
      sink(rule.children[2], commit);
    } else if (Node* writer = sole_writer(rule, commit)) {
      sink(*writer, commit);
    } else {
      Node around = commit;
      around.children.push_back(std::move(rule));
      rule = std::move(around);
    }
  }

 private:
  bool writes(const Node& node, const Node& commit) const {
    const FunctionSet written = effects_.of(node).writes;
    if (commit.commit != CommitKind::OfAgent) return !written.empty();
    return std::ranges::any_of(written.members(),
                               [&](FunctionId function) { return !contested_.contains(function); });
  }

  // The child that makes all the updates, if the Commit can move into it. A clash must not overtake
  // the fault of a later child, which it cannot while it stays in the log.
  Node* sole_writer(Node& rule, const Node& commit) const {
    const bool is_open = rule.kind == Kind::Par || rule.kind == Kind::Profile ||
                         (rule.kind == Kind::Let && program_.is_fixed(rule.variable));
    if (!is_open) return nullptr;
    const auto writer = std::ranges::find_if(
        rule.children, [&](const Node& child) { return writes(child, commit); });
    const auto is_unaffected = [&](const Node& later) {
      return commit.commit == CommitKind::OfAgent && !writes(later, commit) &&
             !effects_.of(later).reads.intersects(effects_.of(*writer).writes);
    };
    return std::all_of(writer + 1, rule.children.end(), is_unaffected) ? &*writer : nullptr;
  }

  const Program& program_;
  EffectAnalysis effects_;
  FunctionSet contested_;
};

void sink_below(const Sinker& sinker, Node& node) {
  for (Node& child : node.children) {
    sink_below(sinker, child);
    if (child.kind != Kind::Commit || child.variable.valid()) continue;
    Node rule = std::move(child.children[0]);
    child.children.clear();
    sinker.sink(rule, child);
    child = std::move(rule);
  }
}

}  // namespace

void sink_commits(Program& program) {
  const Sinker sinker(program);
  for (Routine& routine : program.routines) sink_below(sinker, routine.body);
  Node& step = program.routines[program.step].body;
  Node commit = Build{}.node(Kind::Commit);
  if (!program.has_one_mover()) commit.commit = CommitKind::OfAgent;
  sinker.sink(step, commit);
}

}  // namespace asmc::loops
