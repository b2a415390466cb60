// `match`. A pattern becomes a row of tests and bindings that index into the subject, and build
// nothing but the tails that are asked for.
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/patterns.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

bool mentions(const Node& node, VariableId variable) {
  const auto* used = std::get_if<VariableId>(&node.payload);
  return (used != nullptr && *used == variable) ||
         llvm::any_of(node.children, [&](const Node& child) { return mentions(child, variable); });
}

/// The steps of one pattern, whose variables it brings into scope.
class Matcher {
 public:
  explicit Matcher(Context& context) : context_(context) {}

  /// `value` is a path into the subject, which may be copied.
  void match(const ast::Pattern& pattern, const Node& value) {
    const Build build{pattern.span};
    if (const std::optional<ListShape> shape = list_shape(context_, pattern)) {
      if (ast::isa<ast::ConstructorPattern>(pattern)) {
        check_field_count(context_, *shape->tag, shape->fields.size(), pattern.span);
      }
      match_list(*shape, value, build);
      return;
    }
    llvm::TypeSwitch<const ast::Pattern*>(&pattern)
        .Case([&](const ast::NamePattern* name) { match_name(*name, value); })
        .Case([&](const ast::ValuePattern* given) {
          test(build.equal(value, translate(context_, *given->value)));
        })
        .Case([&](const ast::ConsPattern* cons) {
          test(has_kind(value, ValueKind::List));
          test(build.negate(operate(lib::kIsListOf, value, build.integer(0))));
          match(*cons->head, item_at(value, 0));
          match(*cons->tail, operate(lib::kTail, value));
        })
        .Case([&](const ast::SetPattern* set) { match_set(*set, value); })
        .Case([&](const ast::RegexPattern* regex) {
          test(build.operate(lib::kMatchesPosix, nodes(value, build.string(regex->expression))));
        })
        .Case([&](const ast::ConstructorPattern* unknown) { refuse_tag(*unknown, value); });
  }

  void test(Node condition) { steps_.push_back({std::nullopt, std::move(condition)}); }

  /// Whether all the tests hold.
  Node condition(const Build& build) const {
    std::optional<Node> rest;
    for (const Step& step : llvm::reverse(steps_)) {
      if (!step.variable) {
        rest = rest ? and_then(step.term, std::move(*rest)) : step.term;
      } else if (rest) {
        rest = bind(step, std::move(*rest));
      }
    }
    return rest ? std::move(*rest) : build.boolean(true);
  }

  Node with_variables(Node body) const {
    for (const Step& step : llvm::reverse(steps_)) {
      if (step.variable) body = bind(step, std::move(body));
    }
    return body;
  }

 private:
  /// A binding, or else a test.
  struct Step {
    std::optional<VariableId> variable;
    Node term;
  };

  static Node bind(const Step& step, Node body) {
    if (!mentions(body, *step.variable)) return body;
    return Build{step.term.span}.let(*step.variable, step.term, std::move(body));
  }

  void match_name(const ast::NamePattern& pattern, const Node& value) {
    const Build build{pattern.span};
    if (const Symbol* constant = constant_of(context_, pattern)) {
      test(build.equal(value, build.literal(constant->element)));
    } else if (const auto [earlier, is_new] = paths_.try_emplace(pattern.name.text, value);
               is_new) {
      steps_.push_back({context_.bind(pattern.name), value});
    } else {
      test(build.equal(value, earlier->second));
    }
  }

  void match_list(const ListShape& shape, const Node& value, const Build& build) {
    const std::size_t first = shape.tag != nullptr ? 1 : 0;
    Node length = build.integer(static_cast<std::int64_t>(first + shape.fields.size()));
    test(shape.tag != nullptr
             ? operate(lib::kIsTagged, value, std::move(length), build.literal(shape.tag->element))
             : operate(lib::kIsListOf, value, std::move(length)));
    for (std::size_t index = 0; index < shape.fields.size(); ++index) {
      match(*shape.fields[index], item_at(value, first + index));
    }
  }

