// Lays out algebraic data as lists that begin with their tag:
//
//   construct Add/2 (a, b)   ->  the list [Add, a, b], which remembers its type
//   project Add.1 (e)        ->  item_at (e, 2)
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

Node item_for(Node project) {
  const Build build{project.span};
  Node position = build.integer(project.get<sema::Field>().index + 1);
  return build.operate(op::kItemAt, nodes(std::move(project.children[0]), std::move(position)));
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
  rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind == NodeKind::Construct) node = list_for(model, std::move(node));
    if (node.kind == NodeKind::Project) node = item_for(std::move(node));
    if (node.kind == NodeKind::Switch) node = chain_for(model, std::move(node));
  });
}

}  // namespace asmc::data
