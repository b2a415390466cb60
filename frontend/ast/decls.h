// What stands at the top level of a model.
#pragma once

#include "frontend/ast/modular.h"
#include "frontend/ast/node.h"

namespace asmc::ast {

// `use Plugin`. The parser has checked the name; see Unit::plugins.
struct UseDecl : NodeOf<Decl, NodeKind::UseDecl> {
  Name plugin;
};

// `import path (names)` in both languages, and `include "path"`.
struct ImportDecl : NodeOf<Decl, NodeKind::ImportDecl> {
  Name path;                // without quotes; backslashes are as written
  Names names;              // empty if there is no list
  bool is_include = false;  // `include`
};

// `export a, b` and `export *`.
struct ExportDecl : NodeOf<Decl, NodeKind::ExportDecl> {
  Names names;  // empty for `*`
};

// `option Plugin.name value`.
struct OptionDecl : NodeOf<Decl, NodeKind::OptionDecl> {
  Name name;                    // with its dots
  const Term* value = nullptr;  // optional
};

enum class DomainClass : uint8_t {
  Enum,
  Abstract,  // also CoreASM's `universe`
  Concrete,  // `subsetof`
  Any,
  Basic,
  Structured,  // AsmetaL's `Seq(A)` alone in a signature; it has no name
};

struct DomainDecl : NodeOf<Decl, NodeKind::DomainDecl> {
  DomainClass domain_class = DomainClass::Abstract;
  Name name;
  bool dynamic = false;            // written in AsmetaL; true for a universe
  Names members;                   // of an enum or a universe
  const Domain* parent = nullptr;  // for Concrete and Structured
};

// AsmetaL's `domain D = value`.
struct DomainDefinition : NodeOf<Decl, NodeKind::DomainDefinition> {
  Name name;
  const Term* value = nullptr;
};

enum class FunctionClass : uint8_t { Controlled, Monitored, Shared, Out, Static, Derived, Native };

// A function's signature. CoreASM's `derived` is a FunctionDefinition alone.
struct FunctionDecl : NodeOf<Decl, NodeKind::FunctionDecl> {
  FunctionClass function_class = FunctionClass::Controlled;
  Name name;
  Domains domains;  // as written: AsmetaL has at most one, which may be a Product
  const Domain* codomain = nullptr;
  const Term* initially = nullptr;       // optional
  const Term* initialized_by = nullptr;  // optional
};

// AsmetaL's `function f($x in D) = body`, and CoreASM's `derived f(x) = body`.
struct FunctionDefinition : NodeOf<Decl, NodeKind::FunctionDefinition> {
  Name name;
  Parameters parameters;
  const Domain* result_domain = nullptr;  // optional, CoreASM only
  const Term* body = nullptr;             // exactly one of these two
  const Rule* rule_body = nullptr;        // CoreASM only, where the body cannot be read as a term
};

enum class RuleClass : uint8_t {
  Macro,  // also CoreASM's `rule`
  Turbo,
  Main,     // AsmetaL's `main rule`
  Machine,  // `machine R = ...`
  Native,   // `native rule R(x : T)`
};

struct RuleDecl : NodeOf<Decl, NodeKind::RuleDecl> {
  RuleClass rule_class = RuleClass::Macro;
  Name name;
  Parameters parameters;
  const Domain* result_domain = nullptr;  // optional; in AsmetaL for Turbo
  const Rule* body = nullptr;             // null for Native
};

// CoreASM's `init R`.
struct InitRuleDecl : NodeOf<Decl, NodeKind::InitRuleDecl> {
  Name rule;
};

// `main R` in CoreASM.
struct MainRuleDecl : NodeOf<Decl, NodeKind::MainRuleDecl> {
  Name rule;
};

// `agent name = program` in CoreASM.
struct AgentDecl : NodeOf<Decl, NodeKind::AgentDecl> {
  Name name;
  const Rule* program = nullptr;
};

// A `module` at the top level of a CoreASM file.
struct ModuleDecl : NodeOf<Decl, NodeKind::ModuleDecl> {
  const ModuleTerm* module = nullptr;
};

// `TYPE` or `name : TYPE`.
struct Field {
  Name name;  // optional
  const Domain* domain = nullptr;
};

// `product name(type_parameters) is fields`.
struct ProductDecl : NodeOf<Decl, NodeKind::ProductDecl> {
  Name name;
  Names type_parameters;
  std::vector<Field> fields;
};

// `tag of fields`.
struct Variant {
  Name tag;
  std::vector<Field> fields;
};

// `data name(type_parameters) is variants`.
struct DataDecl : NodeOf<Decl, NodeKind::DataDecl> {
  Name name;
  Names type_parameters;
  std::vector<Variant> variants;
};

// An item of the list after `over`: a domain, a rule, `f`, `f()` or `f(Domain)`.
struct InvariantTarget {
  Name name;
  const Domain* domain = nullptr;  // optional
};

// AsmetaL's `invariant` and `axiom`, CoreASM's `axiom`, and a scenario's `invariant`.
struct InvariantDecl : NodeOf<Decl, NodeKind::InvariantDecl> {
  Name name;  // optional in AsmetaL
  std::vector<InvariantTarget> targets;
  const Term* condition = nullptr;
};

enum class PropertyClass : uint8_t {
  Ctl,
  Ltl,
  Invar,  // also CoreASM's `assume`
  Justice,
  Fairness,
  Compassion,
  Property,         // CoreASM's `property`
  CheckedProperty,  // CoreASM's `check property`
};

struct PropertyDecl : NodeOf<Decl, NodeKind::PropertyDecl> {
  PropertyClass property_class = PropertyClass::Property;
  Name name;  // optional
  const Term* formula = nullptr;
  const Term* response = nullptr;  // the second term of Compassion
};

// AsmetaL's `init name:` and `default init name:`.
struct InitialStateDecl : NodeOf<Decl, NodeKind::InitialStateDecl> {
  Name name;
  bool is_default = false;
  Decls definitions;  // each a DomainDefinition, FunctionDefinition or AgentProgramDecl
};

// `agent Domain : r_program[]` in an initial state.
struct AgentProgramDecl : NodeOf<Decl, NodeKind::AgentProgramDecl> {
  Name domain;
  const Rule* program = nullptr;  // a CallRule
};

}  // namespace asmc::ast
