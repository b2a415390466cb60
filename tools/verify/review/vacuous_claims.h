// Finds the invariants and properties that hold whatever some part of them says.
#pragma once

#include <vector>

#include "tools/verify/budget.h"
#include "tools/verify/options.h"
#include "tools/verify/review/findings.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::review {

/// No step of the subject may fail, and its invariants must hold. A property that does not hold is
/// a finding too. Throws `LimitReached`, or a `Refusal`.
void find_vacuous_claims(const verify::Subject& subject, const verify::Options& options,
                         const Probes& probes, Console& console, Findings& findings);

}  // namespace asmc::rt::review
