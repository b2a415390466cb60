// Makes it explicit where update sets are applied, and where they are dropped.

#include <algorithm>
#include <utility>

#include "lowering/translate/context.h"

namespace asmc::loops::translate {
namespace {

Node translate_part(Context& context, const sema::Node& rule, const Scope& scope) {
  const Build build = context.at(rule, scope);
  if (rule.kind != sema::NodeKind::Observe) return build.commit(translate(context, rule, scope));
  Node commit = build.commit(translate(context, rule.children[0], scope));
  commit.variable =
      std::get<ByValue>(context.meaning_of(rule.get<sema::VariableId>(), scope)).variable;
  return commit;
}

/// `caught` has the first of the listed places. Whatever leads to the others goes around the Try.
Node catch_remaining(Context& context, const sema::Node& node, const Scope& scope,
                     std::vector<Node> caught) {
  const Build build = context.at(node, scope);
  if (2 + caught.size() == node.children.size()) {
    std::vector<Node> children =
        translate_all(context, llvm::ArrayRef(node.children).take_front(2), scope);
    for (Node& location : caught) children.push_back(std::move(location));
    return build.node(Kind::Try, std::move(children));
  }
  const auto known = [&](FunctionId function, std::vector<Node> arguments) {
    Prelude prelude(context.program);
    std::vector<Node> more = caught;
    more.push_back(
        build.about(Kind::Caught, function, prelude.share_all(std::move(arguments), "argument")));
    return prelude.around(catch_remaining(context, node, scope, std::move(more)));
  };
  const auto computed = [&](const Node&) {
    return build.fail("a clash cannot be caught on a location that is passed through recursion");
  };
  const sema::Node& place = node.children[2 + caught.size()];
  if (place.kind == sema::NodeKind::Entries) {
    return known(function_at(context, place.get<FunctionId>(), scope.moment), {});
  }
  if (place.kind == sema::NodeKind::Read) {
    Location location = location_at(
        context, build, {place.get<FunctionId>(), translate_all(context, place.children, scope)},
        scope.moment);
    return known(location.function, std::move(location.arguments));
  }
  return translate_place(context, place, scope, {known, computed});
}

bool is_passed_to_recursion(const Context& context, const sema::Node& rule,
                            sema::VariableId variable) {
  const bool recurs =
      rule.kind == sema::NodeKind::Call && context.usage.is_recursive(rule.get<sema::RoutineId>());
  return std::ranges::any_of(rule.children, [&](const sema::Node& child) {
    if (child.kind != sema::NodeKind::Variable)
      return is_passed_to_recursion(context, child, variable);
    return recurs && child.get<sema::VariableId>() == variable;
  });
}

}  // namespace

Node translate_seq(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Node parts = build.skip();
  for (const sema::Node& rule : node.children)
    parts.children.push_back(translate_part(context, rule, scope));
  return build.node(Kind::Seq, nodes(std::move(parts)));
}

Node translate_while(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const VariableId done = context.program.add_variable("done");
  Node test = build.branch(translate(context, node.children[0], scope), build.skip(),
                           build.with(Kind::Leave, done));
  Node round = build.par(std::move(test), translate_part(context, node.children[1], scope));
  Node loop =
      build.with(Kind::Escape, done, nodes(build.node(Kind::Repeat, nodes(std::move(round)))));
  return build.node(Kind::Seq, nodes(std::move(loop)));
}

Node translate_return(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Scope inner = scope;
  inner.moment = is_initial(scope.moment) ? Moment::Scratch : Moment::Current;
  Node rule = translate_part(context, node.children[0], inner);
  Node trial =
      build.node(Kind::Trial, nodes(std::move(rule), translate(context, node.children[1], inner)));
  if (scope.moment != Moment::Initial) return trial;
  return with_new_scratch(context, build, std::move(trial));
}

// The location is one of a hidden function, at the depth of the recursion that is under way.
Node translate_temporary(Context& context, const sema::Node& node, const Scope& scope) {
  constexpr std::int64_t kMostPassed = std::int64_t{1} << 24;
  const Build build = context.at(node, scope);
  const sema::VariableId variable = node.variables[0];
  const bool is_passed = is_passed_to_recursion(context, node.children[0], variable);
  FunctionId function = is_passed ? context.passed_temporaries : FunctionId();
  if (!function.valid()) {
    function = context.program.add_function({.name = context.model.variables[variable].name,
                                             .span = node.span,
                                             .source = sema::Source::Scratch,
                                             .shown = false,
                                             .parameters = {sema::kAnyType}},
                                            false);
  }
  Node argument = build.apply(op::kRecursionDepth);
  if (is_passed) {
    context.passed_temporaries = function;
    argument = build.apply(
        op::kIntAdd, build.apply(op::kIntMultiply, std::move(argument), build.integer(kMostPassed)),
        build.integer(context.passed_temporary_count++));
  }
  Prelude prelude(context.program);
  const VariableId depth = prelude.bind(std::move(argument), "depth");
  Node body = translate(context, node.children[0],
                        context.bind(scope, variable, TemporaryLocation{function, depth}));
  return prelude.around(
      build.about(Kind::Local, function, nodes(std::move(body), build.variable(depth))));
}

Node translate_try(Context& context, const sema::Node& node, const Scope& scope) {
  return catch_remaining(context, node, scope, {});
}

}  // namespace asmc::loops::translate
