// Frees the answers whose handles are nowhere in the state any more.
#pragma once

#include <cstdint>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

struct Swept {
  /// The number of values that were looked at.
  std::uint64_t cost = 0;
  bool has_freed = false;
};

bool has_replies(const PostOffice& office);
/// The state must hold the mailboxes. Its changes get undo records.
Swept sweep_replies(PostOffice& office);

}  // namespace asmc::rt::services
