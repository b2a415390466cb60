// Moves strings, and collections of constants, to the pool, which is built once for each machine:
//
//   make_list (1, "a")
//   pooled 0

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Pooler {
 public:
  explicit Pooler(std::vector<Node>& pool) : pool_(pool) {}

  void visit(Node& node) {
    if (node.kind == Kind::ForEach && plan_of<ForEachPlan>(node).written_out != 0) {
      visit_written_out(node.children[0]);
      return visit(node.children[1]);
    }
    const bool is_object =
        node.kind != Kind::Constant || std::holds_alternative<std::string>(node.constant);
    if (!is_object || !is_literal(node)) {
      for (Node& child : node.children) visit(child);
      return;
    }
    Node pooled = Build{node.site}.indexed(Kind::Pooled, index_of(node));
    pooled.shape = node.shape;
    node = std::move(pooled);
  }

 private:
  void visit_written_out(Node& collection) {
    for (Node& child : collection.children) {
      const bool is_branch =
          collection.kind != Kind::Operate && &child != collection.children.data();
      is_branch ? visit_written_out(child) : visit(child);
    }
  }

  std::uint32_t index_of(const Node& literal) {
    std::vector<std::uint32_t>& alike = by_hash_[hash_term(literal)];
    const auto known = std::ranges::find_if(
        alike, [&](std::uint32_t index) { return same_term(literal, pool_[index]); });
    if (known != alike.end()) return *known;
    pool_.push_back(literal);
    return alike.emplace_back(pool_.size() - 1);
  }

  std::vector<Node>& pool_;
  std::unordered_map<std::size_t, std::vector<std::uint32_t>> by_hash_;
};

// A loop that sees which constants it takes may do without the collection.
void show_to_loops(Node& let) {
  walk(let.children[1], [&](Node& node) {
    if (node.kind == Kind::ForEach && node.children[0].kind == Kind::Variable &&
        node.children[0].variable == let.variable) {
      node.children[0] = let.children[0];
    }
  });
}

}  // namespace

void pool_constants(Program& program) {
  Pooler pooler(program.pool);
  for (Routine& routine : program.routines) {
    pooler.visit(routine.body);
    walk(routine.body, [&](Node& node) {
      if (node.kind == Kind::Let && node.children[0].kind == Kind::Pooled &&
          program.is_fixed(node.variable)) {
        show_to_loops(node);
      }
    });
  }
}

}  // namespace asmc::loops
