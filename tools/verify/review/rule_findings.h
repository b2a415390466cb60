// What the notes say of rules: which parts are dead, empty or idle.
#pragma once

#include "tools/verify/review/notebook.h"

namespace asmc::rt::review {

/// Those that need no search.
void find_in_text(const ModelInfo& model, const Probes& probes, Findings& findings);
void find_in_rules(const ModelInfo& model, const Probes& probes, const Notebook& notebook,
                   Findings& findings);

}  // namespace asmc::rt::review
