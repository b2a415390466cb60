// `asmc test`: runs a binary for each model, and gathers their results into one report.
#pragma once

#include <string>

#include "driver/invocation.h"

namespace asmc::driver {

int test_command(const Invocation& invocation);

/// Makes the JUnit file, if one is asked for, a single error, so that no earlier result stands.
void report_untested(const Invocation& invocation, const std::string& reason);

}  // namespace asmc::driver
