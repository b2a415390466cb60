// `match`: which arms fire. Where only the first does, arms with tags are the cases of a switch.
#include <algorithm>
#include <map>
#include <optional>

#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/matcher.h"
#include "sema/coreasm/patterns.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

/// Of a value, a family of tags and a stride above the number of fields.
constexpr Operation kVariantOf{
    "coreasm::variant_of", {Operand::Any, Operand::Int, Operand::Int}, Yield::Size};

/// Numbers the pairs of a tag and a number of fields, as `kVariantOf` does.
struct Variants {
  FamilyId family;
  std::int64_t stride = 0;

  std::optional<std::int64_t> number_of(const std::optional<ListShape>& shape) const {
    if (!shape || shape->tag == nullptr || shape->tag->element.family != family)
      return std::nullopt;
    return shape->tag->element.index * stride + std::ssize(shape->fields);
  }
};

struct Arm {
  /// An If, whose else branch is still to be filled in.
  Node branch;
  /// Set if the branch takes the subject's variant for granted.
  std::optional<std::int64_t> variant;
  bool is_conditional = true;
};

template <class Body>
using Arms = std::vector<ast::MatchArm<Body>>;

/// Those of the first tag's type; none if there is no tag.
template <class Body>
Variants variants_of(Context& context, const Arms<Body>& arms) {
  Variants variants;
  for (const ast::MatchArm<Body>& arm : arms) {
    const std::optional<ListShape> shape = list_shape(context, *arm.pattern);
    if (!shape || shape->tag == nullptr) continue;
    if (!variants.family.valid()) variants.family = shape->tag->element.family;
    variants.stride = std::max(variants.stride, std::ssize(shape->fields) + 1);
  }
  return variants;
}

template <class Body>
Arm translate_arm(Context& context, const ast::MatchArm<Body>& arm, const Node& subject,
                  const Variants& variants) {
  const Build build{arm.pattern->span};
  const Nested nested(context);
  const std::optional<std::int64_t> variant = variants.number_of(list_shape(context, *arm.pattern));
  Matcher matcher(context);
  if (variant) {
    matcher.match_fields(*arm.pattern, subject);
  } else {
    matcher.match(*arm.pattern, subject);
  }
  if (arm.guard != nullptr) matcher.test(translate(context, *arm.guard));
  return {
      build.when(matcher.condition(build), matcher.with_variables(translate(context, *arm.body))),
      variant, matcher.has_tests()};
}

/// `rest` is what follows if no arm fires. A case that may fall through needs a copy of it, so one
/// that is large is left at the end of a plain chain.
Node as_cases(std::vector<Arm> arms, const Node& variant, Node rest) {
  const auto last_case = llvm::find_if(arms, [](const Arm& arm) { return !arm.variant; });
  const Build build{variant.span};
  const auto is_variant = [&](const Arm& arm) {
    return build.equal(variant, build.integer(*arm.variant));
  };
  const auto prepend = [&](Arm& arm) {
    Node& condition = arm.branch.children[0];
    if (arm.variant) {
      condition =
          arm.is_conditional ? and_then(is_variant(arm), std::move(condition)) : is_variant(arm);
    }
    rest = chain(nodes(std::move(arm.branch)), std::move(rest));
  };
  for (Arm& arm : llvm::reverse(llvm::make_range(last_case, arms.end()))) prepend(arm);
  arms.erase(last_case, arms.end());

  std::map<std::int64_t, std::vector<Arm>> cases;
  for (Arm& arm : arms) cases[*arm.variant].push_back(std::move(arm));
  const std::optional<Node> small_rest = rest.children.empty() ? std::optional(rest) : std::nullopt;
  for (auto& [number, group] : llvm::reverse(cases)) {
    if (group.back().is_conditional && !small_rest) {
      llvm::for_each(llvm::reverse(group), prepend);
      continue;
    }
    Node test = is_variant(group.front());
    Node body = group.back().is_conditional ? *small_rest : Node();
    for (Arm& arm : llvm::reverse(group)) {
      body = arm.is_conditional ? chain(nodes(std::move(arm.branch)), std::move(body))
                                : std::move(arm.branch.children[1]);
    }
    rest = build.branch(std::move(test), std::move(body), std::move(rest));
  }
  return rest;
}

template <class Body>
Node fire_first(Context& context, const Arms<Body>& syntax, const Node& subject,
                llvm::function_ref<Node()> otherwise) {
  const Build build{subject.span};
  const Variants variants = variants_of(context, syntax);
  std::vector<Arm> arms;
  for (const auto& arm : syntax) arms.push_back(translate_arm(context, arm, subject, variants));
  if (!variants.family.valid()) return as_cases(std::move(arms), build.undef(), otherwise());
  Node number = operate(kVariantOf, subject, build.integer(variants.family.index),
                        build.integer(variants.stride));
  return context.share(std::move(number), "variant", [&](const Node& variant) {
    return as_cases(std::move(arms), variant, otherwise());
  });
}

template <class Match>
void check_arms(Context& context, const Match& match, Firing firing) {
  std::vector<ArmHead> heads;
  for (const auto& arm : match.arms) heads.push_back({arm.pattern, arm.guard != nullptr});
  warn_of_arms(context, heads, match.otherwise, firing, match.subject->span);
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
      branches.push_back(translate_arm(context, arm, subject, {}).branch);
    }
    if (rule.otherwise == nullptr) return build.par(std::move(branches));
    return fire_every(context, std::move(branches), otherwise(), build);
  });
}

}  // namespace asmc::sema::coreasm
