// `match`: which arms fire. Where only the first does, arms with tags are the cases of a switch.
#include <algorithm>
#include <map>
#include <optional>

#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/matcher.h"
#include "sema/coreasm/patterns.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

struct Arm {
  /// An If, whose else branch is still to be filled in.
  Node branch;
  /// Set if the branch takes it for granted that the subject fits this.
  std::optional<Constructor> constructor;
  bool is_conditional = true;
};

template <class Body>
using Arms = std::vector<ast::MatchArm<Body>>;

/// The type of the first tag; null if there is no tag.
template <class Body>
const Symbol* switched_type(Context& context, const Arms<Body>& arms) {
  for (const ast::MatchArm<Body>& arm : arms) {
    const std::optional<ListShape> shape = list_shape(context, *arm.pattern);
    if (shape && shape->tag != nullptr) return shape->tag->data_type;
  }
  return nullptr;
}

template <class Body>
Arm translate_arm(Context& context, const ast::MatchArm<Body>& arm, const Node& subject,
                  const Symbol* type) {
  const Build build{arm.pattern->span};
  const Nested nested(context);
  const std::optional<ListShape> shape = list_shape(context, *arm.pattern);
  std::optional<Constructor> constructor;
  Matcher matcher(context);
  if (shape && shape->tag != nullptr && shape->tag->data_type == type) {
    constructor = constructor_of(*shape->tag, shape->fields.size());
    matcher.match_fields(*arm.pattern, subject);
  } else {
    matcher.match(*arm.pattern, subject);
  }
  if (arm.guard != nullptr) matcher.test(translate(context, *arm.guard));
  return {
      build.when(matcher.condition(build), matcher.with_variables(translate(context, *arm.body))),
      constructor, matcher.has_tests()};
}

/// The arms of one constructor as a single case, which ends in a copy of `rest` if none need fire.
Arm merged(std::vector<Arm> group, const Node& rest) {
  Node body = group.back().is_conditional ? rest : Node();
  for (Arm& arm : llvm::reverse(group)) {
    body = arm.is_conditional ? chain(nodes(std::move(arm.branch)), std::move(body))
                              : std::move(arm.branch.children[1]);
  }
  const Build build{body.span};
  return {build.when(build.boolean(true), std::move(body)), group.front().constructor};
}

/// Sorts the arms up to the first without a constructor, and merges those that have the same. One
/// that may fall through needs a copy of what follows, so it stays by itself unless that is small.
std::vector<Arm> sorted(std::vector<Arm> arms, const Node& otherwise) {
  const auto last = llvm::find_if(arms, [](const Arm& arm) { return !arm.constructor; });
  const bool is_rest_small = last == arms.end() && otherwise.children.empty();
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<Arm>> groups;
  for (Arm& arm : llvm::make_range(arms.begin(), last)) {
    groups[{arm.constructor->variant, arm.constructor->fields}].push_back(std::move(arm));
  }
  std::vector<Arm> cases;
  for (auto& [constructor, group] : groups) {
    if (group.back().is_conditional && !is_rest_small) {
      std::ranges::move(group, std::back_inserter(cases));
    } else {
      cases.push_back(merged(std::move(group), otherwise));
    }
  }
  std::move(last, arms.end(), std::back_inserter(cases));
  return cases;
}

template <class Body>
Node fire_first(Context& context, const Arms<Body>& syntax, const Node& subject,
                llvm::function_ref<Node()> translate_otherwise) {
  const Symbol* type = switched_type(context, syntax);
  std::vector<Arm> arms;
  for (const auto& arm : syntax) arms.push_back(translate_arm(context, arm, subject, type));
  Node otherwise = translate_otherwise();
  Cases cases;
  std::vector<Node> children = nodes(subject);
  for (Arm& arm : sorted(std::move(arms), otherwise)) {
    cases.push_back(arm.constructor);
    children.push_back(std::move(arm.branch.children[0]));
    children.push_back(std::move(arm.branch.children[1]));
  }
  children.push_back(std::move(otherwise));
  return Build{subject.span}.node(NodeKind::Switch, std::move(children), std::move(cases));
}

template <class Match>
void check_arms(Context& context, const Match& match, Firing firing) {
  std::vector<ArmHead> heads;
  for (const auto& arm : match.arms) heads.push_back({arm.pattern, arm.guard != nullptr});
  warn_of_arms(context, heads, match.otherwise, firing);
}

bool at_most_one_fires(Context& context, const ast::MatchRule& rule) {
  std::vector<const ast::Pattern*> patterns;
  for (const auto& arm : rule.arms) patterns.push_back(arm.pattern);
  return are_disjoint(context, patterns);
}

/// Runs all the branches, and `otherwise` if none was taken. Each condition is evaluated once.
Node fire_every(Context& context, std::vector<Node> branches, Node otherwise, const Build& build) {
  std::vector<Node> conditions;
  for (Node& branch : branches) conditions.push_back(std::move(branch.children[0]));
  return context.share_all(std::move(conditions), [&](const std::vector<Node>& matched) {
    Node any = build.boolean(false);
    for (auto [branch, condition] : llvm::zip(branches, matched)) {
      branch.children[0] = condition;
      any = or_else(condition, std::move(any));
    }
    branches.push_back(build.branch(std::move(any), build.skip(), std::move(otherwise)));
    return build.par(std::move(branches));
  });
}

}  // namespace

Node translate(Context& context, const ast::MatchTerm& term) {
  check_arms(context, term, Firing::First);
  return context.share(translate(context, *term.subject), "subject", [&](const Node& subject) {
    return fire_first(context, term.arms, subject, [&] {
      return term.otherwise != nullptr ? translate(context, *term.otherwise)
                                       : Build{term.span}.undef();
    });
  });
}

Node translate(Context& context, const ast::MatchRule& rule) {
  const Build build{rule.span};
  check_arms(context, rule, rule.first_only ? Firing::First : Firing::Every);
  return context.share(translate(context, *rule.subject), "subject", [&](const Node& subject) {
    const auto otherwise = [&] { return translate_optional(context, rule.otherwise, rule.span); };
    if (rule.first_only || at_most_one_fires(context, rule)) {
      return fire_first(context, rule.arms, subject, otherwise);
    }
    std::vector<Node> branches;
    for (const auto& arm : rule.arms) {
      branches.push_back(translate_arm(context, arm, subject, nullptr).branch);
    }
    if (rule.otherwise == nullptr) return build.par(std::move(branches));
    return fire_every(context, std::move(branches), otherwise(), build);
  });
}

}  // namespace asmc::sema::coreasm
