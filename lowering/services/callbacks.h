// Runs callbacks straight from the mailbox, where none of them needs a strand of its own.
#pragma once

#include <optional>

#include "lowering/services/make.h"

namespace asmc::services {

/// Unless a callback may block: moves the bodies of all into one rule, which takes an agent and
/// runs those of its callbacks that are due. The callbacks must be closed.
std::optional<RoutineId> gather_prompt_callbacks(Model& model);

}  // namespace asmc::services
