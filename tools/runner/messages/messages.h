// Errors and warnings of a run, in the form that the compiler gives its own.
#pragma once

#include <asmc/failure.h>

#include <string>
#include <string_view>

#include "support/caret.h"

namespace asmc::rt {

std::string render_failure(const Failure& failure, Ink ink);
std::string render_warning(const SourcePosition& position, std::string_view text, Ink ink);

}  // namespace asmc::rt
