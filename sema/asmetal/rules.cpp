#include "sema/asmetal/rules.h"

#include <utility>

#include "frontend/diagnostics/common.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/terms.h"
#include "sema/conditions.h"
#include "sema/coverage.h"

namespace asmc::sema::asmetal {
namespace {

std::vector<Node> check_rules(Body& body, const ast::Rules& rules) {
  std::vector<Node> checked;
  for (const ast::Rule* rule : rules) checked.push_back(check_rule(body, *rule));
  return checked;
}

Node check_branch(Body& body, const ast::Rule* branch, const char* description, Span whole) {
  if (branch == nullptr) return Build{whole}.skip();
  return check_covered(body, *branch, description, branch->span);
}

Node check(Body& /*body*/, const ast::SkipRule& rule) { return Build{rule.span}.skip(); }

Node check(Body& body, const ast::UpdateRule& rule) {
  return check_update(body, *rule.location, *rule.value, rule.span);
}

Node check(Body& body, const ast::ParRule& rule) {
  return Build{rule.span}.par(check_rules(body, rule.rules));
}

Node check(Body& body, const ast::SeqRule& rule) {
  return Build{rule.span}.seq(check_rules(body, rule.rules));
}

Node check(Body& body, const ast::ConditionalRule& rule) {
  Node guard = check_as(body, *rule.guard, body.context.domains.boolean(), "the condition");
  Node first = check_branch(body, rule.then_rule, "then branch", rule.span);
  Node second = check_branch(body, rule.else_rule, "else branch", rule.span);
  return Build{rule.span}.branch(std::move(guard), std::move(first), std::move(second));
}

Node check(Body& body, const ast::CaseRule& rule) {
  Switch chain(body, *rule.subject, Mismatch::Warning);
  std::vector<Node> branches;
  for (const ast::Case<ast::Rule>& arm : rule.cases) {
    chain.add_label(*arm.label);
    const std::string label = one_line_text(body.context.sources, arm.label->span);
    branches.push_back(check_covered(body, *arm.body, "case " + label, arm.label->span));
  }
  Node otherwise = check_branch(body, rule.otherwise, "otherwise branch", rule.span);
  return std::move(chain).finish(Build{rule.span}, std::move(branches), std::move(otherwise));
}

Node check(Body& body, const ast::LetRule& rule) {
  const Nested nested(body);
  Bindings bindings = check_bindings(body, rule.bindings);
  return wrap_in_lets(Build{rule.span}, std::move(bindings), check_rule(body, *rule.body));
}

Node check(Body& body, const ast::ForallRule& rule) {
  const Build build{rule.span};
  const Nested nested(body);
  Ranges ranges = check_binders(body, rule.binders);
  Node filter = check_filter(body, rule.guard, rule.span);
  Node each = check_branch(body, rule.body, "body of forall", rule.span);
  return std::move(ranges).query(build, {QueryKind::Forall},
                                 nodes(std::move(filter), std::move(each), build.skip()));
}

// A set of one number, drawn from the 32-bit ones or from [0, 1). Nothing for any other domain.
std::optional<Node> drawn_number(const Domain* domain, const Build& build) {
  constexpr std::int64_t kNaturals = std::int64_t{1} << 31;
  const auto below = [&](std::int64_t limit) {
    return build.operate(op::kChoose, nodes(build.integer(limit)));
  };
  const auto set_of = [&](Node number) {
    return build.operate(op::kMakeSet, nodes(std::move(number)));
  };
  if (domain->is(DomainKind::Natural)) return set_of(below(kNaturals));
  if (domain->is(DomainKind::Real)) return set_of(build.operate(op::kChooseFraction));
  if (!domain->is(DomainKind::Integer)) return std::nullopt;
  return set_of(
      build.operate(op::kIntSubtract, nodes(below(2 * kNaturals), build.integer(kNaturals))));
}

// Lists the variables for `pick`. Where any number will do, it draws one instead of listing all.
void note_choices(Body& body, const ast::ChooseRule& rule, Ranges& ranges) {
  const auto* literal = ast::dyn_cast_or_null<ast::BoolLiteral>(rule.guard);
  const bool takes_any = rule.guard == nullptr || (literal != nullptr && literal->value);
  const auto variables =
      llvm::ArrayRef<BoundVariable>(body.variables).take_back(rule.binders.size());
  for (auto [binder, variable, range] : llvm::zip(rule.binders, variables, ranges.collections)) {
    std::optional<Node> drawn;
    if (ast::isa<ast::DomainTerm>(binder.range)) {
      drawn = drawn_number(variable.domain, Build{range.span});
    }
    if (drawn && takes_any) range = *drawn;
    if (body.rule == nullptr) continue;
    body.context.choices.push_back(
        {body.rule, variable.id, variable.domain, variable.name.span, drawn.has_value()});
  }
}

Node check(Body& body, const ast::ChooseRule& rule) {
  Ranges ranges;
  std::vector<Node> rest;
  {
    const Nested nested(body);
    ranges = check_binders(body, rule.binders);
    note_choices(body, rule, ranges);
    rest.push_back(check_filter(body, rule.guard, rule.span));
    rest.push_back(check_branch(body, rule.body, "body of choose", rule.span));
  }
  rest.push_back(check_branch(body, rule.if_none, "ifnone branch", rule.span));
  return std::move(ranges).query(Build{rule.span}, {QueryKind::Choose}, std::move(rest));
}

Node check(Body& body, const ast::ExtendRule& rule) {
  Context& context = body.context;
  const Domain* domain =
      resolve_domain(context, body.scope, *ast::cast<ast::DomainTerm>(rule.domain)->domain);
  if (!domain->is(DomainKind::Error) && !(domain->dynamic && domain->is_abstract())) {
    Diagnostic& error =
        context.diagnostics.report(rule.domain->span, diag::kNotExtensible, domain->name);
    if (domain->span.valid()) error.note(domain->span, "it is declared here");
  }
  const Nested nested(body);
  std::vector<VariableId> variables;
  for (const ast::Name& name : rule.variables) variables.push_back(body.bind(name, domain));
  Node inner = check_rule(body, *rule.body);
  for (const VariableId variable : llvm::reverse(variables)) {
    inner = extend_domain(context, domain, variable, std::move(inner), rule.span);
  }
  return inner;
}

Node check(Body& body, const ast::WhileRule& rule) {
  Node guard = check_filter(body, rule.guard, rule.span);
  Node round = check_branch(body, rule.body, "body of while", rule.span);
  return Build{rule.span}.node(NodeKind::While, nodes(std::move(guard), std::move(round)));
}

// Repeats until a round yields no update.
Node check(Body& body, const ast::IterateRule& rule) {
  const Build build{rule.span};
  const VariableId progress = body.context.model.variables.add({"progress", Binding::Mutable});
  return build.iterate(progress, check_rule(body, *rule.body));
}

FunctionId declare_local(Body& body, const ast::LocalFunction& local) {
  Context& context = body.context;
  FunctionSymbol symbol{.name = local.name.text,
                        .span = local.name.span,
                        .function_class = ast::FunctionClass::Controlled,
                        .codomain = resolve_domain(context, body.scope, *local.codomain)};
  if (local.domain != nullptr) {
    symbol.parameters = spread(resolve_domain(context, body.scope, *local.domain));
  }
  body.local_functions.push_back(&add_function(context, std::move(symbol)));
  return body.local_functions.back()->stored;
}

Node check(Body& body, const ast::LocalRule& rule) {
  const Build build{rule.span};
  const Nested nested(body);
  std::vector<FunctionId> functions;
  for (const ast::LocalFunction& local : rule.functions) {
    functions.push_back(declare_local(body, local));
  }
  std::vector<Node> initial;
  for (const ast::LocalFunction& local : rule.functions) {
    initial.push_back(check_rule(body, *local.initial_rule));
  }
  Node inner = build.seq(nodes(build.par(std::move(initial)), check_rule(body, *rule.body)));
  for (const FunctionId function : functions) {
    inner = build.node(NodeKind::Local, nodes(std::move(inner)), function);
  }
  return inner;
}

// The bare name of a function with parameters stands for all its locations.
bool catch_by_name(Body& body, const ast::Term& location, std::vector<Node>& caught) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&location);
  if (name == nullptr || !name->arguments.empty() || !name->agent.empty()) return false;
  const std::size_t before = caught.size();
  for (const FunctionSymbol* function : functions_named(body, name->name.text)) {
    if (!function->stored.valid()) continue;
    const NodeKind kind = function->parameters.empty() ? NodeKind::Read : NodeKind::Entries;
    caught.push_back(Build{location.span}.node(kind, {}, function->stored));
  }
  return caught.size() != before;
}

