// What the translation of the modular constructs leaves for the passes over the whole model.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontend/ast/ast.h"
#include "sema/coreasm/context.h"
#include "sema/coreasm/state.h"
#include "sema/modular/markers.h"
#include "sema/modular/tree.h"

namespace asmc::sema::modular {

using coreasm::add_hidden_function;
using coreasm::Context;
using coreasm::Symbol;

struct Module {
  const ast::ModuleTerm* syntax = nullptr;
  /// What its instances are marked with. The index is its position among the modules.
  Element tag;
  /// The program of its instances. A module term has one for each time that it is translated.
  std::vector<CodeId> programs;
  /// Gives a new instance, which is `self`, the `initially` values of its private functions.
  RoutineId initialize;

  const ast::Entry* find_entry(const std::string& name) const;
};

enum class ShiftKind : std::uint8_t {
  Set,        ///< The ambient becomes the operands.
  Push,       //
  Insert,     //
  Canonical,  ///< `set eval`
  Global,     ///< The main file's state, in the empty ambient.
  Instance,   ///< The private state of `self`, in the empty ambient.
  Loop,       ///< The operands are the variables of a `forall` or a `foreach`.
};

/// A change of the surroundings in which locations are looked up.
struct Shift {
  ShiftKind kind = ShiftKind::Set;
  /// The names after `for`; none for all.
  std::vector<const Symbol*> functions;
  /// For Instance.
  const Module* module = nullptr;
};

struct Accept {
  const ast::AcceptRule* syntax = nullptr;
  /// Those whose entry it may be.
  std::vector<const Module*> modules;
  std::vector<VariableId> parameters;
  /// By-name variables.
  std::map<std::string, VariableId> outputs;
};

struct Plan {
  std::deque<Module> modules;
  /// The sources that `fetch` knows: names, paths and those of `--module`.
  std::map<std::string, const Module*> sources;
  /// What each `fetch` of a literal found. Null after an error.
  std::map<const ast::FetchTerm*, const Module*> fetched;
  /// The module in whose text an `accept` stands.
  std::map<const ast::AcceptRule*, const Module*> acceptors;
  bool has_computed_source = false;
  bool has_callbacks = false;
  bool has_waits = false;
  /// Some block asks whether its updates change a value.
  bool tests_fixpoint = false;
  std::deque<Accept> accepts;

  /// The names of entries, as elements.
  FamilyId entries;
  /// The function that holds an output of this name for each request being served.
  std::map<std::string, FunctionId> outputs;
  /// The by-name variables that stand for outputs until an `accept` is expanded.
  Variables output_variables;

  /// The by-name parameters that stand after the `into` of a blocking request.
  Variables answer_parameters;
  /// Dynamic: how such a parameter's argument is to find its location. See answer_places.h.
  std::optional<VariableId> held_arguments;

  /// Functions, read without arguments, that are separate for each instance of a do-block.
  std::set<FunctionId> block_state;
  std::vector<Shift> shifts;

  const Shift& shift_of(const Node& marker) const;
  const Accept& accept_of(const Node& marker) const;
  const Module* module_of(CodeId program) const;
  Module* module_of(const ast::ModuleTerm& term);
};

inline Plan& plan_of(Context& context) { return context.part<Plan>(); }

/// The marker for running or evaluating `body` after a shift.
Node shifted(Context& context, Shift shift, std::vector<Node> operands, Node body);

}  // namespace asmc::sema::modular
