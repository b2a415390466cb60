// How one of the two machines is to be explored.
#pragma once

#include <asmc/refinement.h>

#include "tools/verify/refinement/options.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::verify::refinement {

bool has_ticking_clock(const Subject& subject);

struct Setup {
  /// Throws `UsageError`.
  Setup(const ComparedModel& own, const ComparedModel& other, const Options& given);

  const ModelInfo& info() const { return *model.factory.info; }
  /// Whether its states keep times relative to the present.
  bool moves_stamps() const { return has_ticking_clock(subject) && !options.absolute_time; }

  const ComparedModel& model;
  /// Without the bounds that are only for the other machine.
  verify::Options options;
  Subject subject;
};

}  // namespace asmc::rt::verify::refinement
