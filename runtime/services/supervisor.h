// Runs the services of a model alongside its engine.
#pragma once

#include <asmc/machine.h>

#include <memory>

#include "runtime/engine/supervisor.h"

namespace asmc::rt::services {

/// It delivers messages, frees answers, and ends a run in which all agents are idle. Null if the
/// model has no services.
std::unique_ptr<Supervisor> make_supervisor(Machine& machine);

}  // namespace asmc::rt::services
