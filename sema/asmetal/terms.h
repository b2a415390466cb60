// Checks terms, and turns them into nodes.
#pragma once

#include <vector>

#include "sema/asmetal/body.h"

namespace asmc::sema::asmetal {

Typed check_term(Body& body, const ast::Term& term);

/// Checked terms, side by side.
struct Arguments {
  std::vector<Node> nodes;
  DomainList domains;

  void add(Typed typed) {
    nodes.push_back(std::move(typed.node));
    domains.push_back(typed.domain);
  }
  bool has_error() const;
};
Arguments check_terms(Body& body, const ast::Terms& terms);

// applications.cpp
Typed check(Body& body, const ast::ApplyTerm& term);
Typed check(Body& body, const ast::UnaryTerm& term);
Typed check(Body& body, const ast::BinaryTerm& term);
/// A term that stands before `:=` or `<-`. `monitored` says what it means if it is an input.
Typed check_location(Body& body, const ast::Term& term, Mismatch monitored = Mismatch::Error);
/// The functions that a name may mean, local ones last.
std::vector<FunctionSymbol*> functions_named(const Body& body, const std::string& name);
/// "no arguments", or "(Integer, Boolean)".
std::string describe_arguments(const DomainList& domains);

// collections.cpp
Typed check(Body& body, const ast::DomainTerm& term);
Typed check(Body& body, const ast::TupleTerm& term);
Typed check(Body& body, const ast::CollectionTerm& term);
Typed check(Body& body, const ast::MapTerm& term);
Typed check(Body& body, const ast::RangeTerm& term);
Typed check(Body& body, const ast::ComprehensionTerm& term);
Typed check(Body& body, const ast::QuantifiedTerm& term);
Typed check_powerset(Body& body, const ast::UnaryTerm& term);

// calls.cpp
Typed check(Body& body, const ast::ReferenceTerm& term);
Typed check(Body& body, const ast::RuleTerm& term);

}  // namespace asmc::sema::asmetal
