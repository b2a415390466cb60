// Infers each declaration until the cells have settled, and then once more to report.
#include "sema/coreasm/typing/check_types.h"

#include "frontend/ast/walk.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/typing/checker.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// After so many, parameters without annotations are taken to be unknown, which bounds the work.
constexpr int kMostSweeps = 8;

std::vector<const ast::Decl*> mentioned_declarations(const Body& body) {
  std::vector<const ast::Decl*> mentioned;
  ast::walk(*body.declaration, [&](const ast::Node& node) {
    llvm::TypeSwitch<const ast::Node*>(&node)
        .Case<ast::ApplyTerm, ast::CallRule, ast::ReferenceTerm>([&](const auto* use) {
          const auto found = body.names->symbols.find(use->name.text);
          if (found != body.names->symbols.end()) mentioned.push_back(found->second->declaration);
        });
  });
  return mentioned;
}

/// Depth first, with a stack of its own, since a chain of calls may be as long as the model.
std::vector<Body> callees_first(Context& context) {
  std::map<const ast::Decl*, Namespace*> waiting;
  std::vector<const ast::Decl*> all;
  for (Namespace& names : context.namespaces) {
    if (&names == context.trees.library) continue;
    for (const ast::Decl* declaration : names.declarations) waiting[declaration] = &names;
    llvm::append_range(all, names.declarations);
  }
  std::vector<Body> ordered;
  std::vector<std::pair<Body, std::vector<const ast::Decl*>>> path{{Body{}, std::move(all)}};
  while (path.size() > 1 || !path.back().second.empty()) {
    auto& [body, callees] = path.back();
    if (callees.empty()) {
      ordered.push_back(body);
      path.pop_back();
      continue;
    }
    const auto next = waiting.extract(callees.back());
    callees.pop_back();
    if (next.empty()) continue;
    const Body callee{next.key(), next.mapped()};
    path.emplace_back(callee, mentioned_declarations(callee));
  }
  return ordered;
}

void enter(Checker& checker, Signature& signature, bool is_by_name) {
  checker.routines.push_back(&signature);
  for (std::size_t index = 0; index < signature.parameters.size(); ++index) {
    Parameter& parameter = signature.parameters[index];
    const bool is_checked = parameter.due && !(is_by_name && is_alias(checker, signature, index));
    bind_parameter(checker, parameter,
                   is_checked ? parameter.due->type : checker.read(parameter.inflow).proved,
                   is_by_name);
  }
}

void check_derived(Checker& checker, const ast::FunctionDefinition& derived) {
  Signature& signature = checker.signatures.at(&derived);
  enter(checker, signature, false);
  if (derived.body == nullptr) return check_rule_body(checker, *derived.rule_body);
  const Inferred value = infer(checker, *derived.body);
  if (signature.result_due) {
    require(checker, *derived.body, *signature.result_due);
  } else {
    checker.widen(signature.result, value);
  }
}

void check_body(Checker& checker, std::size_t position) {
  Body& body = checker.bodies[position];
  body.is_stale = false;
  checker.body = position;
  checker.routines.clear();
  const TopLevel top_level(checker.context, *body.names);
  const LocalScope scope(checker);
  llvm::TypeSwitch<const ast::Decl*>(body.declaration)
      .Case([&](const ast::FunctionDefinition* derived) { check_derived(checker, *derived); })
      .Case([&](const ast::RuleDecl* rule) {
        if (rule->body == nullptr) return;
        enter(checker, checker.signatures.at(rule), true);
        check_rule_body(checker, *rule->body);
      })
      .Case([&](const ast::FunctionDecl* function) {
        const Symbol* symbol = checker.context.find(function->name.text);
        if (checker.stored.contains(symbol) && symbol->declaration == function) {
          check_initial_values(checker, *symbol);
        }
      })
      .Case<ast::AgentDecl, ast::ModuleDecl, ast::InvariantDecl, ast::PropertyDecl>(
          [&](const auto* declaration) { check_parts(checker, *declaration); });
}

/// Results flow up the calls, and then arguments down. Tells whether there was anything to do.
bool sweep(Checker& checker) {
  const std::size_t count = checker.bodies.size();
  bool was_stale = false;
  for (std::size_t step = 0; step < 2 * count; ++step) {
    const std::size_t position = step < count ? step : 2 * count - 1 - step;
    if (!checker.bodies[position].is_stale) continue;
    was_stale = true;
    check_body(checker, position);
  }
  return was_stale;
}

}  // namespace

void check_types(Context& context) {
  read_declared_types(context);
  Checker checker(context);
  checker.bodies = callees_first(context);
  declare_signatures(checker);
  for (int sweeps = 1; sweep(checker); ++sweeps) {
    if (sweeps != kMostSweeps) continue;
    for (const auto& [declaration, signature] : checker.signatures)
      escape(checker, signature.symbol);
  }
  checker.is_last_pass = true;
  for (std::size_t position = 0; position < checker.bodies.size(); ++position) {
    check_body(checker, position);
  }
  for (const auto& [arguments, disagreement] : checker.disagreements) {
    const auto& [argument, due] = disagreement;
    report_found(checker, argument->span, describe_value(checker.known(*argument).stated), due);
  }
  report_handings(checker);
}

}  // namespace asmc::sema::coreasm::typing
