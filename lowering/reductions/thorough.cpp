#include "lowering/reductions/thorough.h"

#include <utility>

#include "sema/ir/build.h"
#include "sema/ir/walk.h"

namespace asmc::reductions {
namespace {

namespace op = sema::op;
using sema::Build;
using sema::Node;
using sema::NodeKind;
using sema::QueryKind;

Node is_thorough(const Build& build, sema::FunctionId thorough) {
  return build.operate(op::kIsTrue, nodes(build.read(thorough)));
}

Node thorough_quantifier(Node query, sema::Model& model, sema::FunctionId thorough) {
  const Build build{query.span};
  const bool is_exists = query.is(QueryKind::Exists);
  const sema::VariableId verdict = model.add_variable("verdict", sema::Binding::Mutable);
  Node goes_on = is_thorough(build, thorough);
  Node decisive = build.node(NodeKind::Block, nodes(build.assign(verdict, build.boolean(is_exists)),
                                                    is_exists ? build.negate(goes_on) : goes_on));
  Node other = build.boolean(!is_exists);
  Node& guard = query.guard();
  const Build at_guard{guard.span};
  guard = is_exists ? at_guard.branch(std::move(guard), std::move(decisive), std::move(other))
                    : at_guard.branch(std::move(guard), std::move(other), std::move(decisive));
  Node search = build.branch(std::move(query), build.variable(verdict), build.variable(verdict));
  return build.let(verdict, build.boolean(!is_exists), std::move(search));
}

Node veiled(Node literal, sema::Element element, const sema::Model& model,
            sema::FunctionId thorough) {
  const Build build{literal.span};
  std::vector<Node> all;
  for (std::uint32_t index = 0; index < model.families[element.family].named.size(); ++index) {
    all.push_back(build.literal(sema::Element{element.family, index}));
  }
  return build.branch(
      build.has_kind(build.read(thorough), sema::kind_mask(sema::ValueKind::Integer)),
      build.operate(op::kItemAt, nodes(build.list(std::move(all)), build.read(thorough))),
      std::move(literal));
}

}  // namespace

sema::FunctionId add_thorough_switch(sema::Model& model) {
  return model.functions.add(
      {.name = "thorough", .role = sema::Role::Static, .shown = false, .opaque = true});
}

// Children come first, and rewriting a node moves only those, so the other addresses hold.
void make_thorough(sema::Model& model, sema::FunctionId thorough,
                   const std::set<const Node*>& quantifiers) {
  for (sema::Routine& routine : model.routines) {
    sema::rewrite_nodes(routine.body, [&](Node& node) {
      if (quantifiers.contains(&node)) node = thorough_quantifier(std::move(node), model, thorough);
    });
  }
}

void veil_elements(sema::Model& model, sema::FunctionId thorough, const Routines& routines,
                   const Families& families) {
  for (const sema::RoutineId routine : routines) {
    sema::rewrite_nodes(model.routines[routine].body, [&](Node& node) {
      const std::optional<sema::Element> element = element_named_by(node, model);
      if (element && families.contains(element->family)) {
        node = veiled(std::move(node), *element, model, thorough);
      }
    });
  }
}

}  // namespace asmc::reductions
