// `--ranks N`: has mpiexec start this program so many times, on this machine alone.
#pragma once

#include <cstdint>
#include <functional>

#include "tools/runner/program.h"

namespace asmc::rt::verify {

/// Whether mpiexec or Slurm has started this process.
bool is_launched();

/// Gives the leader's status. Throws `UsageError` unless every rank has come to its end.
Status launch_ranks(const Program& program, std::uint64_t count);

/// Gives the work's status. But a rank that `launch_ranks` has started hands it back there, since
/// mpiexec ends with the number of a fatal signal, which could pass for a verdict.
Status hand_over(const std::function<Status()>& work, Console& console);

}  // namespace asmc::rt::verify
