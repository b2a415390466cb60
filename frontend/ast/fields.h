// The fields of every node, for the walker and the printer to share.
//
// fields(node, visitor) calls the visitor once, with each field's name followed by its value.
#pragma once

#include "frontend/ast/ast.h"
#include "frontend/ast/scenario.h"

namespace asmc::ast {

// The parts of nodes that are not nodes themselves.

void fields(const Parameter& n, auto& v) { v("name", n.name, "domain", n.domain); }
void fields(const Binder& n, auto& v) { v("variable", n.variable, "range", n.range); }
void fields(const Binding& n, auto& v) {
  v("variable", n.variable, "domain", n.domain, "value", n.value);
}
template <class Body>
void fields(const Case<Body>& n, auto& v) {
  v("label", n.label, "body", n.body);
}
void fields(const Maplet& n, auto& v) { v("key", n.key, "value", n.value); }
void fields(const ResultBinding& n, auto& v) {
  v("variable", n.variable, "domain", n.domain, "call", n.call);
}
void fields(const LocalFunction& n, auto& v) {
  v("name", n.name, "domain", n.domain, "codomain", n.codomain, "initial_value", n.initial_value,
    "initial_rule", n.initial_rule);
}
void fields(const Entry& n, auto& v) {
  v("name", n.name, "parameters", n.parameters, "outputs", n.outputs);
}
void fields(const Request& n, auto& v) {
  v("module", n.module, "entry", n.entry, "arguments", n.arguments);
}
template <class Body>
void fields(const MatchArm<Body>& n, auto& v) {
  v("pattern", n.pattern, "guard", n.guard, "body", n.body);
}
void fields(const BlockCondition& n, auto& v) { v("test", n.test, "term", n.term); }
void fields(const Field& n, auto& v) { v("name", n.name, "domain", n.domain); }
void fields(const Variant& n, auto& v) { v("tag", n.tag, "fields", n.fields); }
void fields(const InvariantTarget& n, auto& v) { v("name", n.name, "domain", n.domain); }

// The nodes.

void fields(const NamedDomain& n, auto& v) { v("name", n.name, "arguments", n.arguments); }
void fields(const StructuredDomain& n, auto& v) {
  v("constructor", n.constructor, "components", n.components);
}
void fields(const RangeDomain& n, auto& v) { v("range", n.range); }
void fields(const BoolLiteral& n, auto& v) { v("value", n.value); }
void fields(const NumberLiteral& n, auto& v) { v("form", n.form, "digits", n.digits); }
void fields(const ComplexLiteral& n, auto& v) { v("real", n.real, "imaginary", n.imaginary); }
void fields(const StringLiteral& n, auto& v) { v("value", n.value); }
void fields(const CharLiteral& n, auto& v) { v("value", n.value); }
void fields(const ApplyTerm& n, auto& v) {
  v("name", n.name, "arguments", n.arguments, "has_parentheses", n.has_parentheses, "agent",
    n.agent);
}
void fields(const ComputedApplyTerm& n, auto& v) {
  v("function", n.function, "arguments", n.arguments);
}
void fields(const VariableTerm& n, auto& v) { v("name", n.name); }
void fields(const EnumTerm& n, auto& v) { v("name", n.name); }
void fields(const DomainTerm& n, auto& v) { v("domain", n.domain); }
void fields(const UnaryTerm& n, auto& v) { v("op", n.op, "operand", n.operand); }
void fields(const BinaryTerm& n, auto& v) { v("op", n.op, "left", n.left, "right", n.right); }
void fields(const ConditionalTerm& n, auto& v) {
  v("guard", n.guard, "then_term", n.then_term, "else_term", n.else_term);
}
void fields(const CaseTerm& n, auto& v) {
  v("subject", n.subject, "cases", n.cases, "otherwise", n.otherwise);
}
void fields(const LetTerm& n, auto& v) {
  v("bindings", n.bindings, "successive", n.successive, "body", n.body);
}
void fields(const TupleTerm& n, auto& v) { v("elements", n.elements); }
void fields(const CollectionTerm& n, auto& v) {
  v("collection", n.collection, "elements", n.elements);
}
void fields(const MapTerm& n, auto& v) { v("maplets", n.maplets); }
void fields(const RangeTerm& n, auto& v) {
  v("collection", n.collection, "low", n.low, "high", n.high, "step", n.step);
}
void fields(const ComprehensionTerm& n, auto& v) {
  v("collection", n.collection, "binders", n.binders, "guard", n.guard, "key", n.key, "element",
    n.element);
}
void fields(const QuantifiedTerm& n, auto& v) {
  v("quantifier", n.quantifier, "binders", n.binders, "condition", n.condition);
}
void fields(const PickTerm& n, auto& v) { v("binder", n.binder, "guard", n.guard); }
void fields(const ReturnTerm& n, auto& v) { v("value", n.value, "body", n.body); }
void fields(const ReferenceTerm& n, auto& v) {
  v("name", n.name, "rule_only", n.rule_only, "parameter_domains", n.parameter_domains);
}
void fields(const RuleTerm& n, auto& v) { v("parameters", n.parameters, "body", n.body); }
void fields(const UpdateRule& n, auto& v) { v("location", n.location, "value", n.value); }
void fields(const CallRule& n, auto& v) {
  v("name", n.name, "arguments", n.arguments, "passing", n.passing, "result", n.result);
}
void fields(const ComputedCallRule& n, auto& v) {
  v("callee", n.callee, "arguments", n.arguments, "result", n.result);
}
void fields(const ParRule& n, auto& v) { v("rules", n.rules); }
void fields(const SeqRule& n, auto& v) { v("rules", n.rules); }
void fields(const ConditionalRule& n, auto& v) {
  v("guard", n.guard, "then_rule", n.then_rule, "else_rule", n.else_rule);
}
void fields(const CaseRule& n, auto& v) {
  v("subject", n.subject, "cases", n.cases, "otherwise", n.otherwise);
}
void fields(const LetRule& n, auto& v) {
  v("bindings", n.bindings, "successive", n.successive, "body", n.body);
}
void fields(const LetResultRule& n, auto& v) {
  v("bindings", n.bindings, "successive", n.successive, "body", n.body);
}
void fields(const ForallRule& n, auto& v) {
  v("sequential", n.sequential, "binders", n.binders, "guard", n.guard, "body", n.body, "if_none",
    n.if_none);
}
void fields(const ChooseRule& n, auto& v) {
  v("binders", n.binders, "guard", n.guard, "strategy", n.strategy, "body", n.body, "if_none",
    n.if_none);
}
void fields(const ExtendRule& n, auto& v) {
  v("domain", n.domain, "variables", n.variables, "body", n.body);
}
void fields(const IterateRule& n, auto& v) { v("body", n.body); }
void fields(const WhileRule& n, auto& v) {
  v("recursive", n.recursive, "guard", n.guard, "body", n.body);
}
void fields(const LocalRule& n, auto& v) { v("functions", n.functions, "body", n.body); }
void fields(const TryRule& n, auto& v) {
  v("body", n.body, "locations", n.locations, "handler", n.handler);
}
void fields(const ReturnRule& n, auto& v) { v("value", n.value, "body", n.body); }
void fields(const CollectionRule& n, auto& v) {
  v("operation", n.operation, "item", n.item, "collection", n.collection);
}
void fields(const MakeTreeRule& n, auto& v) { v("value", n.value, "location", n.location); }
void fields(const AddChildRule& n, auto& v) {
  v("child", n.child, "parent", n.parent, "position", n.position);
}
void fields(const RemoveChildRule& n, auto& v) {
  v("child", n.child, "position", n.position, "parent", n.parent);
}
void fields(const PrintRule& n, auto& v) {
  v("value", n.value, "file", n.file, "append", n.append);
}
void fields(const AbstractRule& n, auto& v) { v("value", n.value); }
void fields(const DebugInfoRule& n, auto& v) { v("channel", n.channel, "value", n.value); }
void fields(const StepRule& n, auto& v) { v("parts", n.parts); }
void fields(const AgentControlRule& n, auto& v) { v("control", n.control, "agent", n.agent); }
void fields(const ActivationRule& n, auto& v) { v("activate", n.activate, "location", n.location); }
void fields(const ModuleTerm& n, auto& v) {
  v("name", n.name, "entries", n.entries, "body", n.body);
}
void fields(const FetchTerm& n, auto& v) { v("source", n.source); }
void fields(const RequestTerm& n, auto& v) { v("request", n.request); }
void fields(const EvalTerm& n, auto& v) {
  v("name", n.name, "arguments", n.arguments, "ambient", n.ambient, "ambient_values",
    n.ambient_values);
}
void fields(const PrivateTerm& n, auto& v) {
  v("module", n.module, "name", n.name, "arguments", n.arguments);
}
void fields(const CastTerm& n, auto& v) { v("value", n.value, "domain", n.domain); }
void fields(const MatchTerm& n, auto& v) {
  v("subject", n.subject, "arms", n.arms, "otherwise", n.otherwise);
}
void fields(const MatchRule& n, auto& v) {
  v("first_only", n.first_only, "subject", n.subject, "arms", n.arms, "otherwise", n.otherwise);
}
void fields(const DoBlockRule& n, auto& v) {
  v("repeat", n.repeat, "condition", n.condition, "count", n.count, "mode", n.mode, "selection",
    n.selection, "rules", n.rules, "reset", n.reset);
}
void fields(const RequestRule& n, auto& v) {
  v("request", n.request, "into", n.into, "when_done", n.when_done, "drops_answer", n.drops_answer);
}
void fields(const AnswerRule& n, auto& v) { v("request", n.request, "into", n.into); }
void fields(const WaitRule& n, auto& v) { v("request", n.request); }
void fields(const AcceptRule& n, auto& v) {
  v("entry", n.entry, "parameters", n.parameters, "guard", n.guard, "body", n.body);
}
void fields(const AmbientRule& n, auto& v) {
  v("change", n.change, "value", n.value, "functions", n.functions, "body", n.body);
}
void fields(const SyncRule& n, auto& v) { v("location", n.location, "rules", n.rules); }
void fields(const NamePattern& n, auto& v) { v("name", n.name); }
void fields(const ValuePattern& n, auto& v) { v("value", n.value); }
void fields(const ListPattern& n, auto& v) { v("elements", n.elements); }
void fields(const ConstructorPattern& n, auto& v) { v("tag", n.tag, "fields", n.fields); }
void fields(const ConsPattern& n, auto& v) { v("head", n.head, "tail", n.tail); }
void fields(const SetPattern& n, auto& v) { v("elements", n.elements); }
void fields(const RegexPattern& n, auto& v) { v("expression", n.expression); }
void fields(const UseDecl& n, auto& v) { v("plugin", n.plugin); }
void fields(const ImportDecl& n, auto& v) {
  v("path", n.path, "names", n.names, "is_include", n.is_include);
}
void fields(const ExportDecl& n, auto& v) { v("names", n.names); }
void fields(const OptionDecl& n, auto& v) { v("name", n.name, "value", n.value); }
void fields(const DomainDecl& n, auto& v) {
  v("domain_class", n.domain_class, "name", n.name, "dynamic", n.dynamic, "members", n.members,
    "parent", n.parent);
}
void fields(const DomainDefinition& n, auto& v) { v("name", n.name, "value", n.value); }
void fields(const FunctionDecl& n, auto& v) {
  v("function_class", n.function_class, "name", n.name, "domains", n.domains, "codomain",
    n.codomain, "initially", n.initially, "initialized_by", n.initialized_by);
}
void fields(const FunctionDefinition& n, auto& v) {
  v("name", n.name, "parameters", n.parameters, "result_domain", n.result_domain, "body", n.body,
    "rule_body", n.rule_body);
}
void fields(const RuleDecl& n, auto& v) {
  v("rule_class", n.rule_class, "name", n.name, "parameters", n.parameters, "result_domain",
    n.result_domain, "body", n.body);
}
void fields(const InitRuleDecl& n, auto& v) { v("rule", n.rule); }
void fields(const MainRuleDecl& n, auto& v) { v("rule", n.rule); }
void fields(const AgentDecl& n, auto& v) { v("name", n.name, "program", n.program); }
void fields(const ModuleDecl& n, auto& v) { v("module", n.module); }
void fields(const ProductDecl& n, auto& v) {
  v("name", n.name, "type_parameters", n.type_parameters, "fields", n.fields);
}
void fields(const DataDecl& n, auto& v) {
  v("name", n.name, "type_parameters", n.type_parameters, "variants", n.variants);
}
void fields(const InvariantDecl& n, auto& v) {
  v("name", n.name, "targets", n.targets, "condition", n.condition);
}
void fields(const PropertyDecl& n, auto& v) {
  v("property_class", n.property_class, "name", n.name, "formula", n.formula, "response",
    n.response);
}
void fields(const InitialStateDecl& n, auto& v) {
  v("name", n.name, "is_default", n.is_default, "definitions", n.definitions);
}
void fields(const AgentProgramDecl& n, auto& v) { v("domain", n.domain, "program", n.program); }
void fields(const SetCommand& n, auto& v) { v("location", n.location, "value", n.value); }
void fields(const CheckCommand& n, auto& v) { v("condition", n.condition); }
void fields(const ExecCommand& n, auto& v) { v("rule", n.rule); }
void fields(const StepCommand& n, auto& v) { v("until", n.until); }
void fields(const PickCommand& n, auto& v) {
  v("variable", n.variable, "rule", n.rule, "parameter_domains", n.parameter_domains, "value",
    n.value);
}
void fields(const BlockCommand& n, auto& v) { v("name", n.name, "commands", n.commands); }
void fields(const ExecBlockCommand& n, auto& v) { v("scenario", n.scenario, "block", n.block); }

template <class T, class Visitor>
concept HasFields = requires(const T& value, Visitor& visitor) {
  fields(value, visitor);
};

// Calls fields() for the node's own type, if that has any.
template <class Visitor>
void visit_fields(const Node& node, Visitor& visitor) {
  const auto visit = [&]<class T>(const T* typed) {
    if constexpr (HasFields<T, Visitor>) fields(*typed, visitor);
  };
  switch (node.kind) {
#define ASMC_AST_NODE(Name) \
  case NodeKind::Name:      \
    return visit(cast<Name>(&node));
#include "frontend/ast/nodes.def"
#undef ASMC_AST_NODE
  }
}

}  // namespace asmc::ast
