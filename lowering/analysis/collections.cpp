#include "lowering/analysis/collections.h"

#include <algorithm>
#include <limits>
#include <vector>

#include "lowering/analysis/distinct_locations.h"
#include "lowering/ir/operations.h"
#include "lowering/ir/variables.h"

namespace asmc::loops {
namespace {

// Whether the rule gathers some of a set's members as they come.
bool filters_a_set(const Node& rule) {
  const Node* node = &rule;
  while (node->kind == Kind::Let) node = &node->children[1];
  if (node->kind != Kind::ForEach ||
      !node->children[0].shape.is_only(sema::kind_mask(ValueKind::Set)))
    return false;
  const Node* body = &node->children[1];
  if (body->kind == Kind::If && body->children[2].is_skip()) body = &body->children[1];
  return body->kind == Kind::Gather && body->children[0].kind == Kind::Variable &&
         body->children[0].variable == node->variable;
}

bool gathers_distinct_items(const Node& node, VariableId builder, std::vector<const Node*>& path,
                            const Program& program) {
  path.push_back(&node);
  const bool gathers = node.kind == Kind::Gather && node.variable == builder;
  const bool are_distinct = gathers
                                ? differ_in_each_round(node.children, path, program)
                                : std::ranges::all_of(node.children, [&](const Node& child) {
                                    return gathers_distinct_items(child, builder, path, program);
                                  });
  path.pop_back();
  return are_distinct;
}

bool keeps_each_item(const Node& collect, const Program& program) {
  if (collect.operation != &op::kMakeSet) return true;
  std::size_t gathers = 0;
  walk(collect, [&](const Node& node) {
    gathers += node.kind == Kind::Gather && node.variable == collect.variable ? 1 : 0;
  });
  std::vector<const Node*> path;
  return gathers == 1 && gathers_distinct_items(collect, collect.variable, path, program);
}

/// Infinite if some may be objects.
double most_words_gathered(const Node& node, VariableId collection) {
  constexpr double kAny = std::numeric_limits<double>::infinity();
  if (node.kind == Kind::Gather && node.variable == collection)
    return node.children[0].shape.is_immediate() ? 1 : kAny;
  double words = 0;
  for (const Node& child : node.children) words += most_words_gathered(child, collection);
  if (words == 0 || !node.is_loop()) return words;
  return node.kind == Kind::Count ? words * std::max(1.0, node.children[0].shape.bounds.high)
                                  : kAny;
}

bool only_counts_and_indexes(const Node& node, VariableId list) {
  if (node.kind == Kind::Variable) return node.variable != list;
  const bool may_take_it =
      (node.is(op::kSize) || node.is(op::kItemAt)) && node.children[0].kind == Kind::Variable;
  return std::all_of(node.children.begin() + (may_take_it ? 1 : 0), node.children.end(),
                     [&](const Node& child) { return only_counts_and_indexes(child, list); });
}

}  // namespace

std::uint32_t room_on_stack(const Node& let, const Program& program) {
  const Node& collect = let.children[0];
  if (collect.operation != &op::kMakeList || !program.is_fixed(let.variable)) return 0;
  const double most = most_words_gathered(collect.children[0], collect.variable);
  const bool fits_stack = most <= static_cast<double>(program.thresholds.longest_list_on_stack) &&
                          only_counts_and_indexes(let.children[1], let.variable);
  return fits_stack ? static_cast<std::uint32_t>(most) : 0;
}

Reduction reduction_of(const Node& user, std::size_t operand, const Node& collect,
                       bool is_compared_with_zero, const Program& program) {
  namespace coreasm = op::coreasm;
  if (collect.operation == &op::kMakeMap) return Reduction::None;
  if (user.is(op::kEqual)) {
    const Node& other = user.children[1 - operand];
    return other.is(*collect.operation) && other.children.empty() ? Reduction::IsEmpty
                                                                  : Reduction::None;
  }
  if ((user.is(op::kContains) && operand == 0) || (user.is(coreasm::kMemberOf) && operand == 1)) {
    return Reduction::Contains;
  }
  if (user.is(coreasm::kLeast)) return Reduction::Least;
  if (user.is(coreasm::kGreatest)) return Reduction::Greatest;
  if (user.is(op::kItemCount) && is_compared_with_zero) return Reduction::Size;
  if (!keeps_each_item(collect, program)) return Reduction::None;
  if (user.is(op::kItemCount)) return Reduction::Size;
  if (user.is(op::asmetal::kIntSum)) return Reduction::IntSum;
  if (user.is(op::asmetal::kRealSum)) return Reduction::RealSum;
  return user.is(coreasm::kExactSum) ? Reduction::NumberSum : Reduction::None;
}

bool gathers_in_order(const Node& collect) {
  return collect.operation == &op::kMakeList ||
         (collect.operation == &op::kMakeSet && filters_a_set(collect.children[0]));
}

bool depends_only_on_state(const Node& collect, const Program& program,
                           const EffectAnalysis& analysis) {
  const Effects effects = analysis.of(collect);
  return !effects.is_impure && !effects.asks_inputs && !effects.reads_mutable &&
         free_variables(collect, program).empty();
}

bool keeps_starting_state(const Node& node) {
  return node.kind != Kind::Seq && node.kind != Kind::Trial && !node.is_loop();
}

}  // namespace asmc::loops
