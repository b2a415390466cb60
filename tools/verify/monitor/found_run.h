// Writes a run that the monitor has found as a trace, with all that the log left out.
#pragma once

#include <optional>

#include "runtime/monitor/possible_states.h"
#include "tools/runner/system/files.h"

namespace asmc::rt::monitor {

void write_run(const Past& last, const ModelInfo& model, std::optional<Policy> policy,
               OutputFile& file);

}  // namespace asmc::rt::monitor
