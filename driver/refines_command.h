// `asmc refines`: builds one binary of two models, and runs it.
#pragma once

#include <string>

#include "driver/invocation.h"

namespace asmc::driver {

/// Indented lines, for the flags that the binary takes.
std::string refines_flags_help();

int refines_command(const Invocation& invocation);

}  // namespace asmc::driver
