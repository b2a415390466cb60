#include "lowering/services/rivalry.h"

#include <utility>

#include "sema/ir/calls.h"

namespace asmc::services {
namespace {

using Entries = std::set<std::string>;

/// Whether the children of a node run one after another, or exclude each other.
bool takes_turns(const Node& node) {
  return node.kind == NodeKind::Seq || node.kind == NodeKind::If || node.is(QueryKind::Foreach) ||
         node.is(QueryKind::Choose);
}

/// Whether a rule below the node may run beside itself, or beside rules that stand anywhere.
bool runs_beside_anything(const Node& node) {
  return node.is(QueryKind::Forall) || node.kind == NodeKind::Return ||
         node.kind == NodeKind::Callback;
}

class Rivalry {
 public:
  explicit Rivalry(const Model& model)
      : model_(model),
        modular_(*model.modular),
        calls_(model_),
        accepted_by_(model_.routines.size()) {}

  Entries find() {
    for (bool grew = true; std::exchange(grew, false);) {
      for (const RoutineId routine : model_.routines.ids()) {
        Entries accepted = visit(model_.routines[routine].body);
        grew |= accepted != accepted_by_[routine];
        accepted_by_[routine] = std::move(accepted);
      }
    }
    return std::move(rivalled_);
  }

 private:
  /// Gives the entries that the node may accept.
  Entries visit(const Node& node) {
    Entries accepted;
    for (const Node& child : node.children) {
      Entries of_child = visit(child);
      // What stays behind was in both.
      accepted.merge(of_child);
      if (!takes_turns(node)) rivalled_.merge(of_child);
    }
    if (runs_beside_anything(node)) rivalled_.insert(accepted.begin(), accepted.end());
    for (const RoutineId target : calls_.targets(node)) {
      accepted.insert(accepted_by_[target].begin(), accepted_by_[target].end());
    }
    if (node.kind == NodeKind::Accept)
      accepted.insert(modular_.accepts[node.get<AcceptId>()].entry);
    return accepted;
  }

  const Model& model_;
  const Modular& modular_;
  const Calls calls_;
  IdVector<RoutineId, Entries> accepted_by_;
  Entries rivalled_;
};

}  // namespace

std::set<std::string> find_rivalled_entries(const Model& model) { return Rivalry(model).find(); }

}  // namespace asmc::services
