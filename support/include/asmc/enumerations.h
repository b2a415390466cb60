// The enumerations that the compiler writes into a model's tables, and the runtime reads from them.
#pragma once

#include <cstdint>

namespace asmc::shared {

struct EnumerationText {
  const char* name;
  /// With ", " between them.
  const char* enumerators;
};

#define ASMC_ENUMERATION(Name, ...)               \
  enum class Name : std::uint8_t { __VA_ARGS__ }; \
  constexpr EnumerationText text_of(Name) { return {#Name, #__VA_ARGS__}; }

// clang-format off
/// Values of different kinds are ordered as listed, except that integers and reals interleave.
ASMC_ENUMERATION(ValueKind,
  Undef,
  Bool,
  Integer,  ///< Small, or an object that holds the rest of the 64-bit range.
  Real,
  Element,
  Code,
  Char,
  Complex,
  String,
  Range,     ///< First, last and step, as doubles.
  List,      ///< The kinds from here on hold items.
  Tuple,
  Set,       ///< Ascending, without repeats.
  Universe,  ///< The members of a universe or an enum at one moment: a set that prints as a list.
  Bag,       ///< Ascending, with repeats.
  Map,       ///< Lists of a key and a value, ascending by key.
  Closure,   ///< A code reference, then the values that it captured.
)

/// How a cell holds its value; cells.h has a type for each.
ASMC_ENUMERATION(Encoding, Code8, Code16, Code32, Word, Double, Real, MaybeInteger, Integer, Boxed)

/// Decides what happens at the edges of a run (docs/architecture.md), never what a rule means.
ASMC_ENUMERATION(Dialect, CoreAsm, AsmetaL)

ASMC_ENUMERATION(CodeKind, Rule, Function, Background)

ASMC_ENUMERATION(TypeKind,
  Any,
  Boolean,
  Integer,
  Natural,
  Real,
  Number,  ///< A double, encoded by `Word::number`.
  Complex,
  Char,
  String,
  Element,
  Rule,
  Product,
  Sequence,
  Set,
  Bag,
  Map,
  Data,  ///< Declared by `data` or `product`. Its values are lists.
)

ASMC_ENUMERATION(Role,
  Controlled,
  Out,
  Static,     ///< Has its initial values for good.
  Monitored,  ///< Fetched on its first read in a state, and forgotten after the step.
  Shared,     ///< Fetched if it has no value, then kept; it can be updated.
  Universe,   ///< True for the members, else undef. Traced only where the language updates it.
  Hidden,     ///< Part of the state, but its updates count as none and are not shown.
  Cache,      ///< Remembers results, written without undo. Holds no state unless choices went in.
)

/// Who supplies a monitored function when no input file does, or what fills a cache.
ASMC_ENUMERATION(Source,
  User,
  ClockNanoseconds,
  ClockMilliseconds,
  ClockSeconds,
  ClockMinutes,
  ClockHours,
  Random,     ///< A number in [0, 1) for each argument.
  Prompt,     ///< A line typed after the argument is shown.
  FileLines,  ///< The list of the lines of the file that the argument names, relative to the model.
  Table,      ///< A cache that only an optimised build has.
  Scratch,    ///< A copy for the rules that initial values run, whose updates are undone.
)

ASMC_ENUMERATION(FormulaKind,
  Atom,
  Not,
  And,
  Or,
  ForEach,  ///< The conjunction of its operand over the members that its entry gives.
  ForSome,
  AllPaths,
  SomePath,
  Next,
  Finally,
  Globally,
  Until,
  Release,
  Previous,
  WeakPrevious,
  Historically,
  Once,
  Since,
  Triggered,
)

ASMC_ENUMERATION(PropertyKind, Ctl, Ltl, Justice, Compassion, Assumption)

ASMC_ENUMERATION(CommandKind, Execute, Check, Step, StepUntil)

ASMC_ENUMERATION(Policy, Default, AllFirst, OneByOne, OneByOneUnfair)

/// Which rows of a view go stale when a location of a function changes.
ASMC_ENUMERATION(Dependence,
  AtMember,  ///< That of the member which is one of the location's arguments.
  AsNoted,   ///< Those that have noted a read of it.
  Whole)

/// The numbers that a comparison or a sum takes.
ASMC_ENUMERATION(NumberSort, Integer, Real, Either)
// clang-format on

#undef ASMC_ENUMERATION

}  // namespace asmc::shared
