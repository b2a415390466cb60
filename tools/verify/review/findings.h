// What a review finds, and the checks that it goes by.
#pragma once

#include <asmc/failure.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/probe.h"
#include "tools/verify/finding.h"

namespace asmc::rt::review {

using shared::Probe;
using shared::ProbeKind;

/// By coverage point. None for an ordinary one.
using Probes = std::vector<std::optional<Probe>>;
Probes probes_of(const ModelInfo& model);
SourcePosition position_of_probe(std::uint32_t probe, const ModelInfo& model);

enum class Check : std::uint8_t {
  Clash,
  Failure,
  Incomplete,
  Branch,
  Choose,
  Forall,
  Trivial,
  Members,
  Values,
  Locations,
  Unreached,
  Unused,
  Undef,
  Repeated,
  Vacuous,
};

struct CheckName {
  const char* name;
  /// The meta-property of Asmeta's model advisor, if it is one.
  const char* number = "";
};
inline constexpr std::array<CheckName, 15> kChecks{{{"clash", "MP1"},
                                                    {"failure"},
                                                    {"incomplete", "MP2"},
                                                    {"branch", "MP3"},
                                                    {"choose", "MP3"},
                                                    {"forall", "MP3"},
                                                    {"trivial", "MP4"},
                                                    {"members", "MP5"},
                                                    {"values", "MP6"},
                                                    {"locations", "MP7"},
                                                    {"unreached"},
                                                    {"unused"},
                                                    {"undef"},
                                                    {"repeated"},
                                                    {"vacuous"}}};

/// What a finding rests on.
enum class Ground : std::uint8_t {
  Text,
  /// The run to its witness.
  OneRun,
  /// Its text has the word "never", and it stands only after a complete search.
  AllRuns,
  /// It says what could not be decided.
  Nothing,
};

struct Finding {
  Check check;
  Ground ground;
  SourcePosition position;
  std::string text;
  /// Follows the text, once that is certain.
  std::string consequence;
  /// It tells of what is most often meant.
  bool is_note = false;
  std::optional<verify::Spot> witness;
  std::vector<Failure::Note> notes;
};

using Findings = std::vector<Finding>;

/// `a, b and c`, cut short if there are many.
std::string listed(const std::vector<std::string>& names, const char* conjunction = " and ");

}  // namespace asmc::rt::review
