#include "sema/modular/rivalry.h"

#include <utility>

#include "sema/modular/calls.h"

namespace asmc::sema::modular {
namespace {

using Entries = std::set<std::string>;

/// Whether the children of a node run one after another, or exclude each other.
bool takes_turns(const Node& node) {
  switch (node.kind) {
    case NodeKind::Seq:
    case NodeKind::If:
    case NodeKind::Foreach:
    case NodeKind::Choose:
      return true;
    default:
      return false;
  }
}

/// Whether a rule below the node may run beside itself, or beside rules that stand anywhere.
bool runs_beside_anything(const Node& node) {
  return node.kind == NodeKind::Forall || node.kind == NodeKind::Return || is(node, kCallback);
}

class Rivalry {
 public:
  explicit Rivalry(Context& context)
      : model_(context.model),
        plan_(plan_of(context)),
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
    if (is(node, kAccept)) accepted.insert(plan_.accept_of(node).syntax->entry.text);
    return accepted;
  }

  const Model& model_;
  const Plan& plan_;
  const Calls calls_;
  IdVector<RoutineId, Entries> accepted_by_;
  Entries rivalled_;
};

}  // namespace

std::set<std::string> find_rivalled_entries(Context& context) { return Rivalry(context).find(); }

}  // namespace asmc::sema::modular
