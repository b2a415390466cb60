// Frees the answers whose handles are nowhere in the state any more.
#pragma once

#include <asmc/machine.h>

#include <cstdint>

namespace asmc::rt::services {

/// Every change gets an undo record. Gives the number of values that it had to look at.
std::uint64_t sweep_replies(Machine& machine);

}  // namespace asmc::rt::services
