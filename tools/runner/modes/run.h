// The variants of the mode `run`, and how each reports a failure.
#pragma once

#include <cstdint>
#include <string>

#include "tools/runner/modes/session.h"

namespace asmc::rt {

/// `--runs`.
Status run_many(const Setting& setting);

/// `--interactive`. The session has begun. Gives `Failed` if the last thing tried has failed.
Outcome interact(Session& session, Console& console);

/// The failure, and the command that makes it happen again.
void report_failure(const Program& program, Failure failure, const std::string& command);

}  // namespace asmc::rt
