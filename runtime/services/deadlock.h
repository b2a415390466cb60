// Says who waits for whom.
#pragma once

#include <asmc/failure.h>

#include <vector>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

/// For suspended agents that no answer will ever reach.
Failure describe_deadlock(PostOffice& office, const std::vector<Value>& suspended);

}  // namespace asmc::rt::services
