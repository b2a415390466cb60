// What each subcommand does. Each gives the exit status, or throws `Failure`.
#pragma once

#include "driver/invocation.h"
#include "driver/process.h"

namespace asmc::driver {

int check_command(const Invocation& invocation);
int emit_command(const Invocation& invocation);
int compile_command(const Invocation& invocation);
/// `run` and `verify`. On success this process has become the model's binary.
int run_command(const Invocation& invocation);
int bench_command(const Invocation& invocation);

/// The binary and its mode. It also tells the binary, through the environment, how it was started,
/// so that it can show the command that repeats a run.
Words binary_command(const Path& binary, const Invocation& invocation);

}  // namespace asmc::driver
