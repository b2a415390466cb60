// The `main` of a compiled model.
#pragma once

#include <asmc/machine.h>

namespace asmc::rt {

/// Runs, tests, times or verifies the model, as the arguments say. Gives the exit status.
int run_main(const ModelFactory& model, int argc, char** argv);

}  // namespace asmc::rt
