// Lets a loop within a sequence write as it goes, where no later round could tell:
//
//   commit (count k (update item (low + k) := v))
//   count k (commit (update item (low + k) := v))
//
// The step's last Commit stays, since writes that nothing can fail after need no undo records. So
// does that of a loop over a constant range, which may get a second buffer and threads.

#include <utility>
#include <vector>

#include "lowering/analysis/distinct_locations.h"
#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class RoundCommitter {
 public:
  explicit RoundCommitter(const Program& program) : program_(program), effects_(program) {}

  void visit(Node& node, bool is_last) {
    for (Node& child : node.children) visit(child, is_last && ends_with(node, child));
    if (is_last || node.kind != Kind::Commit || node.commit != CommitKind::Strict ||
        node.variable.valid()) {
      return;
    }
    Node* const update = sole_update(node.children[0]);
    if (update == nullptr) return;
    Node commit{.kind = Kind::Commit, .site = node.site, .shape = update->shape};
    commit.children.push_back(std::move(*update));
    *update = std::move(commit);
    replace(node, std::move(node.children[0]));
  }

 private:
  // Null unless it is the loop's only one, of a new location each round, which the loop never
  // reads.
  Node* sole_update(Node& loop) const {
    const bool varies = loop.kind == Kind::Count && !loop.children[0].shape.constant();
    if (!varies && loop.kind != Kind::ForEach) return nullptr;
    const Effects effects = effects_.of(loop);
    if (effects.reads.intersects(effects.writes)) return nullptr;
    std::vector<const Node*> path;
    Node* node = &loop;
    for (; node != nullptr && node->kind != Kind::Update; node = sole_writer(*node))
      path.push_back(node);
    if (node == nullptr || node->update != UpdateKind::Assign) return nullptr;
    path.push_back(node);
    return updates_distinct_locations(path, program_) ? node : nullptr;
  }

  Node* sole_writer(Node& rule) const {
    if (rule.kind != Kind::Par && rule.kind != Kind::If && rule.kind != Kind::Let &&
        !rule.is_loop()) {
      return nullptr;
    }
    Node* found = nullptr;
    for (Node& child : rule.children) {
      if (!effects_.of(child).writes.empty() && std::exchange(found, &child) != nullptr)
        return nullptr;
    }
    return found;
  }

  const Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void commit_each_round(Program& program) {
  RoundCommitter committer(program);
  for (const RoutineId id : program.routines.ids())
    committer.visit(program.routines[id].body, id == program.step);
}

}  // namespace asmc::loops
