// Turns the commands of scenarios into those that the runner knows.
//
// The first command, and the one after each step, executes the `set`s of the stretch that begins
// there, and is named "set". A `pick` is a rule, with a check before its step and one after it.
#pragma once

#include <vector>

#include "sema/avalla/language.h"

namespace asmc::sema::avalla {

/// Adds those that have no error to the model.
void add_scenarios(Model& model, const std::vector<const Script*>& scripts, Language& language,
                   const Sources& sources, Diagnostics& diagnostics);

}  // namespace asmc::sema::avalla
