// Says who waits for whom.
#pragma once

#include <asmc/failure.h>
#include <asmc/machine.h>

#include <vector>

namespace asmc::rt::services {

/// For suspended agents that no answer will ever reach.
Failure describe_deadlock(Machine& machine, const std::vector<Value>& suspended);

}  // namespace asmc::rt::services
