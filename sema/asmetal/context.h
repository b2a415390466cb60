// All that is known while one AsmetaL model, with the files that it imports, is checked.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/diagnostics/asmetal.h"
#include "sema/analyze.h"
#include "sema/asmetal/domains.h"
#include "sema/asmetal/symbols.h"
#include "sema/ir/build.h"
#include "sema/ir/model.h"

namespace asmc::sema::asmetal {

namespace diag = ::asmc::diag::asmetal;

/// Where monitored and shared locations get their values.
enum class Inputs : std::uint8_t { Fetched, SetExceptClocks, Set };

/// What a domain holds at run time.
struct Extent {
  const Domain* domain = nullptr;
  /// Of its fresh elements; and of its named ones, unless it is a subset.
  FamilyId family;
  std::vector<Element> named;
  /// Its `domain D = ...`, from the definitions or the initial state.
  std::optional<Node> definition;
  /// Only if some rule extends it or a subset of it: any other domain never changes.
  FunctionId universe;
  RoutineId members;
  /// Its type lists its families and members.
  bool is_described = false;
};

/// `agent D: rule`.
struct AgentProgram {
  const Domain* domain = nullptr;
  Node rule;
};

/// Each part is made when it is first needed.
struct Agents {
  VariableId self;
  /// Takes an agent, and runs its program.
  RoutineId run;
  CodeId run_code;
  std::vector<AgentProgram> programs;
};

/// A variable of a `choose` rule, whose value a scenario can fix.
struct Choice {
  const RuleSymbol* rule = nullptr;
  VariableId variable;
  const Domain* domain = nullptr;
  Span span;
  /// It ranges over all numbers of its domain.
  bool is_unbounded = false;
};

struct Context {
  Sources& sources;
  Diagnostics& diagnostics;
  const Options& options;
  Inputs inputs = Inputs::Fetched;

  Model model;
  Domains domains;
  std::map<const Domain*, TypeId> types;
  /// Each comes after those that it imports, so the last is the root.
  std::deque<Module> modules;
  std::deque<FunctionSymbol> functions;
  std::deque<RuleSymbol> rules;
  std::deque<Extent> extents;
  Agents agents;
  std::vector<Choice> choices;
  /// The locations that the standard library has, once they are used.
  std::map<std::string, FunctionId> library_locations;
  /// Bookkeeping that runs beside the main rule.
  std::vector<Node> each_step;
  /// The routines that can only fail, with the reason.
  std::map<RoutineId, std::string> failing;
  /// For each file that lacks the standard library, the first operator that needed it.
  std::map<FileId, ast::Name> first_unknown_operator;

  const Module& root() const { return modules.back(); }
};

}  // namespace asmc::sema::asmetal
