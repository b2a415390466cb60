// What the type checker leaves for the translation: sorts, and the checks that must wait for the
// run.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "sema/coreasm/typing/type.h"

namespace asmc::sema::coreasm::typing {

struct Check {
  /// Without parameters.
  TypeRef type = nullptr;
  /// As in "the parameter 'x' of 'f'".
  std::string what;
  bool admits_undef = true;
  /// The value is known to fit, unless it is undef.
  bool is_known = false;
};

struct Findings {
  TypeTable table;
  std::unordered_map<const ast::Domain*, TypeRef> written;
  /// The universes whose members were all made for them.
  std::set<const Symbol*> closed_universes;

  /// Of each term that the checker has seen, and of each variable where it is bound.
  std::unordered_map<const ast::Term*, TypeRef> terms;
  std::unordered_map<const ast::Name*, TypeRef> variables;
  /// The instance that a constructor is sure to make.
  std::unordered_map<const ast::Term*, TypeRef> instances;

  /// For the value of a term.
  std::unordered_map<const ast::Term*, std::vector<Check>> checks;
  /// For what arrives in a location, or in the variable of a `let` with this call, from elsewhere.
  std::unordered_map<const ast::Node*, Check> arrivals;
  /// For the arguments of a routine in a call that the checker has not seen, such as one through a
  /// value.
  std::map<const Symbol*, std::vector<std::optional<Check>>> guards;

  /// The collections that go where their type is forgotten. Each notes its type if that is
  /// among those checked, so that changing one item does not cost a check of all the others.
  std::unordered_map<const ast::Term*, TypeRef> forgotten;
  std::set<TypeRef> checked_types;

  bool has_seen(const ast::Term& term) const { return terms.contains(&term); }
};

}  // namespace asmc::sema::coreasm::typing
