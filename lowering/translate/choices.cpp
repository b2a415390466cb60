// Turns choose into one choice among the bindings, which are listed only if there is a guard.

#include <utility>

#include "lowering/translate/bindings.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

// Among more bindings than this, a choice with a guard tries some before it lists them all.
constexpr std::int64_t kMostListed = std::int64_t{1} << 27;
constexpr std::int64_t kMostTries = std::int64_t{1} << 20;

// Runs the body of a Choose if `count` is above 0. `choose` gives the values of its variables.
Node choose_among(Context& context, const sema::Node& node, const Scope& scope, const Node& count,
                  llvm::function_ref<std::vector<Node>(Prelude&)> choose) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  std::vector<Node> values = choose(prelude);
  Scope inner = scope;
  for (auto [variable, value] : llvm::zip(node.variables, values)) {
    inner = context.bind(
        inner, variable,
        ByValue{prelude.bind(std::move(value), context.model.variables[variable].name)});
  }
  Node body = prelude.around(translate(context, node.body(), inner));
  return build.branch(build.apply(op::kIntGreater, count, build.integer(0)), std::move(body),
                      translate(context, node.otherwise(), scope));
}

Node is_below(const Build& build, Node estimate, std::int64_t limit) {
  return build.apply(op::kRealLess, std::move(estimate),
                     build.constant(static_cast<double>(limit)));
}

// Without a guard, one choice numbers the bindings in the order of their loops; or, if they are
// too many to count, each variable has a choice of its own.
Node choose_any(Context& context, const sema::Node& node, const Scope& scope, Prelude& outer) {
  const Build build = context.at(node, scope);
  const Bindings bindings(context, node, scope, outer);
  const Domain& first = *bindings.domain(0);
  if (node.variables.size() == 1) {
    return choose_among(context, node, scope, first.size(),
                        [&](Prelude&) { return nodes(first.chosen_member()); });
  }
  const Node is_counted = outer.share(is_below(build, bindings.estimate(), kUncounted), "counted");
  Node product = first.size();
  Node least = first.size();
  for (std::size_t index = 1; index < node.variables.size(); ++index) {
    product = build.apply(op::kIntMultiply, std::move(product), bindings.domain(index)->size());
    least = build.apply(op::kIntMin, std::move(least), bindings.domain(index)->size());
  }
  return choose_among(context, node, scope, least, [&](Prelude& prelude) {
    Node rest = prelude.share(
        build.branch(is_counted, build.apply(op::kChoose, product), build.integer(0)), "chosen");
    std::vector<Node> values(node.variables.size());
    for (std::size_t index = values.size(); index-- > 0;) {
      const Domain& domain = *bindings.domain(index);
      values[index] = build.branch(
          is_counted, domain.member(build.apply(op::kIntRemainder, rest, domain.size())),
          domain.chosen_member());
      if (index != 0)
        rest = prelude.share(build.apply(op::kIntDivide, rest, domain.size()), "rest");
    }
    return values;
  });
}

// The candidates are listed flat: all the variables of the first, then those of the second. Of very
// many, the list has the first that meets the guard in a series of tries.
Node list_candidates(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const Bindings bindings(context, node, scope, prelude);
  const VariableId builder = context.program.add_variable("items");
  const auto gather = [&](const Scope& inner) {
    Node all = build.skip();
    for (const sema::VariableId variable : node.variables) {
      const VariableId bound = std::get<ByValue>(context.meaning_of(variable, inner)).variable;
      all.children.push_back(build.with(Kind::Gather, builder, nodes(build.variable(bound))));
    }
    return all;
  };
  Node search = bindings.for_each(gather);
  if (bindings.most() < kMostListed) {
    return build.collect(op::kMakeList, builder, prelude.around(std::move(search)));
  }

  const VariableId done = context.program.add_variable("done");
  Node attempt = bindings.try_one(
      [&](const Scope& inner) { return build.par(gather(inner), build.with(Kind::Leave, done)); });
  Node tries = build.with(Kind::Count, context.program.add_variable("tries"),
                          nodes(build.integer(kMostTries), std::move(attempt)));
  Node give_up = build.branch(
      is_below(build, bindings.estimate(), kMostSearched), build.skip(),
      build.fail("none of {} tries met this condition, and the range is too wide to search",
                 nodes(build.integer(kMostTries))));
  Node sample = build.branch(is_below(build, bindings.estimate(), kMostListed), build.skip(),
                             build.par(std::move(tries), std::move(give_up)));
  return build.collect(
      op::kMakeList, builder,
      prelude.around(
          build.with(Kind::Escape, done, nodes(build.par(std::move(sample), std::move(search))))));
}

}  // namespace

Node translate_choose(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const sema::Node& guard = node.guard();
  bool takes_any = guard.kind == NodeKind::Literal && guard.get<Constant>() == Constant(true);
  for (std::size_t index = 0; index < node.variables.size(); ++index) {
    takes_any = takes_any && !is_dependent(node, index);
  }
  if (takes_any) {
    Node choice = choose_any(context, node, scope, prelude);
    return prelude.around(std::move(choice));
  }
  const Node candidates = prelude.share(list_candidates(context, node, scope), "candidates");
  const auto width = static_cast<std::int64_t>(node.variables.size());
  Node count = build.apply(op::kItemCount, candidates);
  if (width != 1) count = build.apply(op::kIntDivide, std::move(count), build.integer(width));
  count = prelude.share(std::move(count), "count");
  return prelude.around(choose_among(context, node, scope, count, [&](Prelude& inner) {
    const Node chosen = inner.share(build.apply(op::kChoose, count), "chosen");
    if (width == 1) return nodes(build.apply(op::kItemAt, candidates, chosen));
    const Node start = build.apply(op::kIntMultiply, chosen, build.integer(width));
    std::vector<Node> values;
    for (std::int64_t index = 0; index < width; ++index) {
      values.push_back(build.apply(op::kItemAt, candidates,
                                   build.apply(op::kIntAdd, start, build.integer(index))));
    }
    return values;
  }));
}

}  // namespace asmc::loops::translate
