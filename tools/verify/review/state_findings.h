// What the notes say of functions and domains: which locations, values and members are idle.
#pragma once

#include "tools/verify/review/notebook.h"

namespace asmc::rt::review {

/// The engine is the notebook's, between steps.
void find_in_state(Engine& engine, const Probes& probes, const Notebook& notebook,
                   Findings& findings);

}  // namespace asmc::rt::review
