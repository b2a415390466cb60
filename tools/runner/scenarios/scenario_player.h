// Plays one scenario on an engine.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <functional>
#include <vector>

namespace asmc::rt {

/// Is told of a `set` or an `exec` before it is executed.
using CommandWatcher = std::function<void(const CommandInfo&)>;

/// Gives no failure if the scenario passes. Throws `Interruption`.
std::vector<Failure> play_scenario(Engine& engine, const ScenarioInfo& scenario,
                                   std::uint64_t step_limit, const CommandWatcher& watcher);

}  // namespace asmc::rt
