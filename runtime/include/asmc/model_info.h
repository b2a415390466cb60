// What a compiled model says about itself, as constant tables. Things refer to each other by index.
#pragma once

#include <asmc/enumerations.h>
#include <asmc/fail.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

using shared::CodeKind;
using shared::CommandKind;
using shared::Dialect;
using shared::FormulaKind;
using shared::Policy;
using shared::PropertyKind;
using shared::Role;
using shared::Source;
using shared::TypeKind;

/// An absent index.
inline constexpr std::uint32_t kNone = 0xFFFF'FFFF;

/// The first of every model's types.
inline constexpr std::uint32_t kAnyTypeIndex = 0;

/// A routine that `Machine::call` can run.
using Entry = std::uint32_t;

struct SiteInfo {
  std::uint32_t file = kNone;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  /// The rule or function whose text holds this position.
  const char* routine = "";
  /// Where that routine was called, if the call was inlined.
  Site caller = kNoSite;
  /// How many characters of the line its text takes.
  std::uint32_t length = 0;
};

/// The elements of one enum, abstract domain or universe.
struct FamilyInfo {
  const char* name;
  /// The elements after these are fresh, and numbered from 1.
  View<const char*> named;
  /// If they are tags: a data type that has them.
  std::uint32_t data_type = kNone;
};

struct CodeInfo {
  const char* name;
  CodeKind kind;
};

struct FieldInfo {
  /// May be empty.
  const char* name;
  std::uint32_t type;
};

/// The fields that follow one tag, or those of a product.
using VariantInfo = View<FieldInfo>;

/// A declared type, by which inputs are read, drawn and enumerated.
struct TypeInfo {
  /// As the model spells it.
  const char* name;
  /// For a subset, its parent's.
  TypeKind kind;
  View<std::uint32_t> components;
  /// For elements: the families that they come from. For data: that of its tags, if it has tags.
  View<std::uint32_t> families;
  /// Gives the members in the current state, if the type is an enum, a subset or an abstract
  /// domain.
  Entry members = kNone;
  /// Whether these may differ from state to state.
  bool members_change = false;
  /// For data: one for each tag, or the only one of a product.
  View<VariantInfo> variants;

  bool has_tags() const { return kind == TypeKind::Data && !families.empty(); }
};

struct FunctionInfo {
  const char* name;
  /// Tells overloads apart in traces. Empty when the name is not overloaded.
  const char* overload;
  Role role;
  Source source;
  /// Whether traces and state files list it.
  bool shown;
  /// Its one argument is the list of the arguments that users see.
  bool variadic;
  View<std::uint32_t> parameters;
  std::uint32_t result;
  /// Gives the value of a location that is still unset.
  Entry initial = kNone;
  /// Whether that may read an input.
  bool starts_from_inputs = false;
  /// For a cache of the values that an input had in the initial state: that input.
  std::uint32_t first_values_of = kNone;
  /// Whether it is a cache of results that depend on such values, and on no choice.
  bool follows_first_values = false;
};

inline bool is_input(const FunctionInfo& function) {
  return function.role == Role::Monitored || function.role == Role::Shared;
}

/// Whether it is a cache of what went by a choice or an input, and so a part of the state.
inline bool is_choice_cache(const FunctionInfo& function) {
  return function.role == Role::Cache && function.source == Source::Random;
}

/// Whether it is a cache that another run may fill differently.
inline bool is_cache_of_run(const FunctionInfo& function) {
  return is_choice_cache(function) || function.follows_first_values;
}

/// A function or rule that the host implements.
struct NativeInfo {
  const char* name;
  bool is_rule;
  View<std::uint32_t> parameters;
  std::uint32_t result;
};

/// A part of a term that is shown when the term does not hold.
struct WitnessInfo {
  /// Empty if `value` gives a list of the text and the value.
  const char* text;
  Entry value;
};

/// A Boolean term that must hold.
struct ConditionInfo {
  /// May be empty.
  const char* name;
  const char* text;
  Site site;
  Entry holds;
  /// Such an invariant is checked in the state that a step starts from, with that step's inputs.
  bool reads_inputs;
  /// An invariant over inputs alone, which says what the environment does and not the model.
  bool is_assumption;
  View<WitnessInfo> witnesses;
};

/// A node of a temporal formula, which several others may have as an operand. Entries take the
/// values of the enclosing quantifiers.
struct FormulaInfo {
  FormulaKind kind;
  View<std::uint32_t> operands;
  Entry entry = kNone;
};

/// What only verification uses. Compassion's formula is an `And` of its two conditions.
struct PropertyInfo {
  PropertyKind kind;
  const char* name;
  const char* text;
  Site site;
  std::uint32_t formula;
};

/// One action of a scenario. Its `set` and `pick` commands have become rules to execute.
struct CommandInfo {
  CommandKind kind;
  /// For Execute, `holds` is the rule.
  ConditionInfo condition;
};

struct ScenarioInfo {
  const char* name;
  const char* path;
  /// The first so many commands only complete the initial state; invariants apply after them.
  std::uint32_t setup_commands;
  View<CommandInfo> commands;
  View<ConditionInfo> invariants;
};

/// A rule or a branch whose runs are counted.
struct CoverageInfo {
  const char* description;
  Site site;
};

/// The functions from which the scheduler learns who can move. All kNone if there is a main rule.
struct SchedulingInfo {
  std::uint32_t agents = kNone;
  std::uint32_t program = kNone;
  /// True for an agent that is passed over.
  std::uint32_t suspended = kNone;
  Policy policy = Policy::Default;
};

class Engine;
struct OutlineInfo;
struct TimingInfo;
struct IndependenceInfo;
struct SymmetryInfo;

/// What only some models need of an engine. A program links the parts that its models name.
struct EngineParts {
  using Part = void (*)(Engine& engine);

  static void agents(Engine& engine);
  /// Finds the two updates that clash, among those that were logged.
  static void clashes(Engine& engine);
  /// Types with members, items or fields.
  static void composite_types(Engine& engine);
  /// Initial values that read inputs.
  static void first_inputs(Engine& engine);
  static void invariants(Engine& engine);
  static void recursion(Engine& engine);
  static void services(Engine& engine);
};

struct ModelInfo {
  const char* name;
  Dialect dialect;
  /// Covers the model's text, and is the same at every optimisation level.
  std::uint64_t fingerprint;
  /// The first is the main file.
  View<const char*> files;
  View<SiteInfo> sites;
  View<FamilyInfo> families;
  View<CodeInfo> codes;
  View<TypeInfo> types;
  View<FunctionInfo> functions;
  View<NativeInfo> natives;
  View<ConditionInfo> invariants;
  View<FormulaInfo> formulas;
  View<PropertyInfo> properties;
  View<ScenarioInfo> scenarios;
  View<CoverageInfo> coverage;
  SchedulingInfo scheduling;
  /// The rule whose updates make the initial state. It is no step.
  Entry start = kNone;
  /// If there are modules: the first of their hidden functions.
  std::uint32_t services = kNone;
  View<EngineParts::Part> parts;
  /// Null if there is no clock.
  const TimingInfo* timing = nullptr;
  /// Null unless the model was built for a symbolic search.
  const OutlineInfo* outline = nullptr;
  /// These two are null unless the model was built for a reduced search.
  const SymmetryInfo* symmetry = nullptr;
  const IndependenceInfo* independence = nullptr;
  /// How many counters follow those of `coverage`, for the marks of `independence`.
  std::uint32_t marks = 0;
};

}  // namespace asmc::rt
