// Writes a run as a scenario that repeats it and checks its states.
#pragma once

#include <optional>
#include <string>

#include "tools/verify/replay.h"

namespace asmc::rt::verify {

/// The text of the scenario that is to be the file at `path`. None if Avalla cannot force the run:
/// `pick` fixes one value for a `choose` rule in a step, and no other choice.
std::optional<std::string> avalla_scenario(const Replay& replay, const ModelInfo& model,
                                           const std::string& path, const std::string& comment);

}  // namespace asmc::rt::verify
