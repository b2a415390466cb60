// Turns the steps that a search found for each rule and branch into few scenarios.
#pragma once

#include "runtime/runner/console.h"
#include "runtime/runner/status.h"
#include "runtime/verify/options.h"
#include "runtime/verify/search.h"

namespace asmc::rt::verify {

/// Where no scenario can force a run, and for CoreASM, it writes a trace. Lists what was not
/// reached.
Status write_test_suite(Search& search, const Subject& subject, const Options& options,
                        Console& console);

}  // namespace asmc::rt::verify
