#include "lowering/ir/node.h"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

namespace asmc::loops {
namespace {

bool spend_nodes(const Node& node, std::size_t& budget) {
  if (budget == 0) return false;
  --budget;
  return std::ranges::all_of(node.children,
                             [&](const Node& child) { return spend_nodes(child, budget); });
}

std::size_t hash_constant(const Constant& constant) {
  if (const auto* text = std::get_if<std::string>(&constant))
    return std::hash<std::string>()(*text);
  if (const auto* value = std::get_if<std::int64_t>(&constant)) return *value;
  if (const auto* value = std::get_if<double>(&constant)) return std::hash<double>()(*value);
  if (const auto* element = std::get_if<sema::Element>(&constant)) return element->index;
  return constant.index();
}

}  // namespace

bool Node::binds() const {
  return kind == Kind::Let || kind == Kind::ForEach || kind == Kind::Count ||
         kind == Kind::Escape || kind == Kind::Collect;
}

bool Node::opens_scope() const {
  return kind == Kind::Trial || (kind == Kind::Seq && !is_in_place_seq(*this)) ||
         (kind == Kind::Commit && variable.valid());
}

llvm::ArrayRef<Node> Node::arguments() const {
  const bool follows_a_child =
      kind == Kind::Update || kind == Kind::Remember || kind == Kind::Local;
  return llvm::ArrayRef<Node>(children).drop_front(follows_a_child ? 1 : 0);
}

bool ends_with(const Node& node, const Node& child) {
  if (node.kind == Kind::If) return &child != &node.children.front();
  return &child == &node.children.back() && (node.kind == Kind::Par || node.kind == Kind::Let ||
                                             node.kind == Kind::Profile || is_in_place_seq(node));
}

bool is_in_place_seq(const Node& node) {
  return node.kind == Kind::Seq && plan_of<SeqPlan>(node).writes == SeqWrites::InPlace;
}

void replace(Node& node, Node replacement) { node = std::move(replacement); }

std::size_t count_nodes(const Node& node) {
  std::size_t count = 0;
  walk(node, [&](const Node&) { ++count; });
  return count;
}

bool has_at_most(const Node& node, std::size_t nodes) { return spend_nodes(node, nodes); }

bool mentions(const Node& node, VariableId variable) {
  return node.variable == variable || std::ranges::any_of(node.children, [&](const Node& child) {
           return mentions(child, variable);
         });
}

bool is_literal(const Node& node) {
  if (node.kind != Kind::Operate) return node.kind == Kind::Constant;
  return node.operation->has(sema::kVariadic) && node.operation->operands().size() == 1 &&
         !node.operation->has(sema::kMayFail | sema::kUsesMachine | sema::kImpure) &&
         std::ranges::all_of(node.children, is_literal);
}

bool same_term(const Node& left, const Node& right) {
  return left.kind == right.kind && left.constant == right.constant &&
         left.variable == right.variable && left.function == right.function &&
         left.routine == right.routine && left.operation == right.operation &&
         left.index == right.index && std::ranges::equal(left.children, right.children, same_term);
}

std::size_t hash_term(const Node& term) {
  constexpr std::size_t kPrime = 1'000'003;
  std::size_t hash = hash_constant(term.constant) + term.variable.index + term.function.index;
  for (const Node& child : term.children) hash = hash * kPrime + hash_term(child);
  return hash;
}

}  // namespace asmc::loops
