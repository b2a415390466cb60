// Blocks, conditionals, loops and output, and the dispatch over all rules.
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/trees.h"
#include "sema/coverage.h"

namespace asmc::sema::coreasm {
namespace {

using coreasm::translate;

Node translate_branch(Context& context, const ast::Rule& rule, std::string description) {
  return mark_coverage(context.model, context.options, std::move(description), rule.span,
                       translate(context, rule));
}

Node translate(Context& context, const ast::ParRule& rule) {
  if (rule.rules.size() == 1) return translate(context, *rule.rules[0]);
  return Build{rule.span}.par(translate(context, rule.rules));
}

Node translate(Context& context, const ast::SeqRule& rule) {
  return Build{rule.span}.seq(translate(context, rule.rules));
}

Node translate(Context& context, const ast::ConditionalRule& rule) {
  const Build build{rule.span};
  Node guard = translate(context, *rule.guard);
  Node then_rule = translate_branch(context, *rule.then_rule, "then branch");
  Node else_rule = rule.else_rule != nullptr
                       ? translate_branch(context, *rule.else_rule, "else branch")
                       : build.skip();
  return build.branch(std::move(guard), std::move(then_rule), std::move(else_rule));
}

bool are_distinct_literals(const std::vector<Node>& labels) {
  std::vector<Constant> seen;
  for (const Node& label : labels) {
    if (label.kind != NodeKind::Literal || llvm::is_contained(seen, label.get<Constant>())) {
      return false;
    }
    seen.push_back(label.get<Constant>());
  }
  return true;
}

/// Every branch that matches runs. Where only one can, the tests form a chain that says so.
Node translate(Context& context, const ast::CaseRule& rule) {
  // A chain nests, and the later stages recurse into it.
  constexpr std::size_t kLongestChain = 200;
  const Build build{rule.span};
  return context.share(translate(context, *rule.subject), "subject", [&](const Node& subject) {
    std::vector<Node> labels;
    for (const auto& branch : rule.cases) labels.push_back(translate(context, *branch.label));
    const bool as_chain = labels.size() <= kLongestChain && are_distinct_literals(labels);
    std::vector<Node> branches;
    for (auto [label, branch] : llvm::zip(labels, rule.cases)) {
      branches.push_back(build.when(build.equal(subject, std::move(label)),
                                    translate_branch(context, *branch.body, "case branch")));
    }
    return as_chain ? chain(std::move(branches), build.skip()) : build.par(std::move(branches));
  });
}

Node translate(Context& context, const ast::IterateRule& rule) {
  return iterate(context, translate(context, *rule.body));
}

Node translate(Context& context, const ast::WhileRule& rule) {
  Node guard = operate(op::kIsTrue, translate(context, *rule.guard));
  return Build{rule.span}.node(NodeKind::While,
                               nodes(std::move(guard), translate(context, *rule.body)));
}

Node translate(Context& context, const ast::PrintRule& rule) {
  const Build build{rule.span};
  Node value = translate_shown(context, *rule.value);
  if (rule.file == nullptr) return build.operate(op::kPrint, nodes(std::move(value)));
  return build.operate(rule.append ? op::kAppendFile : op::kWriteFile,
                       nodes(std::move(value), translate(context, *rule.file)));
}

Node translate(Context& context, const ast::AbstractRule& rule) {
  return operate(op::kPrint, operate(op::kFormat, Build{rule.span}.string("Abstract Call: "),
                                     translate_shown(context, *rule.value)));
}

Node translate(Context& context, const ast::DebugInfoRule& rule) {
  const Build build{rule.span};
  Node value = translate_shown(context, *rule.value);
  const auto& channels = context.settings.debug_channels;
  if (!channels.contains("ALL") && !channels.contains(rule.channel.text)) return build.skip();
  return operate(op::kDebug,
                 operate(op::kFormat, build.string("DEBUG INFO (" + rule.channel.text + "): "),
                         std::move(value)));
}

}  // namespace

Node translate(Context& context, const ast::Rule& rule) {
  return llvm::TypeSwitch<const ast::Rule*, Node>(&rule)
      .Case([&](const ast::SkipRule*) { return Build{rule.span}.skip(); })
      .Case<ast::UpdateRule, ast::CallRule, ast::ComputedCallRule, ast::ParRule, ast::SeqRule,
            ast::ConditionalRule, ast::CaseRule, ast::LetRule, ast::LetResultRule, ast::ForallRule,
            ast::ChooseRule, ast::ExtendRule, ast::IterateRule, ast::WhileRule, ast::LocalRule,
            ast::TryRule, ast::ReturnRule, ast::CollectionRule, ast::MakeTreeRule,
            ast::AddChildRule, ast::RemoveChildRule, ast::PrintRule, ast::AbstractRule,
            ast::DebugInfoRule, ast::StepRule, ast::AgentControlRule, ast::ActivationRule,
            ast::MatchRule, ast::SyncRule>(
          [&](const auto* construct) { return translate(context, *construct); })
      .Default([&](const ast::Rule*) { return context.extension->rule(rule); });
}

std::vector<Node> translate(Context& context, const ast::Rules& rules) {
  std::vector<Node> translated;
  translated.reserve(rules.size());
  for (const ast::Rule* rule : rules) translated.push_back(translate(context, *rule));
  return translated;
}

Node translate_optional(Context& context, const ast::Rule* rule, Span span) {
  return rule != nullptr ? translate(context, *rule) : Build{span}.skip();
}

}  // namespace asmc::sema::coreasm
