// Makes a string of many parts in one go:
//
//   join (join (a, b), join (c, d)), where all are strings  ->  join_strings (a, b, c, d)
//   plus (plus (a, n), b), where a is a string              ->  join_strings (a, format (n), b)

#include <iterator>
#include <utility>
#include <vector>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

constexpr Kinds kString = sema::kind_mask(ValueKind::String);

bool is_string(const Node& term) { return term.shape.kinds == kString; }

// Then it cannot fail, so it may wait for the parts that come after it.
bool surely_joins(const Node& node) {
  if (node.is(op::asmetal::kJoin))
    return is_string(node.children[0]) && is_string(node.children[1]);
  return node.is(op::kPlus) && !node.shape.is_empty() &&
         (is_string(node.children[0]) || is_string(node.children[1]));
}

void join_parts(Node& node) {
  // What an inlined call leaves around the first part may as well stand around all.
  if (node.children[0].kind == Kind::Let && !node.children[0].shape.is_empty()) {
    Node let = std::move(node.children[0]);
    node.children[0] = std::move(let.children[1]);
    let.shape = node.shape;
    join_parts(node);
    let.children[1] = std::move(node);
    node = std::move(let);
    return;
  }
  std::vector<Node> parts;
  for (Node& part : node.children) {
    if (part.is(op::kJoinStrings)) {
      std::ranges::move(part.children, std::back_inserter(parts));
    } else if (is_string(part)) {
      parts.push_back(std::move(part));
    } else {
      parts.push_back(Build{node.site}.apply(op::kFormat, std::move(part)));
      parts.back().shape = Shape::of_kinds(kString);
    }
  }
  node.operation = &op::kJoinStrings;
  node.children = std::move(parts);
}

}  // namespace

void join_strings(Program& program) {
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [](Node& node) {
      if (surely_joins(node)) join_parts(node);
    });
  }
}

}  // namespace asmc::loops
