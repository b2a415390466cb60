#include "sema/coreasm/expansions.h"

#include "sema/coreasm/codes.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/trees.h"

namespace asmc::sema::coreasm::expand {
namespace {

Node collect_list(const Build& build, VariableId item, Node items, Node guard, Node element) {
  return build.query({QueryKind::Collect, &op::kMakeList}, {item},
                     nodes(std::move(items), std::move(guard), std::move(element)));
}

Node fold(Context& context, const Build& build, Node initial, Node items,
          llvm::function_ref<Node(Node so_far, Node item)> next) {
  const VariableId so_far = context.temporary("so_far");
  const VariableId item = context.temporary("item");
  Node value = next(build.variable(so_far), build.variable(item));
  return build.let(so_far, std::move(initial),
                   build.query({.kind = QueryKind::Fold, .accumulator = so_far}, {item},
                               nodes(std::move(items), build.boolean(true), std::move(value))));
}

}  // namespace

Node map(Context& context, const Build& build, std::vector<Node> arguments) {
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    const VariableId item = context.temporary("item");
    Node image = apply_value(context, shared[1], nodes(build.variable(item)), build.span);
    Node images = collect_list(build, item, shared[0], build.boolean(true), std::move(image));
    return build.operate(lib::kKeepKind, nodes(shared[0], std::move(images)));
  });
}

Node filter(Context& context, const Build& build, std::vector<Node> arguments) {
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    const VariableId item = context.temporary("item");
    Node wanted = apply_value(context, shared[1], nodes(build.variable(item)), build.span);
    Node kept = collect_list(build, item, shared[0], operate(op::kIsTrue, std::move(wanted)),
                             build.variable(item));
    return build.operate(lib::kKeepKind, nodes(shared[0], std::move(kept)));
  });
}

Node fold_left(Context& context, const Build& build, std::vector<Node> arguments) {
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    return fold(context, build, shared[2], shared[0], [&](Node so_far, Node item) {
      return apply_value(context, shared[1], nodes(std::move(so_far), std::move(item)), build.span);
    });
  });
}

Node fold_right(Context& context, const Build& build, std::vector<Node> arguments) {
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    Node backwards = operate(lib::kReverse, operate(op::kToList, shared[0]));
    return fold(context, build, shared[2], std::move(backwards), [&](Node so_far, Node item) {
      return apply_value(context, shared[1], nodes(std::move(item), std::move(so_far)), build.span);
    });
  });
}

Node zip_with(Context& context, const Build& build, std::vector<Node> arguments) {
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    const VariableId pair = context.temporary("pair");
    const Node both = build.variable(pair);
    Node image =
        apply_value(context, shared[2], nodes(item_at(both, 0), item_at(both, 1)), build.span);
    return collect_list(build, pair, build.operate(lib::kZip, nodes(shared[0], shared[1])),
                        build.boolean(true), std::move(image));
  });
}

Node sum(Context& context, const Build& build, std::vector<Node> arguments) {
  if (arguments.size() == 1) return build.operate(lib::kExactSum, std::move(arguments));
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    const auto image = [&](Node item) {
      return apply_value(context, shared[1], nodes(std::move(item)), build.span);
    };
    const VariableId member = context.temporary("item");
    Node images = build.query({QueryKind::Collect, &op::kMakeBag}, {member},
                              nodes(shared[0], build.boolean(true), image(build.variable(member))));
    Node in_order = fold(context, build, build.integer(0), shared[0], [&](Node so_far, Node item) {
      return operate(lib::kAddToSum, std::move(so_far), image(std::move(item)));
    });
    constexpr std::uint32_t kOrderedKinds =
        kind_mask(ValueKind::List, ValueKind::Range, ValueKind::String);
    return chain(nodes(build.when(build.has_kind(shared[0], kEnumerableKinds & ~kOrderedKinds),
                                  operate(lib::kExactSum, std::move(images))),
                       build.when(build.has_kind(shared[0], kOrderedKinds), std::move(in_order))),
                 build.undef());
  });
}

Node size(Context& context, const Build& build, std::vector<Node> arguments) {
  return count_items(context, build, std::move(arguments[0]), lib::kSize);
}

Node count_items(Context& context, const Build& build, Node value, const Operation& otherwise) {
  return context.share(std::move(value), "items", [&](const Node& items) {
    return build.branch(build.has_kind(items, kCollectionKinds),
                        build.operate(op::kItemCount, nodes(items)),
                        build.operate(otherwise, nodes(items)));
  });
}

Node domain(Context& context, const Build& build, std::vector<Node> arguments) {
  return build.operate(lib::kDomain, nodes(entries_of_value(context, std::move(arguments[0]))));
}

Node range(Context& context, const Build& build, std::vector<Node> arguments) {
  return build.operate(lib::kRange, nodes(entries_of_value(context, std::move(arguments[0]))));
}

Node is_anything(Context& context, const Build& build, std::vector<Node> arguments) {
  return context.share(std::move(arguments[0]), "ignored",
                       [&](const Node&) { return build.boolean(true); });
}

Node is_rule(Context& /*context*/, const Build& build, std::vector<Node> arguments) {
  return build.operate(lib::kIsRule, std::move(arguments));
}

Node is_function(Context& /*context*/, const Build& build, std::vector<Node> arguments) {
  return build.operate(lib::kIsFunction, std::move(arguments));
}

Node is_tree(Context& context, const Build& build, std::vector<Node> arguments) {
  arguments.push_back(build.integer(tree_family(context).index));
  return build.operate(op::kInFamily, std::move(arguments));
}

}  // namespace asmc::sema::coreasm::expand
