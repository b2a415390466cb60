// A whole model in the typed IR: what sema hands to lowering.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/id.h"
#include "frontend/source.h"
#include "sema/ir/formula.h"
#include "sema/ir/modular.h"
#include "sema/ir/node.h"

namespace asmc::sema {

using shared::CodeKind;
using shared::CommandKind;
using shared::Dialect;
using shared::Policy;
using shared::PropertyKind;
using shared::Role;
using shared::Source;
using shared::TypeKind;

/// The elements of one enum, abstract domain or universe: the named ones, then the fresh ones.
struct Family {
  std::string name;
  std::vector<std::string> named;
  /// No fresh element ever joins it.
  bool is_enum = false;
};

/// A declared type. Lowering trusts one only for what comes from outside the model; representations
/// follow from the values that can really arise.
struct Type {
  std::string name;
  /// For a subset, its parent's.
  TypeKind kind = TypeKind::Any;
  std::vector<TypeId> components;
  std::vector<FamilyId> families;
  /// A term routine without parameters that gives the members, if they can be listed.
  std::optional<RoutineId> members;
  /// For the kind Data.
  DataId data;
};

struct DataField {
  std::string name;
  TypeId sort = kAnyType;
};

struct DataType {
  TypeId sort;
  /// Its elements are the tags, one for each variant. A product has none, and a single variant.
  /// The instances of a type with parameters share them.
  FamilyId tags;
  std::vector<std::vector<DataField>> variants;
};

/// What a list remembers a data type by, once it has been found to have it.
inline std::int64_t number_of(DataId type) { return std::int64_t{type.index} + 1; }

/// A function whose values are stored. Its arity is fixed: a name used with several is several.
struct Function {
  std::string name;
  /// Tells overloads apart in traces.
  std::string overload;
  Span span;
  /// Shared means fetched from outside; a function that is merely global is Controlled.
  Role role = Role::Controlled;
  Source source = Source::User;
  /// Whether traces and state files list it.
  bool shown = true;
  /// Its one argument is the list of the arguments that users see.
  bool variadic = false;
  /// The runtime loads and stores it too, so it may have any arguments and any values.
  bool opaque = false;
  std::vector<TypeId> parameters;
  TypeId result = kAnyType;
  /// A term routine over the arguments that gives the value of a location never written. Lowering
  /// evaluates it lazily, against the initial state. For a universe it takes no arguments, and
  /// gives the set of the first members.
  std::optional<RoutineId> initial;
  /// A rule routine over the arguments and the new value, run at each update. It only ever fails.
  std::optional<RoutineId> check;
};

enum class Binding : std::uint8_t {
  Value,
  /// A parameter of a rule whose argument is evaluated at each use, or a Temporary's location.
  Name,
  /// Bound by a Let, and changed by Assign and Observe.
  Mutable,
  /// Bound by a Let for all that runs within it, callees included. Undef outside any.
  Dynamic,
};

struct Variable {
  std::string name;
  Binding binding = Binding::Value;
  TypeId sort = kAnyType;
};

enum class RoutineKind : std::uint8_t { Term, Rule };

/// A rule, or a function that is computed. Its body mentions no variables but its parameters, those
/// that it binds, and dynamic ones.
struct Routine {
  /// Empty for one that the model did not write, which then appears in no chain of calls.
  std::string name;
  Span span;
  RoutineKind kind = RoutineKind::Term;
  std::vector<VariableId> parameters;
  Node body;
  /// Declared for a static or derived function that the host program may read.
  std::vector<TypeId> parameter_types;
  std::optional<TypeId> result_type;
};

/// A rule or a function as a value.
struct Code {
  std::string name;
  CodeKind kind = CodeKind::Rule;
  /// The routines' parameters begin with so many captured values.
  std::uint32_t captures = 0;
  /// One for each arity. Applying a function with any other gives undef.
  std::vector<RoutineId> routines;
};

struct Native {
  std::string name;
  Span span;
  bool is_rule = false;
  std::vector<TypeId> parameters;
  TypeId result = kAnyType;
};

/// A part of a term that is shown when the term does not hold.
struct Witness {
  /// Empty if `value` gives a list of the text and the value.
  std::string text;
  RoutineId value;
};

struct Condition {
  std::string name;
  std::string text;
  Span span;
  RoutineId holds;
  std::vector<Witness> witnesses;
};

struct Property {
  PropertyKind kind = PropertyKind::Ltl;
  std::string name;
  std::string text;
  Span span;
  Formula formula;
};

struct Command {
  CommandKind kind = CommandKind::Step;
  /// For Execute, `holds` is the rule. For Step only the text and the span count.
  Condition condition;
};

struct Scenario {
  std::string name;
  std::string path;
  /// The first so many commands only complete the initial state.
  std::uint32_t setup_commands = 0;
  std::vector<Command> commands;
  std::vector<Condition> invariants;
};

struct CoveragePoint {
  std::string description;
  Span span;
};

struct Scheduling {
  /// A universe.
  FunctionId agents;
  FunctionId program;
  /// True for an agent that is passed over.
  std::optional<FunctionId> suspended;
  Policy policy = Policy::Default;
};

/// All that a compiled program tells about itself, apart from its code.
struct Declarations {
  std::string name;
  Dialect dialect = Dialect::AsmetaL;
  /// The name of the initial state, if it is not the default one.
  std::string initial_state;
  /// What `-D` has replaced, as text.
  std::string overrides;
  IdVector<FamilyId, Family> families;
  IdVector<TypeId, Type> types;
  IdVector<DataId, DataType> data_types;
  IdVector<FunctionId, Function> functions;
  IdVector<CodeId, Code> codes;
  std::vector<Native> natives;
  std::vector<Condition> invariants;
  std::vector<Property> properties;
  std::vector<Scenario> scenarios;
  std::vector<CoveragePoint> coverage;
  /// Set if the scheduler runs agents.
  std::optional<Scheduling> scheduling;
  /// Set if there are modules: the first of their hidden functions.
  std::optional<FunctionId> services;
  /// A rule whose updates complete the initial state.
  std::optional<RoutineId> start;
  /// The main rule; or, with scheduling, one agent's move, which takes the agent and its program by
  /// value. A module has none.
  std::optional<RoutineId> step;
};

struct Model : Declarations {
  Model() { types.add({.name = "Any"}); }

  IdVector<VariableId, Variable> variables;
  IdVector<RoutineId, Routine> routines;
  /// Set if the model has do-blocks, services or ambients.
  std::optional<Modular> modular;

  /// Makes `sort` a data type, as yet without variants.
  DataId add_data_type(TypeId sort, FamilyId tags) {
    types[sort].kind = TypeKind::Data;
    return types[sort].data = data_types.add({.sort = sort, .tags = tags});
  }
  VariableId add_variable(std::string variable_name, Binding binding = Binding::Value) {
    return variables.add({.name = std::move(variable_name), .binding = binding});
  }
};

}  // namespace asmc::sema