  void match_set(const ast::SetPattern& pattern, const Node& value) {
    const Build build{pattern.span};
    if (pattern.elements.size() == 1) {
      test(has_kind(value, ValueKind::Set));
      test(build.equal(operate(op::kItemCount, value), build.integer(1)));
      match(*pattern.elements[0], item_at(value, 0));
      return;
    }
    std::vector<Node> members;
    for (const ast::Pattern* element : pattern.elements) members.push_back(value_of(*element));
    test(build.equal(value, build.operate(op::kMakeSet, std::move(members))));
  }

  /// The one value that a member of a larger set pattern stands for.
  Node value_of(const ast::Pattern& pattern) {
    const Build build{pattern.span};
    if (const Symbol* constant = constant_of(context_, pattern)) {
      return build.literal(constant->element);
    }
    if (const auto* given = ast::dyn_cast<ast::ValuePattern>(&pattern)) {
      return translate(context_, *given->value);
    }
    std::vector<Node> items;
    if (const auto* set = ast::dyn_cast<ast::SetPattern>(&pattern)) {
      for (const ast::Pattern* element : set->elements) items.push_back(value_of(*element));
      return build.operate(op::kMakeSet, std::move(items));
    }
    const std::optional<ListShape> shape = list_shape(context_, pattern);
    if (!shape) return failure(context_.diagnostics.report(pattern.span, diag::coreasm::kOpenSet));
    if (shape->tag != nullptr) items.push_back(build.literal(shape->tag->element));
    for (const ast::Pattern* field : shape->fields) items.push_back(value_of(*field));
    return build.operate(op::kMakeList, std::move(items));
  }

  void refuse_tag(const ast::ConstructorPattern& pattern, const Node& value) {
    context_.diagnostics.report(pattern.tag.span, diag::coreasm::kUnknownTag, pattern.tag.text)
        .suggest(pattern.tag.text, context_.visible_names([](const Symbol& symbol) {
          return symbol.kind == SymbolKind::Tag;
        }));
    for (const ast::Pattern* field : pattern.fields) match(*field, value);
  }

  Context& context_;
  std::vector<Step> steps_;
  std::map<std::string, Node> paths_;
};

/// An If node for each arm, whose else branch is still to be filled in.
template <class Body>
std::vector<Node> translate_arms(Context& context, const std::vector<ast::MatchArm<Body>>& arms,
                                 const Node& subject) {
  std::vector<Node> branches;
  for (const ast::MatchArm<Body>& arm : arms) {
    const Build build{arm.pattern->span};
    const Nested nested(context);
    Matcher matcher(context);
    matcher.match(*arm.pattern, subject);
    if (arm.guard != nullptr) matcher.test(translate(context, *arm.guard));
    branches.push_back(build.when(matcher.condition(build),
                                  matcher.with_variables(translate(context, *arm.body))));
  }
  return branches;
}

template <class Match>
void check_arms(Context& context, const Match& match, Firing firing) {
  std::vector<ArmHead> heads;
  for (const auto& arm : match.arms) heads.push_back({arm.pattern, arm.guard != nullptr});
  warn_of_arms(context, heads, match.otherwise, firing, match.subject->span);
}

bool at_most_one_fires(Context& context, const ast::MatchRule& rule) {
  for (auto arm = rule.arms.begin(); arm != rule.arms.end(); ++arm) {
    for (auto earlier = rule.arms.begin(); earlier != arm; ++earlier) {
      if (!are_disjoint(context, *earlier->pattern, *arm->pattern)) return false;
    }
  }
  return true;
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
    std::vector<Node> branches = translate_arms(context, term.arms, subject);
    return chain(std::move(branches), term.otherwise != nullptr
                                          ? translate(context, *term.otherwise)
                                          : Build{term.span}.undef());
  });
}

Node translate(Context& context, const ast::MatchRule& rule) {
  const Build build{rule.span};
  check_arms(context, rule, rule.first_only ? Firing::First : Firing::Every);
  return context.share(translate(context, *rule.subject), "subject", [&](const Node& subject) {
    std::vector<Node> branches = translate_arms(context, rule.arms, subject);
    Node otherwise = translate_optional(context, rule.otherwise, rule.span);
    if (rule.first_only || at_most_one_fires(context, rule)) {
      return chain(std::move(branches), std::move(otherwise));
    }
    if (rule.otherwise == nullptr) return build.par(std::move(branches));
    return fire_every(context, std::move(branches), std::move(otherwise), build);
  });
}

}  // namespace asmc::sema::coreasm
