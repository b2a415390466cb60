// Lays out algebraic data as lists that begin with their tag:
//
//   construct Add/2 (a, b)   ->  the list [Add, a, b], which remembers its type
//   project Add.1 (e)        ->  field (e, the index of Add, 2)
//   switch Num/1, Add/2 (e, ...)  ->  let variant = variant_of (e) in a chain of tests of it

#include "lowering/data/expand_data.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"
#include "sema/ir/build.h"
#include "sema/ir/walk.h"

namespace asmc::data {
namespace {

using sema::Build;
using sema::Cases;
using sema::Constructor;
using sema::Model;
using sema::Node;
using sema::NodeKind;
namespace op = loops::op;

Node list_for(const Model& model, Node construct) {
  const Build build{construct.span};
  const auto made = construct.get<Constructor>();
  const sema::Element tag{model.data_types[made.type].tags, made.variant};
  std::vector<Node> operands = nodes(build.integer(number_of(made.type)), build.literal(tag));
  std::ranges::move(construct.children, std::back_inserter(operands));
  return build.operate(op::kConstruct, std::move(operands));
}

// The runtime keeps the items of a short list side by side, whatever has been done to it.
bool has_only_short_lists(const Model& model) {
  constexpr std::size_t kMostFields = 32;
  bool are_short = true;
  for (const sema::DataType& type : model.data_types) {
    for (const auto& variant : type.variants) are_short &= variant.size() <= kMostFields;
  }
  for (const sema::Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (node.kind != NodeKind::Switch) return;
      for (const auto& fits : node.get<Cases>()) are_short &= !fits || fits->fields <= kMostFields;
    });
  }
  return are_short;
}

Node item_for(Node project, bool is_short) {
  const Build build{project.span};
  const auto field = project.get<sema::Field>();
  std::vector<Node> operands = std::move(project.children);
  if (is_short) operands.push_back(build.integer(field.variant));
  operands.push_back(build.integer(field.index + 1));
  return build.operate(is_short ? op::kField : op::kItemAt, std::move(operands));
}

Node chain_for(Model& model, Node node) {
  const Build build{node.span};
  const Cases& cases = node.get<Cases>();
  std::int64_t stride = 0;
  sema::FamilyId tags;
  for (const std::optional<Constructor>& fits : cases) {
    if (!fits) continue;
    stride = std::max<std::int64_t>(stride, fits->fields + 1);
    tags = model.data_types[fits->type].tags;
  }
  const sema::VariableId variant = model.add_variable("variant");
  Node chain = std::move(node.children.back());
  for (std::size_t index = cases.size(); index-- > 0;) {
    Node test = std::move(node.children[2 * index + 1]);
    const Build at_case{test.span};
    if (const std::optional<Constructor>& fits = cases[index]) {
      Node is_variant = build.equal(build.variable(variant),
                                    build.integer(fits->variant * stride + fits->fields));
      const bool is_plain =
          test.kind == NodeKind::Literal && test.get<sema::Constant>() == sema::Constant(true);
      test = is_plain ? std::move(is_variant) : build.both(std::move(is_variant), std::move(test));
    }
    chain =
        at_case.branch(std::move(test), std::move(node.children[2 * index + 2]), std::move(chain));
  }
  if (!tags.valid()) return chain;
  Node number = build.operate(
      op::kVariantOf,
      nodes(std::move(node.children[0]), build.integer(tags.index), build.integer(stride)));
  return build.let(variant, std::move(number), std::move(chain));
}

}  // namespace

void expand_data(Model& model) {
  const bool are_short = has_only_short_lists(model);
  rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind == NodeKind::Construct) node = list_for(model, std::move(node));
    if (node.kind == NodeKind::Project) node = item_for(std::move(node), are_short);
    if (node.kind == NodeKind::Switch) node = chain_for(model, std::move(node));
  });
}

}  // namespace asmc::data
