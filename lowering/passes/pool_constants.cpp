// Moves strings, and collections of constants, to the pool, which is built once for each machine:
//
//   make_list (1, "a")
//   pooled 0

#include <algorithm>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void pool(Program& program, Node& node) {
  const bool is_object =
      node.kind != Kind::Constant || std::holds_alternative<std::string>(node.constant);
  if (!is_object || !is_literal(node)) {
    for (Node& child : node.children) pool(program, child);
    return;
  }
  const auto known =
      std::ranges::find_if(program.pool, [&](const Node& other) { return same_term(node, other); });
  Node pooled = Build{node.site}.indexed(Kind::Pooled,
                                         static_cast<std::uint32_t>(known - program.pool.begin()));
  pooled.shape = node.shape;
  if (known == program.pool.end()) program.pool.push_back(std::move(node));
  node = std::move(pooled);
}

}  // namespace

void pool_constants(Program& program) {
  for (Routine& routine : program.routines) pool(program, routine.body);
}

}  // namespace asmc::loops
