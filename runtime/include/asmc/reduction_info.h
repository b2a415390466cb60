// What the compiler has proved about a model, so that `verify` can leave states out.
#pragma once

#include <asmc/model_info.h>

#include <cstdint>

namespace asmc::rt {

/// A place where the model tells elements of one family apart.
struct AsymmetryInfo {
  /// In which searches that counts.
  enum class Occasion : std::uint8_t {
    Always,
    AmongNamed,  ///< Always, but not for fresh elements.
    InStart,     ///< If the initial state turns out not to be symmetric.
    Invariant,   ///< If that invariant is checked or assumed.
    Property,    //
    JointMoves,  ///< If several agents may move in one step.
    Turns,       ///< If agents take turns.
  };

  std::uint32_t family;
  /// The named elements that it sets apart from the rest. None if it tells all apart.
  View<std::uint32_t> singled_out;
  Site site;
  const char* reason;
  Occasion occasion;
  /// The index of the invariant or the property.
  std::uint32_t claim;
  /// Unless `kNone`, it counts only if the fresh elements of that family are not interchangeable.
  std::uint32_t made;
};

/// A family that has several elements, or may come to.
struct CandidateInfo {
  std::uint32_t family;
  bool grows;
  bool is_enum;
};

struct SymmetryInfo {
  View<CandidateInfo> candidates;
  View<AsymmetryInfo> asymmetries;
  /// A rule value, or `kNone`. A state that holds it has no symmetry.
  std::uint32_t opening;
  /// While this function is true, a quantifier tries all its bindings.
  std::uint32_t thorough;
};

struct AccessInfo {
  /// A function, or something else that movers share. `kNone` depends on everything.
  std::uint32_t resource;
  bool writes;
  /// A bit for each position at which the argument is always the mover.
  std::uint32_t owned = 0;
};

/// All that a mover may ever do, once it has this program.
struct ConductInfo {
  /// A rule value; or `kNone`, if all movers run the same rule.
  std::uint32_t program;
  View<AccessInfo> accesses;
};

/// What an invariant or a property can see of one function.
struct ObservationInfo {
  bool is_of_property;
  std::uint32_t claim;
  /// `kNone` for all of the state.
  std::uint32_t function;
  /// If there are any, it only asks whether a location holds one of these.
  View<Word> values;
};

struct IndependenceInfo {
  /// None if the model has only one mover.
  View<ConductInfo> conducts;
  /// What a move tells by the counters after the coverage points. It always counts the first.
  View<AccessInfo> marks;
  View<ObservationInfo> observations;
};

}  // namespace asmc::rt
