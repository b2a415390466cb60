// Scenarios that load a CoreASM model. Each of their terms and rules is checked as one more
// declaration of the main file, and its body is then taken from the model.
#pragma once

#include <vector>

#include "frontend/parse.h"
#include "sema/avalla/language.h"

namespace asmc::sema::avalla {

/// How the model's words are read. Nothing if its file has an error.
std::optional<CoreAsmVocabulary> vocabulary_of(FileId model, Sources& sources,
                                               Diagnostics& diagnostics);

/// Gives the models that play them. A script with an error is left out.
std::vector<Model> check_coreasm(FileId model, const std::vector<Script>& scripts, Sources& sources,
                                 Diagnostics& diagnostics, const Options& options);

}  // namespace asmc::sema::avalla
