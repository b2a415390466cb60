// Frees the answers whose handles are nowhere in the state any more.
#pragma once

#include <cstdint>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

bool has_replies(const PostOffice& office);
/// Gives the number of values in the state. Its changes to that get undo records.
std::uint64_t sweep_replies(PostOffice& office);

}  // namespace asmc::rt::services
