#include "lowering/analysis/collections.h"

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

}  // namespace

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
