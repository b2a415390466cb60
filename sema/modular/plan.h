// What the translation of the modular constructs knows of their syntax.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/ast/ast.h"
#include "sema/coreasm/context.h"
#include "sema/coreasm/state.h"
#include "sema/ir/prelude.h"
#include "sema/ir/walk.h"

namespace asmc::sema::modular {

using coreasm::add_hidden_function;
using coreasm::Context;
using coreasm::Symbol;

struct Plan {
  IdVector<ModuleId, const ast::ModuleTerm*> terms;
  /// The sources that `fetch` knows: names, paths and those of `--module`.
  std::map<std::string, ModuleId> sources;
  /// What each `fetch` of a literal found. Invalid after an error.
  std::map<const ast::FetchTerm*, ModuleId> fetched;
  /// The module in whose text an `accept` stands, if any.
  std::map<const ast::AcceptRule*, ModuleId> acceptors;
  bool has_computed_source = false;
  /// The by-name variables that stand for outputs.
  Variables output_variables;
  /// The names after each `for`, until the model lists them.
  std::map<ShiftId, std::vector<const Symbol*>> shifted_names;

  /// The program of the instances that the host implements, and the native that says which it has.
  CodeId host_program;
  std::size_t host_has_module = 0;

  /// Invalid if it is not compiled in.
  ModuleId module_of(const ast::ModuleTerm& term) const;
  const ast::Entry* find_entry(ModuleId module, const std::string& name) const;
};

Plan& plan_of(Context& context);
inline Modular& modular_of(Context& context) { return *context.model.modular; }

/// Runs or evaluates `body` after a shift.
Node shifted(Context& context, Shift shift, std::vector<Node> operands, Node body);

}  // namespace asmc::sema::modular
