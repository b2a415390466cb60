// The types that a pattern binds, and those that it can match.
#pragma once

#include <string>

#include "sema/coreasm/patterns.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {

struct TypedArm {
  ArmHead head;
  /// Of what its pattern can match.
  TypeRef type;
  /// Why it can never match the subject; or empty.
  std::string flaw;
};

/// The subject as in `match [a, b]`, whose parts each keep their own type; or null.
const ast::CollectionTerm* as_tuple(const ast::Term& subject);

/// Brings the variables of the pattern into scope. The subject has been inferred.
TypedArm bind_arm(Checker& checker, const ast::Term& subject, ArmHead head);

}  // namespace asmc::sema::coreasm::typing
