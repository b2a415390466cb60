#include "sema/ir/blocking.h"

#include <algorithm>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema {

bool waits_for_child(const Node& node, std::size_t position) {
  switch (node.kind) {
    case NodeKind::Par:
    case NodeKind::Seq:
    case NodeKind::Observe:
    case NodeKind::Local:
    case NodeKind::Temporary:
    case NodeKind::Move:
      return true;
    case NodeKind::If:
    case NodeKind::Let:
    case NodeKind::While:
      return position > 0;
    case NodeKind::Query:
      return node.has_otherwise() && position > node.variables.size();
    case NodeKind::Switch:
      return position + 1 == node.children.size() || (position != 0 && position % 2 == 0);
    case NodeKind::Shift:
    case NodeKind::Accept:
      return position + 1 == node.children.size();
    case NodeKind::Try:
      return position == 1;
    default:
      return false;
  }
}

const char* forbidding_place(const Node& node, std::size_t position) {
  if (node.kind == NodeKind::Synchronous) return "in 'sync'";
  if (position != 0) return nullptr;
  if (node.kind == NodeKind::Return) return "while a term is evaluated";
  return node.kind == NodeKind::Try ? "in the first rule of a 'try'" : nullptr;
}

Blocking::Blocking(const Model& model)
    : calls_(model),
      routines_(model.routines.size(), Blocks::Never),
      origins_(model.routines.size()) {
  calls_.propagate([&](RoutineId routine) {
    const Node& body = model.routines[routine].body;
    const Blocks blocks = of(body);
    if (blocks == routines_[routine]) return false;
    if (blocks == Blocks::ByItsText) {
      const Node& cause = culprit(body);
      origins_[routine] =
          cause.kind == NodeKind::Call ? origins_[cause.get<RoutineId>()] : cause.span;
    }
    routines_[routine] = blocks;
    return true;
  });
}

Blocks Blocking::of(const Node& rule) const {
  if (rule.kind == NodeKind::Await || rule.kind == NodeKind::Wait) return Blocks::ByItsText;
  if (rule.kind == NodeKind::Call) return routines_[rule.get<RoutineId>()];
  if (rule.kind == NodeKind::Invoke) {
    const auto blocks = [&](RoutineId target) { return routines_[target] != Blocks::Never; };
    return llvm::any_of(calls_.targets(rule), blocks) ? Blocks::ThroughValue : Blocks::Never;
  }
  Blocks most = Blocks::Never;
  for (std::size_t position = 0; position < rule.children.size(); ++position) {
    if (waits_for_child(rule, position)) most = std::max(most, of(rule.children[position]));
  }
  return most;
}

const Node& Blocking::culprit(const Node& rule) const {
  for (std::size_t position = 0; position < rule.children.size(); ++position) {
    if (waits_for_child(rule, position) && of(rule.children[position]) == Blocks::ByItsText) {
      return culprit(rule.children[position]);
    }
  }
  return rule;
}

}  // namespace asmc::sema
