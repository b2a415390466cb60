#include "sema/coreasm/survey.h"

#include <algorithm>

#include "frontend/ast/walk.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {
namespace {

void note_target(Facts& facts, const ast::Term* term) {
  if (const auto* name = ast::dyn_cast_or_null<ast::ApplyTerm>(term)) {
    facts.assigned.insert(name->name.text);
  }
}

void note_call(Facts& facts, std::string_view callee, ast::Terms arguments,
               const ast::Term* result) {
  facts.widest_call = std::max(facts.widest_call, arguments.size());
  if (result != nullptr) facts.result_callees.insert(callee);
  arguments.push_back(result);
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (const ast::ApplyTerm* bare = as_bare_name(arguments[index])) {
      facts.handovers.push_back({bare->name.text, callee, index});
    }
  }
}

void note_node(Facts& facts, const ast::Node& node) {
  llvm::TypeSwitch<const ast::Node*>(&node)
      .Case([&](const ast::ApplyTerm* term) {
        facts.mentioned.insert(term->name.text);
        if (term->arguments.empty()) return;
        facts.applied.insert(term->name.text);
        note_call(facts, term->name.text, term->arguments, nullptr);
      })
      .Case([&](const ast::EvalTerm* term) { facts.mentioned.insert(term->name.text); })
      .Case([&](const ast::ReferenceTerm* term) { facts.applied.insert(term->name.text); })
      .Case([&](const ast::RuleTerm* term) {
        facts.widest_call = std::max(facts.widest_call, term->parameters.size());
      })
      .Case([&](const ast::ExtendRule* rule) {
        if (const auto* bare = as_bare_name(rule->domain)) facts.applied.insert(bare->name.text);
      })
      .Case([&](const ast::CallRule* rule) {
        facts.called.insert(rule->name.text);
        note_call(facts, rule->name.text, rule->arguments, rule->result);
      })
      .Case([&](const ast::ComputedCallRule* rule) {
        note_call(facts, "", rule->arguments, rule->result);
      })
      .Case([&](const ast::LetResultRule* rule) {
        for (const ast::ResultBinding& binding : rule->bindings) {
          const auto* call = ast::dyn_cast<ast::CallRule>(binding.call);
          facts.result_callees.insert(call != nullptr ? std::string_view(call->name.text) : "");
        }
      })
      .Case<ast::UpdateRule, ast::MakeTreeRule, ast::ActivationRule>(
          [&](const auto* rule) { note_target(facts, rule->location); })
      .Case([&](const ast::CollectionRule* rule) {
        note_target(facts, rule->collection);
        if (rule->operation >= ast::CollectionOperation::Pop) note_target(facts, rule->item);
      })
      .Case<ast::RequestRule, ast::AnswerRule>([&](const auto* rule) {
        for (const ast::Term* location : rule->into) note_target(facts, location);
      })
      .Case([&](const ast::ReturnRule*) { facts.assigned.insert("result"); });
}

void note_all(Facts& facts, const ast::Node& root) {
  ast::walk(root, [&](const ast::Node& node) { note_node(facts, node); });
}

bool applies_a_parameter(const Facts& facts, const ast::Parameters& parameters) {
  return llvm::any_of(parameters, [&](const ast::Parameter& parameter) {
    return facts.applied.contains(parameter.name.text);
  });
}

/// Follows a parameter through the calls that hand it on.
class ParameterSearch {
 public:
  ParameterSearch(Survey& survey, ParameterUse use) : survey_(survey), use_(use) {}

  bool run(const Symbol* rule, std::size_t index) {
    if (finds(rule, index)) return true;
    for (const auto& [callee, position] : seen_)
      survey_.parameter_uses[{callee, position, use_}] = false;
    return false;
  }

 private:
  bool finds(const Symbol* rule, std::size_t index) {
    if (rule == nullptr) {
      return use_ == ParameterUse::Applied ? survey_.some_parameter_is_applied
                                           : use_ == ParameterUse::Assigned;
    }
    const auto known = survey_.parameter_uses.find({rule, index, use_});
    if (known != survey_.parameter_uses.end()) return known->second;
    if (!seen_.emplace(rule, index).second) return false;
    const ast::Parameters& parameters = ast::cast<ast::RuleDecl>(rule->declaration)->parameters;
    const std::string name = index < parameters.size() ? parameters[index].name.text : "result";
    const Facts& facts = survey_.rules.at(rule->declaration);
    const auto leads_on = [&](const Handover& handover) {
      return handover.name == name && finds_beyond(*rule->home, facts, handover);
    };
    if (!facts.names_with(use_).contains(name) && llvm::none_of(facts.handovers, leads_on))
      return false;
    return survey_.parameter_uses[{rule, index, use_}] = true;
  }

  bool finds_beyond(const Namespace& names, const Facts& facts, const Handover& handover) {
    const auto found = names.symbols.find(handover.callee);
    if (found != names.symbols.end() && found->second->kind == SymbolKind::Rule) {
      return finds(found->second, handover.index);
    }
    // A function takes its arguments by value.
    return !facts.applied.contains(handover.callee) && finds(nullptr, 0);
  }

  Survey& survey_;
  ParameterUse use_;
  std::set<std::pair<const Symbol*, std::size_t>> seen_;
};

}  // namespace

void survey(Context& context, const ast::Unit& unit) {
  auto& survey = context.survey;
  for (const ast::Decl* declaration : unit.decls) {
    ast::walk(*declaration, [&](const ast::Node& node) {
      context.node_kinds.insert(node.kind);
      note_node(survey.everything, node);
      if (const auto* literal = ast::dyn_cast<ast::RuleTerm>(&node)) {
        Facts facts;
        note_all(facts, *literal);
        survey.some_parameter_is_applied |= applies_a_parameter(facts, literal->parameters);
      }
    });
    const auto* rule = ast::dyn_cast<ast::RuleDecl>(declaration);
    if (rule == nullptr) continue;
    Facts& facts = survey.rules[rule];
    note_all(facts, *rule);
    survey.rule_names.insert(rule->name.text);
    survey.some_parameter_is_applied |= applies_a_parameter(facts, rule->parameters);
    survey.everything.widest_call = std::max(widest_call(context), rule->parameters.size());
  }
}

bool is_mentioned(Context& context, std::string_view name) {
  return context.survey.everything.mentioned.contains(name);
}

bool is_target(Context& context, std::string_view name) {
  return context.survey.everything.assigned.contains(name);
}

bool mentions_result(const ast::Rule& rule) {
  bool found = false;
  ast::walk(rule, [&](const ast::Node& node) {
    const auto* term = ast::dyn_cast<ast::ApplyTerm>(&node);
    found |= ast::isa<ast::ReturnRule>(node) || (term != nullptr && term->name.text == "result");
  });
  return found;
}

bool uses_parameter(Context& context, const Symbol* rule, std::size_t index, ParameterUse use) {
  return ParameterSearch(context.survey, use).run(rule, index);
}

bool has_computed_result_calls(Context& context) {
  const auto& survey = context.survey;
  return !std::ranges::includes(survey.rule_names, survey.everything.result_callees);
}

std::size_t widest_call(Context& context) { return context.survey.everything.widest_call; }

const ast::ApplyTerm* as_bare_name(const ast::Term* term) {
  const auto* name = ast::dyn_cast_or_null<ast::ApplyTerm>(term);
  return name != nullptr && !name->has_parentheses && name->arguments.empty() ? name : nullptr;
}

}  // namespace asmc::sema::coreasm
