// Calls of rules, and rules as values.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/library.h"
#include "sema/asmetal/overloads.h"
#include "sema/asmetal/rewrite.h"
#include "sema/asmetal/rules.h"
#include "sema/asmetal/terms.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

llvm::ArrayRef<RuleSymbol*> rules_named(Body& body, const ast::Name& name) {
  const llvm::ArrayRef<RuleSymbol*> rules = overloads(body.scope.rules, name.text);
  if (rules.empty()) report_undeclared(body.context, "rule", name, names_in(body.scope.rules));
  return rules;
}

void note_candidates(Diagnostic& error, llvm::ArrayRef<RuleSymbol*> candidates) {
  for (const RuleSymbol* candidate : candidates) {
    error.note(candidate->declaration->name.span,
               "this one takes " + describe_arguments(candidate->parameters));
  }
}

const RuleSymbol* resolve_call(Body& body, const ast::Name& name, const Arguments& arguments) {
  const llvm::ArrayRef<RuleSymbol*> candidates = rules_named(body, name);
  const RuleSymbol* rule = match_rule(body.context.domains, candidates, arguments.domains);
  if (rule == nullptr && !candidates.empty() && !arguments.has_error()) {
    note_candidates(
        body.context.diagnostics.report(name.span, diag::kNoMatchingOverload, "the rule", name.text,
                                        describe_arguments(arguments.domains)),
        candidates);
  }
  if (rule != nullptr) warn_if_ambiguous(body, name, rule->routine, rule->module);
  return rule;
}

// Evaluates those of the terms that `is_due` picks before anything else runs.
void bind_first(Model& model, std::vector<Node>& terms, Bindings& bindings,
                llvm::function_ref<bool(const Node&)> is_due) {
  for (Node& term : terms) {
    if (!is_due(term)) continue;
    const VariableId variable = model.variables.add({"argument"});
    bindings.emplace_back(variable, std::exchange(term, Build{term.span}.variable(variable)));
  }
}

// `place <- call`: the callee has a `result` of its own, whose last value goes to the place.
Node with_result(Context& context, Node place, Node call) {
  const Build build{call.span};
  const FunctionId result = result_function(context);
  if (reads_any(place, result)) return call;

  Bindings bindings;
  if (place.kind == NodeKind::Read) {
    bind_first(context.model, place.children, bindings, [](const Node&) { return true; });
  }
  bind_first(context.model, call.children, bindings, [&](const Node& argument) {
    bool reads_result = false;
    for_each_node(argument, [&](const Node& node) {
      reads_result = reads_result || reads_any(node, result);
    });
    return reads_result;
  });
  Node run = build.seq(nodes(build.update(build.read(result), build.undef()), std::move(call),
                             build.update(std::move(place), build.read(result))));
  return wrap_in_lets(build, std::move(bindings),
                      build.node(NodeKind::Local, nodes(std::move(run)), result));
}

// Whether a rule value of this domain can take the arguments, as far as the domain says.
bool accepts(Domains& domains, const Domain* rule, const DomainList& arguments) {
  return rule->components.empty() ||
         std::equal(rule->components.begin(), rule->components.end(), arguments.begin(),
                    arguments.end(), [&](const Domain* parameter, const Domain* argument) {
                      return domains.compatible(parameter, argument);
                    });
}

}  // namespace

Node check(Body& body, const ast::CallRule& rule) {
  const Build build{rule.span};
  Arguments arguments = check_terms(body, rule.arguments);
  const RuleSymbol* callee = resolve_call(body, rule.name, arguments);
  std::optional<Typed> place;
  if (rule.result != nullptr) place = check_location(body, *rule.result, Mismatch::Warning);
  if (callee == nullptr) return build.skip();

  Node call = build.call(callee->routine, std::move(arguments.nodes));
  if (!place) return call;
  if (callee->result != nullptr &&
      !body.context.domains.compatible(callee->result, place->domain)) {
    report_mismatch(body, rule.name.span, "the result", callee->result, place->domain->name,
                    Mismatch::Warning);
  }
  return with_result(body.context, std::move(place->node), std::move(call));
}

Node check(Body& body, const ast::ComputedCallRule& rule) {
  const Build build{rule.span};
  Typed callee = check_term(body, *rule.callee);
  Arguments arguments = check_terms(body, rule.arguments);
  const Domain* domain = callee.domain->base();
  if (!domain->is_open() && !domain->is(DomainKind::Rule)) {
    report_mismatch(body, rule.callee->span, "this term", callee.domain, "a rule");
  } else if (!accepts(body.context.domains, domain, arguments.domains) && !arguments.has_error()) {
    body.context.diagnostics.report(rule.span, diag::kNoMatchingOverload, "a rule of type",
                                    domain->name, describe_arguments(arguments.domains));
  }
  // `program(a)` is by far the most common, and needs no rule value.
  const Agents& agents = body.context.agents;
  if (callee.node.kind == NodeKind::Closure && callee.node.get<CodeId>() == agents.run_code &&
      arguments.nodes.empty()) {
    return build.call(agents.run, std::move(callee.node.children));
  }
  arguments.nodes.insert(arguments.nodes.begin(), std::move(callee.node));
  return build.node(NodeKind::Invoke, std::move(arguments.nodes));
}

RuleSymbol* find_rule(Body& body, const ast::Name& name, const ast::Domains& parameters) {
  const llvm::ArrayRef<RuleSymbol*> candidates = rules_named(body, name);
  const DomainList domains = resolve_domains(body.context, body.scope, parameters);
  RuleSymbol* best = match_rule(body.context.domains, candidates, domains);
  const auto takes_all = [](const Domain* parameter, const Domain* written) {
    return parameter->parent != written;
  };
  if (best != nullptr &&
      std::equal(best->parameters.begin(), best->parameters.end(), domains.begin(), takes_all)) {
    return best;
  }
  if (domains.empty() && candidates.size() == 1) return candidates.front();
  if (!candidates.empty() && !llvm::is_contained(domains, body.context.domains.error())) {
    note_candidates(
        body.context.diagnostics.report(name.span, diag::kNoMatchingDeclaration, "the rule",
                                        name.text, describe_arguments(domains)),
        candidates);
  }
  return nullptr;
}

Typed check(Body& body, const ast::ReferenceTerm& term) {
  RuleSymbol* rule = find_rule(body, term.name, term.parameter_domains);
  if (rule == nullptr) return body.erroneous(term.span);
  if (!rule->code.valid()) {
    rule->code = body.context.model.codes.add({.name = rule->name(), .routines = {rule->routine}});
  }
  return {Build{term.span}.literal(rule->code),
          body.context.domains.structured(DomainKind::Rule, rule->parameters)};
}

Typed check(Body& body, const ast::RuleTerm& term) {
  Model& model = body.context.model;
  const Build build{term.span};
  Node rule = check_rule(body, *term.body);
  std::vector<VariableId> parameters;
  std::vector<Node> captures;
  for (const VariableId variable : free_variables(model, rule)) {
    parameters.push_back(rebind(model, rule, variable, Binding::Value));
    captures.push_back(build.variable(variable));
  }
  const RoutineId routine =
      add_routine(model, RoutineKind::Rule, std::move(parameters), std::move(rule));
  const CodeId code = model.codes.add({.name = one_line_text(body.context.sources, term.body->span),
                                       .captures = static_cast<std::uint32_t>(captures.size()),
                                       .routines = {routine}});
  return {captures.empty() ? build.literal(code)
                           : build.node(NodeKind::Closure, std::move(captures), code),
          body.context.domains.structured(DomainKind::Rule, {})};
}

}  // namespace asmc::sema::asmetal
