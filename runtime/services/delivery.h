// What becomes of the messages of a step.
#pragma once

#include <asmc/dependent.h>

#include <cstdint>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

/// Once the step's updates are applied: makes those changes that a term could tell, with undo
/// records or in a way that `retract_messages` takes back.
void settle_messages(PostOffice& office);

/// Makes it the newest of those that are pending.
void queue_request(PostOffice& office, Request& request);

/// Makes all other changes, which `retract_messages` cannot take back. Gives the number of handles
/// that were answered.
std::int64_t deliver_messages(PostOffice& office);

/// They must be the newest of the step.
void retract_messages(View<Message> messages, Moment now);

/// Drops the suspended work of the agents whose program has become undef.
void drop_orphaned_work(PostOffice& office, ChangedArguments& programs);

}  // namespace asmc::rt::services
