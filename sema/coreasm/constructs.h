// The constructs that have a file of their own, for the dispatch in terms.cpp and rules.cpp.
#pragma once

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

// terms.cpp
const Operation& maker_of(ast::Collection collection);

// operators.cpp
Node translate(Context& context, const ast::UnaryTerm& term);
Node translate(Context& context, const ast::BinaryTerm& term);

// calls.cpp
Node translate(Context& context, const ast::CallRule& rule);
Node translate(Context& context, const ast::ComputedCallRule& rule);
Node translate(Context& context, const ast::LetResultRule& rule);
/// A rule that is called in a term, for its result.
Node call_in_term(Context& context, Symbol& rule, const ast::ApplyTerm& term);

// binders.cpp
Node translate(Context& context, const ast::ComprehensionTerm& term);
Node translate(Context& context, const ast::QuantifiedTerm& term);
Node translate(Context& context, const ast::PickTerm& term);
Node translate(Context& context, const ast::LetTerm& term);
Node translate(Context& context, const ast::LetRule& rule);
Node translate(Context& context, const ast::ForallRule& rule);
Node translate(Context& context, const ast::ChooseRule& rule);

// extend.cpp
Node translate(Context& context, const ast::ExtendRule& rule);

// updates.cpp
Node translate(Context& context, const ast::UpdateRule& rule);
Node translate(Context& context, const ast::CollectionRule& rule);
Node translate(Context& context, const ast::ActivationRule& rule);
Node translate(Context& context, const ast::ReturnRule& rule);

// turbo.cpp
Node translate(Context& context, const ast::LocalRule& rule);
Node translate(Context& context, const ast::TryRule& rule);
Node translate(Context& context, const ast::SyncRule& rule);
/// Repeats a rule until it yields no update.
Node iterate(Context& context, Node rule);

// steps.cpp
Node translate(Context& context, const ast::StepRule& rule);
/// A rule's body, such that each `step` that it leads to knows that it was reached through it.
Node within_call_path(Context& context, const ast::RuleDecl& rule, Node body);
/// An agent's move, without the notes that its `step` rules leave for each other.
Node hide_step_signals(Context& context, Node move);

// agents.cpp
Node translate(Context& context, const ast::AgentControlRule& rule);
/// Sets the model's scheduling, its start and its step.
void define_run(Context& context, const ast::Unit& unit);

// match.cpp
Node translate(Context& context, const ast::MatchTerm& term);
Node translate(Context& context, const ast::MatchRule& rule);

// properties.cpp
void translate(Context& context, const ast::InvariantDecl& axiom);
void translate(Context& context, const ast::PropertyDecl& property);

// regexes.cpp
void warn_of_regexes(Context& context);

// swallowed_updates.cpp
void warn_of_swallowed_updates(Context& context);

// warnings.cpp
/// Once every use of every name is known.
void warn_of_names(Context& context);

}  // namespace asmc::sema::coreasm
