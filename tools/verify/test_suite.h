// Turns the steps that a search found for each rule and branch into few scenarios.
#pragma once

#include "tools/runner/messages/console.h"
#include "tools/runner/status.h"
#include "tools/verify/options.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// Where no scenario can force a run, and for CoreASM, it writes a trace. Lists what was not
/// reached.
Status write_test_suite(Search& search, const Subject& subject, const Options& options,
                        Console& console);

}  // namespace asmc::rt::verify
