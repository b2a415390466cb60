// What the compiler tells `review` about a place in a model. It travels as the description of a
// coverage point, so the tables of other builds have no room for it.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

namespace asmc::shared {

/// A model that is built for review calls the native of this name with a probe's number.
inline constexpr const char* kNoteNative = "#note";

/// Each comment says when the probe is noted, and what its text and its subject are.
enum class ProbeKind : std::uint8_t {
  Rule,         ///< On entry; the name.
  Call,         ///< Before it; the callee's name.
  Conditional,  ///< Before the guard.
  Branch,       ///< On entry; "then branch", "case RED" and so on.
  Gap,          ///< Where no branch applies; the construct's keyword.
  Choose,       ///< Before it; the variables. The next two probes are its Body and its Empty.
  Forall,       ///< The same.
  Body,
  Empty,
  Update,   ///< Before it. The next probe is its Updated.
  Updated,  ///< After it, when it is the newest in the log.
  Read,     ///< Before it, with the arguments. The subject is the function.

  // These are never noted.
  Function,      ///< The subject is a stored function.
  Domain,        ///< The subject is a type that lists its members.
  UnusedRule,    ///< Its name.
  UnusedTerm,    ///< The name of a static or derived function.
  RepeatedCase,  ///< The label. The subject is the line of its first case.
  // A part of a claim, with its text. The subject is the claim. Two properties are named `#` and
  // the probe's number: the claim with false in the part's place, and then with true. One
  // without a text stands for all the parts of a claim that has too many.
  InvariantPart,
  PropertyPart,
};

struct Probe {
  static constexpr std::uint32_t kNoParent = 0xFFFF'FFFF;

  // The flags.

  /// It may run, or be read, without a note; or it is none of the model's own text.
  static constexpr std::uint32_t kSilent = 1;
  /// Of a Read: it is tested for undef. Of a Choose: it has an `ifnone`.
  static constexpr std::uint32_t kExpectsNothing = 2;
  /// Of a Read: it may turn out to be the location of an update.
  static constexpr std::uint32_t kMayBePlace = 4;
  /// Of an Update: it may be overwritten or dropped before the move ends.
  static constexpr std::uint32_t kMayNotStand = 8;
  // Of a Function.
  static constexpr std::uint32_t kInRules = 16;
  static constexpr std::uint32_t kInOtherText = 32;
  static constexpr std::uint32_t kInitialized = 64;
  /// Module instances or ambients may have copies of it.
  static constexpr std::uint32_t kDivided = 128;
  /// Of a PropertyPart: it stands before an `implies` that leads to a temporal formula.
  static constexpr std::uint32_t kPremise = 256;

  bool has(std::uint32_t flag) const { return (flags & flag) != 0; }

  ProbeKind kind = ProbeKind::Rule;
  std::string text;
  /// The probe within whose rule it stands.
  std::uint32_t parent = kNoParent;
  std::uint32_t subject = 0;
  std::uint32_t flags = 0;
};

inline std::string description_of(const Probe& probe) {
  std::string description = "#";
  for (const std::uint32_t field :
       {static_cast<std::uint32_t>(probe.kind), probe.parent, probe.subject, probe.flags}) {
    description.append(std::to_string(field)) += ' ';
  }
  return description + probe.text;
}

/// None for an ordinary coverage point.
inline std::optional<Probe> probe_of(const char* description) {
  if (*description++ != '#') return std::nullopt;
  const auto field = [&] {
    char* end = nullptr;
    const auto number = static_cast<std::uint32_t>(std::strtoul(description, &end, 10));
    description = end + 1;
    return number;
  };
  Probe probe{static_cast<ProbeKind>(field()), {}, field(), field(), field()};
  probe.text = description;
  return probe;
}

}  // namespace asmc::shared
