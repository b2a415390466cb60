// Mailboxes as values in the state, for those who save, compare or search it. A vacant one is
// undef, and mail_layout.h describes the others.
#pragma once

#include <cstdint>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

enum class Writing : std::uint8_t { Final, WithUndo };

/// Brings the function `Mailboxes` up to date.
void write_mailboxes(PostOffice& office, Writing writing);
/// Between steps: fills the function `Replies` and has it kept up to date, or else empties it.
void keep_replies_in_state(PostOffice& office, bool is_wanted);
/// Replaces the mailboxes by those that the two functions hold.
void read_mailboxes(PostOffice& office);

}  // namespace asmc::rt::services
