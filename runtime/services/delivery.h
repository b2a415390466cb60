// What becomes of the messages of a step.
#pragma once

#include <asmc/dependent.h>

#include <cstdint>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

/// Once the step's updates are applied: makes those changes that a term could tell, with undo
/// records. Gives the number of handles that were answered.
std::int64_t settle_messages(PostOffice& office);

/// `next` is a Send. Queues as many as come in a row for its queue, and gives the message after
/// them.
const Message* deliver_requests(PostOffice& office, const Message* next, const Message* end);

/// Makes all other changes, which `retract_messages` cannot take back.
void deliver_messages(PostOffice& office);

/// They must be the newest of the step.
void retract_messages(View<Message> messages);

/// Drops the suspended work of the agents whose program has become undef.
void drop_orphaned_work(PostOffice& office, ChangedArguments& programs);

}  // namespace asmc::rt::services
