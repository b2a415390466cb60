// `asmc prove`: the solver's verdict, with each counterexample tried on the compiled model.
#pragma once

#include <string>

#include "driver/invocation.h"

namespace asmc::driver {

int prove_command(const Invocation& invocation);
std::string prove_flags_help();

}  // namespace asmc::driver
