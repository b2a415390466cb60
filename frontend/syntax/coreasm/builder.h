// Turns the parse tree of CoreASM into the syntax tree.
//
// A function that takes a pointer to an optional part gives nothing for a null one.
#pragma once

#include <string_view>

#include "CoreAsmParser.h"
#include "frontend/plugins.h"
#include "frontend/syntax/builder.h"

namespace asmc::syntax::coreasm {

using Parsed = CoreAsmParser;

struct SpecBuilder : Builder {
  // Reports a construct whose plugin is not loaded, once for each plugin.
  void require(Plugin plugin, const antlr4::Token* at, std::string_view construct);
  // The same for the construct that a keyword begins.
  void require_plugin_of(const antlr4::Token* keyword);

  PluginSet used;
  PluginSet suggested = {};
};

const ast::Domain* build_domain(SpecBuilder& builder, Parsed::DomainContext* parsed);
ast::Names build_names(SpecBuilder& builder, Parsed::NamesContext* parsed);
ast::Parameter build_parameter(SpecBuilder& builder, Parsed::ParameterContext* parsed);
ast::Parameters build_parameters(SpecBuilder& builder, Parsed::ParametersContext* parsed);

const ast::Term* build_term(SpecBuilder& builder, Parsed::TermContext* parsed);
const ast::Term* build_constant(SpecBuilder& builder, Parsed::LiteralContext* parsed);
ast::Terms build_terms(SpecBuilder& builder, Parsed::TermsContext* parsed);
ast::Terms build_arguments(SpecBuilder& builder, Parsed::ArgumentsContext* parsed);
const ast::Term* build_location(SpecBuilder& builder, Parsed::LocationContext* parsed);
ast::Binders build_binders(SpecBuilder& builder, Parsed::BindersContext* parsed);

const ast::Rule* build_rule(SpecBuilder& builder, Parsed::AsmRuleContext* parsed);
// Reads an application as a call, whose result goes to `result` if that is not null.
ast::Rule* build_call(SpecBuilder& builder, Parsed::LocationContext* parsed,
                      const ast::Term* result = nullptr);

const ast::Term* build_modular_term(SpecBuilder& builder, Parsed::ModularTermContext& parsed);
const ast::Rule* build_modular_rule(SpecBuilder& builder, Parsed::ModularRuleContext& parsed);
const ast::ModuleTerm* build_module(SpecBuilder& builder, Parsed::ModuleTermContext& parsed);
const ast::Term* build_eval(SpecBuilder& builder, Parsed::EvalTermContext& parsed);
const ast::Term* build_match(SpecBuilder& builder, Parsed::MatchTermContext& parsed);
const ast::Rule* build_match(SpecBuilder& builder, Parsed::MatchRuleContext& parsed);

void build_unit(SpecBuilder& builder, Parsed::FileContext& parsed, ast::Unit& unit);

}  // namespace asmc::syntax::coreasm
