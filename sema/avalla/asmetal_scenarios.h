// Scenarios that load an AsmetaL model.
#pragma once

#include <vector>

#include "sema/avalla/language.h"

namespace asmc::sema::avalla {

/// Gives the models that play them. A script with an error is left out.
std::vector<Model> check_asmetal(FileId model, const std::vector<Script>& scripts, Sources& sources,
                                 Diagnostics& diagnostics, const Options& options);

}  // namespace asmc::sema::avalla
