// What the parts of `prepare_review` share.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "frontend/source.h"
#include "sema/ir/model.h"
#include "support/probe.h"

namespace asmc::sema::review {

using shared::Probe;
using shared::ProbeKind;

class Probes {
 public:
  Probes(Model& of, const Sources& from) : model(of), sources(from) {}

  /// Gives its number.
  std::uint32_t append(Span span, Probe probe);
  /// The same, but the copies that sema makes of one piece of text share a probe.
  std::uint32_t add(Span span, Probe probe);
  /// The same for one that belongs with the probe before it.
  std::uint32_t add_next(std::uint32_t previous, Span span, Probe probe);
  /// Whether it is in a file of the user's, and not in a library of asmc's.
  bool is_own(Span span) const;
  /// The description of the coverage point that a rule begins with, or else nothing.
  std::string_view mark_of(const Node& rule) const;
  Span span_of_mark(const Node& rule) const;

  Model& model;
  const Sources& sources;

 private:
  const CoveragePoint* point_of(const Node& rule) const;

  std::map<std::pair<ProbeKind, Span>, std::uint32_t> numbers_;
};

using Routines = std::set<RoutineId>;

/// The roots, and all that they call or hold as a function value.
Routines with_callees(const Model& model, std::vector<RoutineId> roots);
/// Those that run outside any step, or in one without the model's asking: for initial values,
/// domains and checks.
std::vector<RoutineId> background_roots(const Model& model);

void note_declarations(Probes& probes);
void note_repeated_cases(Probes& probes);
void add_claim_parts(Probes& probes);
/// It comes last, since the others read the rules as they were.
void add_notes(Probes& probes);

}  // namespace asmc::sema::review
