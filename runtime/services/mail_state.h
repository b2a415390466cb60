// Mailboxes as values in the state, for those who save, compare or search it. Equal mailboxes have
// one encoding: a request's age is its place in a list, and a vacant mailbox is undef.
#pragma once

#include <cstdint>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

enum class Writing : std::uint8_t { Final, WithUndo };

/// Brings the function `Mailboxes` up to date.
void write_mailboxes(PostOffice& office, Writing writing);
/// Replaces the mailboxes by those that the function holds.
void read_mailboxes(PostOffice& office);

}  // namespace asmc::rt::services
