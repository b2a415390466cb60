// The rules that bind variables or update locations, and the dispatch over all rules.
#include "frontend/ast/walk.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

using typing::check;

constexpr std::string_view kResult = "result";

void check_branch(Checker& checker, const ast::Rule* rule) {
  const Conditional conditional(checker);
  if (rule != nullptr) check(checker, *rule);
}

void check(Checker& checker, const ast::UpdateRule& rule) {
  const Place place = infer_place(checker, *rule.location);
  infer(checker, *rule.value);
  assign(checker, place, *rule.value);
}

void check_call_rule(Checker& checker, const auto& rule) {
  const Inferred result = check_call(checker, rule);
  if (rule.result != nullptr)
    deliver(checker, infer_place(checker, *rule.result), *rule.result, result);
}

void check(Checker& checker, const ast::ConditionalRule& rule) {
  check_guard(checker, rule.guard);
  check_branch(checker, rule.then_rule);
  check_branch(checker, rule.else_rule);
}

void check(Checker& checker, const ast::CaseRule& rule) {
  infer(checker, *rule.subject);
  for (const auto& branch : rule.cases) {
    infer(checker, *branch.label);
    check_comparison(checker, *rule.subject, *branch.label);
    check_branch(checker, branch.body);
  }
}

void check(Checker& checker, const ast::LetRule& rule) {
  const LocalScope scope(checker);
  bind_values(checker, rule.bindings, rule.successive);
  check(checker, *rule.body);
}

void check(Checker& checker, const ast::LetResultRule& rule) {
  const LocalScope scope(checker);
  std::vector<Inferred> results;
  for (const ast::ResultBinding& binding : rule.bindings) {
    Inferred result = check_call(checker, *binding.call);
    if (binding.domain != nullptr) {
      const Due due{read_inner_type(checker, *binding.domain), Force::Binding,
                    "the variable '" + binding.variable.text + "'", binding.domain->span};
      require_arrival(checker, *binding.call, result, due);
      result = surely(due.type);
    }
    if (rule.successive) checker.bind(binding.variable, result);
    results.push_back(result);
  }
  if (!rule.successive) {
    for (const auto& [binding, result] : llvm::zip(rule.bindings, results))
      checker.bind(binding.variable, result);
  }
  check(checker, *rule.body);
}

void check_loop(Checker& checker, const auto& rule) {
  check_branch(checker, rule.if_none);
  const LocalScope scope(checker);
  bind_ranges(checker, rule.binders);
  const Conditional conditional(checker);
  check_guard(checker, rule.guard);
  check(checker, *rule.body);
}

void check(Checker& checker, const ast::ExtendRule& rule) {
  Inferred element = checker.unknown();
  if (rule.domain != nullptr) {
    infer(checker, *rule.domain);
    Symbol* set =
        as_bare_name(rule.domain) != nullptr ? applied_symbol(checker, *rule.domain) : nullptr;
    if (set != nullptr && set->kind == SymbolKind::Universe) {
      element = surely(checker.table.make({.kind = Kind::Element, .symbol = set}));
    }
  }
  const LocalScope scope(checker);
  for (const ast::Name& variable : rule.variables) checker.bind(variable, element);
  check(checker, *rule.body);
}

void check(Checker& checker, const ast::LocalRule& rule) {
  for (const ast::LocalFunction& local : rule.functions) {
    if (local.initial_rule != nullptr) check(checker, *local.initial_rule);
    if (local.initial_value == nullptr) continue;
    ast::ApplyTerm location;
    location.name = local.name;
    infer(checker, *local.initial_value);
    assign(checker, place_of(checker, location), *local.initial_value);
  }
  check(checker, *rule.body);
}

void check(Checker& checker, const ast::ReturnRule& rule) {
  {
    const LocalScope scope(checker);
    hide_result(checker);
    check(checker, *rule.body);
    infer(checker, *rule.value);
  }
  assign(checker, result_place(checker), *rule.value);
}

void check(Checker& checker, const ast::RequestRule& rule) {
  check_request(checker, rule.request, rule.into);
  check_branch(checker, rule.when_done);
}

void check(Checker& checker, const ast::AnswerRule& rule) {
  infer(checker, *rule.request);
  for (const ast::Term* location : rule.into) {
    deliver(checker, infer_place(checker, *location), *location, checker.unknown());
  }
}

void check(Checker& checker, const ast::ActivationRule& rule) {
  deliver(checker, infer_place(checker, *rule.location), *rule.location,
          checker.basic(Kind::Boolean));
}

void check(Checker& checker, const ast::MakeTreeRule& rule) {
  infer(checker, *rule.value);
  deliver(checker, infer_place(checker, *rule.location), *rule.location, checker.basic(Kind::Tree));
}

}  // namespace

void check(Checker& checker, const ast::Rule& rule) {
  llvm::TypeSwitch<const ast::Rule*>(&rule)
      .Case<ast::UpdateRule, ast::ConditionalRule, ast::CaseRule, ast::LetRule, ast::LetResultRule,
            ast::ExtendRule, ast::LocalRule, ast::ReturnRule, ast::CollectionRule, ast::MatchRule,
            ast::RequestRule, ast::AnswerRule, ast::AcceptRule, ast::ActivationRule,
            ast::MakeTreeRule>([&](const auto* construct) { check(checker, *construct); })
      .Case<ast::CallRule, ast::ComputedCallRule>(
          [&](const auto* call) { check_call_rule(checker, *call); })
      .Case<ast::ForallRule, ast::ChooseRule>([&](const auto* loop) { check_loop(checker, *loop); })
      .Case<ast::ParRule, ast::SeqRule, ast::PrintRule, ast::AmbientRule>(
          [&](const auto*) { check_parts(checker, rule); })
      .Default([&](const ast::Rule*) {
        const Conditional conditional(checker);
        check_parts(checker, rule);
      });
}

void check_parts(Checker& checker, const ast::Node& node) {
  ast::for_each_child(node, [&](const ast::Node& child) {
    if (const auto* term = ast::dyn_cast<ast::Term>(&child)) infer(checker, *term);
    if (const auto* rule = ast::dyn_cast<ast::Rule>(&child)) check(checker, *rule);
  });
}

void check_rule_body(Checker& checker, const ast::Rule& body) {
  Signature& routine = *checker.routines.back();
  // Until it is assigned, it holds whatever the caller's location does.
  Local result{.name = kResult, .value = checker.unknown(), .is_by_name = true};
  result.place = routine.result_due ? Place{routine.result_due} : Place{.sink = &routine.result};
  if (routine.result_due) result.value.stated = routine.result_due->type;
  checker.locals.push_back(std::move(result));
  check(checker, body);
}

void hide_result(Checker& checker) {
  checker.locals.push_back({.name = kResult, .value = checker.unknown(), .is_by_name = true});
}

}  // namespace asmc::sema::coreasm::typing
