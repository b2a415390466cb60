// Turns the parse tree of AsmetaL or Avalla into the syntax tree.
//
// A function that takes a pointer to an optional part gives nothing for a null one.
#pragma once

#include "AsmetaLParser.h"
#include "frontend/ast/scenario.h"
#include "frontend/syntax/builder.h"

namespace asmc::syntax::asmetal {

using Parsed = AsmetaLParser;

const ast::Domain* build_domain(Builder& builder, Parsed::DomainContext* parsed);
const ast::Domain* build_structure(Builder& builder, Parsed::StructureContext* parsed);
ast::Domains build_domains(Builder& builder, Parsed::DomainsContext* parsed);

const ast::Term* build_term(Builder& builder, Parsed::TermContext* parsed);
ast::Terms build_terms(Builder& builder, Parsed::TermsContext* parsed);
const ast::Term* build_location(Builder& builder, Parsed::LocationContext* parsed);
ast::Binders build_binders(Builder& builder, Parsed::BindersContext* parsed);
ast::Bindings build_bindings(Builder& builder, Parsed::BindingsContext* parsed);

const ast::Rule* build_rule(Builder& builder, Parsed::AsmRuleContext* parsed);
const ast::Rule* build_macro_call(Builder& builder, Parsed::MacroCallContext* parsed);

void build_unit(Builder& builder, Parsed::FileContext& parsed, ast::Unit& unit);
void build_scenario(Builder& builder, Parsed::ScenarioContext& parsed, ast::Scenario& scenario);

}  // namespace asmc::syntax::asmetal
