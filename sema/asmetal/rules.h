// Checks rules, and turns them into nodes.
#pragma once

#include <string>

#include "sema/asmetal/body.h"

namespace asmc::sema::asmetal {

Node check_rule(Body& body, const ast::Rule& rule);

/// As `check_rule`, for a rule that coverage reports name by `description`, at `span`.
Node check_covered(Body& body, const ast::Rule& rule, std::string description, Span span);

Node check_update(Body& body, const ast::Term& location, const ast::Term& value, Span span);

// calls.cpp
Node check(Body& body, const ast::CallRule& rule);
Node check(Body& body, const ast::ComputedCallRule& rule);
/// The rule that takes all arguments of these domains; without any, also the only rule of that
/// name. Null if there is none, which has then been reported.
RuleSymbol* find_rule(Body& body, const ast::Name& name, const ast::Domains& parameters);

}  // namespace asmc::sema::asmetal
