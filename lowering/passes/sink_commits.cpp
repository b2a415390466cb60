// Makes a step apply its own update set, and moves each Commit down to where updates are made:
//
//   commit (if c then p else q)    ->  if c then commit p else commit q
//   commit (let x = t in p)        ->  let x = t in commit p
//   commit p                       ->  p, if p yields no update, or is a Seq that writes in place
//
// Each branch then writes just what it updates. A Commit after which the step cannot fail needs
// undo records only if someone is watching.

#include <algorithm>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::ir {
namespace {

class Sinker {
 public:
  explicit Sinker(const Program& program) : program_(program), effects_(program) {}

  // Commits `rule` as `commit` says, as far down as possible.
  void sink(Node& rule, const Node& commit) const {
    if (!writes(rule) || (rule.kind == Kind::Seq && rule.plan.in_place && !commit.plan.tolerant))
      return;
    const bool only_last_writes =
        !rule.children.empty() && std::none_of(rule.children.begin(), rule.children.end() - 1,
                                               [&](const Node& child) { return writes(child); });
    if (rule.kind == Kind::If) {
      sink(rule.children[1], commit);
      sink(rule.children[2], commit);
    } else if (only_last_writes && (rule.kind == Kind::Par || rule.kind == Kind::Profile ||
                                    (rule.kind == Kind::Let && program_.is_fixed(rule.variable)))) {
      sink(rule.children.back(), commit);
    } else {
      Node around = commit;
      around.children.push_back(std::move(rule));
      rule = std::move(around);
    }
  }

 private:
  bool writes(const Node& node) const { return !effects_.of(node).writes.empty(); }

  const Program& program_;
  EffectAnalysis effects_;
};

void mark_last_commits(Node& node) {
  switch (node.kind) {
    case Kind::Commit:
      if (!node.variable.valid()) node.plan.undo = Undo::IfWatched;
      break;
    case Kind::If:
      mark_last_commits(node.children[1]);
      mark_last_commits(node.children[2]);
      break;
    case Kind::Seq:
    case Kind::Par:
    case Kind::Let:
    case Kind::Profile:
      if (!node.children.empty()) mark_last_commits(node.children.back());
      break;
    default:
      break;
  }
}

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
  if (!program.has_one_mover()) return;
  Node& step = program.routines[program.step].body;
  sinker.sink(step, Build{}.node(Kind::Commit));
  if (program.declarations.scenarios.empty()) mark_last_commits(step);
}

}  // namespace asmc::ir
