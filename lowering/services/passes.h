// The passes that turn modules, services, ambients and do-block state into plain rules, hidden
// functions and operations on the runtime's mailboxes. Each takes the typed IR, and gives it back.
//
// Saved runs hold what these passes lay out: functions, codes and entries by their order, and
// suspended work by the shape of the rules. A change to any of these needs a migration.
#pragma once

#include "sema/ir/model.h"

namespace asmc::services {

void expand_requests(sema::Model& model);
void expand_creations(sema::Model& model);
void expand_accepts(sema::Model& model);
void hold_answer_places(sema::Model& model);
void localize(sema::Model& model);
void close_callbacks(sema::Model& model);
void make_suspendable(sema::Model& model);

/// For a model of any kind.
void narrate_choices(sema::Model& model);

}  // namespace asmc::services
