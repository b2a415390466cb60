// The `main` of a compiled model.
#pragma once

#include <asmc/machine.h>

namespace asmc::rt {

/// The native functions and rules that were linked into the program.
using NativeHandler = Value (*)(std::uint32_t native, Items arguments);

/// Runs, tests, times or verifies the model, as the arguments say. Gives the exit status.
int run_main(const ModelFactory& model, int argc, char** argv, NativeHandler natives = nullptr);

}  // namespace asmc::rt
