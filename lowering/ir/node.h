// The nodes of the loop IR.
#pragma once

#include <cassert>
#include <cstdint>
#include <variant>
#include <vector>

#include "frontend/id.h"
#include "lowering/ir/form.h"
#include "lowering/ir/kind.h"
#include "lowering/ir/plans.h"
#include "lowering/ir/shape.h"
#include "sema/ir/node.h"
#include "sema/ir/operation.h"

namespace asmc::loops {

using sema::FunctionId;
using sema::Operation;
using SiteId = Id<struct SiteTag>;
using VariableId = Id<struct VariableTag>;
using RoutineId = Id<struct RoutineTag>;

inline constexpr SiteId kNoSite{0};

struct Node {
  Kind kind = Kind::Par;
  SiteId site = kNoSite;
  std::vector<Node> children;

  Constant constant;
  VariableId variable;
  FunctionId function;
  RoutineId routine;
  const Operation* operation = nullptr;
  std::uint32_t index = 0;
  UpdateKind update = UpdateKind::Assign;
  CommitKind commit = CommitKind::Strict;

  /// Of a Read: it stands where only a later step than the first can get.
  bool follows_first_step = false;
  /// Holds every value that the node can have where it stands.
  Shape shape = Shape::any();
  Plan plan;

  bool is(const Operation& wanted) const { return kind == Kind::Operate && operation == &wanted; }
  bool is_skip() const { return kind == Kind::Par && children.empty(); }
  bool is_tolerant() const { return commit == CommitKind::Tolerant; }
  bool is_loop() const {
    return kind == Kind::ForEach || kind == Kind::Count || kind == Kind::Repeat;
  }
  /// Whether its children's writes are undone or looked at when it ends.
  bool opens_scope() const;
  /// Whether `variable` is introduced here.
  bool binds() const;
  /// The arguments of the location that the node is about.
  llvm::ArrayRef<Node> arguments() const;
};

/// The plan of a node of that plan's kind; the default one until a pass has decided.
template <class KindPlan>
const KindPlan& plan_of(const Node& node) {
  static const KindPlan undecided;
  assert(node.kind == KindPlan::kKind);
  return is_decided(node.plan) ? std::get<KindPlan>(node.plan) : undecided;
}

/// Whether it is a Seq whose writes stand when it ends.
bool is_in_place_seq(const Node& node);
/// Whether the node has nothing more to do, that could fail, once this child has run.
bool ends_with(const Node& node, const Node& child);

/// Visits a node and then all below it.
template <class NodeType, class Visit>
void walk(NodeType& node, const Visit& visit) {
  visit(node);
  for (auto& child : node.children) walk(child, visit);
}

/// Visits all below a node and then the node, which the visitor may replace.
template <class Visit>
void rewrite(Node& node, const Visit& visit) {
  for (Node& child : node.children) rewrite(child, visit);
  visit(node);
}

/// Puts a node in the place of one that may hold it.
void replace(Node& node, Node replacement);

std::size_t count_nodes(const Node& node);
/// Takes no longer than the limit, however large the node is.
bool has_at_most(const Node& node, std::size_t nodes);
bool mentions(const Node& node, VariableId variable);
/// Whether it is a constant, or a collection that is written out of constants.
bool is_literal(const Node& node);
/// Whether two terms are written alike, wherever they stand.
bool same_term(const Node& left, const Node& right);
/// The same for terms that are.
std::size_t hash_term(const Node& term);

}  // namespace asmc::loops
