// What the compiler tells the explorer, so that it can leave states out. The runtime's
// `reduction_info.h` has the same tables.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sema/ir/node.h"

namespace asmc::reductions {

/// In which searches a part of the model counts.
enum class Occasion : std::uint8_t {
  Always,
  AmongNamed,
  InStart,
  Invariant,
  Property,
  JointMoves,
  Turns,
};

/// A place where the model tells elements of one family apart.
struct Asymmetry {
  sema::FamilyId family;
  /// The named elements that it sets apart from the rest. None if it tells all apart.
  std::vector<std::uint32_t> singled_out;
  Span span;
  const char* reason = "";
  Occasion occasion = Occasion::Always;
  /// The index of the invariant or the property.
  std::uint32_t claim = 0;
  /// If set, it counts only where the fresh elements of that family are not interchangeable.
  std::optional<sema::FamilyId> made;
};

/// A family that has several elements, or may come to.
struct Candidate {
  sema::FamilyId family;
  bool grows = false;
};

struct Symmetry {
  std::vector<Candidate> candidates;
  std::vector<Asymmetry> asymmetries;
  /// The init rule, if it is asymmetric in ways that have not been listed.
  std::optional<sema::CodeId> opening;
  /// The function that makes the model thorough; see thorough.h.
  sema::FunctionId thorough;
};

/// A function's index; or, after those, the reserve and then the queues of each entry.
using Resource = std::uint32_t;

struct Access {
  /// None for what is independent of nothing, such as reading an input.
  std::optional<Resource> resource;
  bool writes = false;

  auto operator<=>(const Access&) const = default;
};

struct OwnedAccess {
  Access access;
  /// A bit for each position at which the argument is always the mover.
  std::uint32_t owned = 0;
};

/// All that an agent may ever do, once it has this program.
struct Conduct {
  /// None if all movers run the same rule.
  std::optional<sema::CodeId> program;
  std::vector<OwnedAccess> accesses;
};

/// What an invariant or a property can see of one function.
struct Observation {
  bool is_of_property = false;
  std::uint32_t claim = 0;
  /// None for all of the state.
  std::optional<sema::FunctionId> function;
  /// If there are any, it only asks whether a location holds one of these.
  std::vector<sema::Constant> values;
};

struct Independence {
  std::vector<Conduct> conducts;
  /// What the counters after the model's coverage points stand for.
  std::vector<Access> marks;
  std::vector<Observation> observations;
};

struct Findings {
  bool empty() const { return !symmetry && !independence; }

  std::optional<Symmetry> symmetry;
  std::optional<Independence> independence;
};

}  // namespace asmc::reductions