Node check(Body& body, const ast::TryRule& rule) {
  const Build build{rule.span};
  std::vector<Node> children;
  children.push_back(check_rule(body, *rule.body));
  children.push_back(check_branch(body, rule.handler, "catch branch", rule.span));
  Bindings tuples;
  for (const ast::Term* location : rule.locations) {
    if (catch_by_name(body, *location, children)) continue;
    Node place = check_location(body, *location).node;
    if (ast::isa<ast::VariableTerm>(location)) {
      body.context.diagnostics
          .report(location->span, asmc::diag::common::kUnsupported, "a variable after 'catch'")
          .hint("name the function or the location that it stands for");
    } else if (place.kind == NodeKind::Let) {
      // One tuple stands for all arguments, and a Try lists only reads.
      tuples.emplace_back(place.variables.front(), std::move(place.children.front()));
      children.push_back(std::move(place.children.back()));
    } else {
      children.push_back(std::move(place));
    }
  }
  return wrap_in_lets(build, std::move(tuples), build.node(NodeKind::Try, std::move(children)));
}

}  // namespace

Node check_rule(Body& body, const ast::Rule& rule) {
  // The parser of AsmetaL makes no other rules.
  return llvm::TypeSwitch<const ast::Rule*, Node>(&rule)
      .Case<ast::SkipRule, ast::UpdateRule, ast::ParRule, ast::SeqRule, ast::ConditionalRule,
            ast::CaseRule, ast::LetRule, ast::ForallRule, ast::ChooseRule, ast::ExtendRule,
            ast::WhileRule, ast::IterateRule, ast::LocalRule, ast::TryRule, ast::CallRule,
            ast::ComputedCallRule>([&](const auto* specific) { return check(body, *specific); });
}

Node check_covered(Body& body, const ast::Rule& rule, std::string description, Span span) {
  Node checked = check_rule(body, rule);
  if (body.rule == nullptr || body.rule->module->is_built_in) return checked;
  return mark_coverage(body.context.model, body.context.options, std::move(description), span,
                       std::move(checked));
}

Node check_update(Body& body, const ast::Term& location, const ast::Term& value, Span span) {
  Typed place = check_location(body, location);
  return Build{span}.update(std::move(place.node),
                            check_as(body, value, place.domain, "the new value"));
}

}  // namespace asmc::sema::asmetal
