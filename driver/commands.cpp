#include "driver/commands.h"

#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>

#include <chrono>
#include <cstdlib>

#include "driver/builder.h"
#include "driver/compilation.h"
#include "driver/failure.h"
#include "driver/process.h"

namespace asmc::driver {
namespace {

void refuse_to_overwrite(const Path& output, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (!std::filesystem::equivalent(output, input, ignored)) continue;
    throw Failure(absl::StrCat("the binary would overwrite '", input, "'; name another with -o"));
  }
}

}  // namespace

Words binary_command(const Path& binary, const Invocation& invocation) {
  const std::string mode(name_of(invocation.command));
  Words typed = {"asmc", mode};
  llvm::append_range(typed, invocation.inputs);
  llvm::append_range(typed, invocation.build_flags());
  setenv("ASMC_COMMAND", join_words(typed).c_str(), 1);

  Words command = {binary};
  if (invocation.command != Command::Run) command.push_back(mode);
  llvm::append_range(command, invocation.run_flags);
  return command;
}

int check_command(const Invocation& invocation) {
  int status = Success;
  for (const std::string& input : invocation.inputs) {
    // One at a time, so that a fault in one neither hides another's nor counts against it.
    Invocation single = invocation;
    single.inputs = {input};
    Compilation compilation(single);
    compilation.analyze();
    compilation.flush_diagnostics();
    if (compilation.has_errors()) status = Rejected;
  }
  return status;
}

int compile_command(const Invocation& invocation) {
  const Path output =
      invocation.output.empty() ? Path(invocation.inputs.front()).stem() : Path(invocation.output);
  Builder builder(invocation);
  const std::vector<Path> binaries = builder.build();
  if (builder.has_errors()) return Rejected;
  refuse_to_overwrite(output, builder.compilation().files_read());
  refuse_to_overwrite(output, invocation.native_files);
  install_file(binaries.front(), output);
  return Success;
}

int run_command(const Invocation& invocation) {
  Builder builder(invocation);
  const std::vector<Path> binaries = builder.build_cached();
  if (builder.has_errors()) return Rejected;
  become(binary_command(binaries.front(), invocation));
}

// Build time is one of the results, so the binary that is timed never comes from the cache.
int bench_command(const Invocation& invocation) {
  const auto start = std::chrono::steady_clock::now();
  Builder plain(invocation);
  const std::vector<Path> binaries = plain.build();
  if (plain.has_errors()) return Rejected;
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  Builder profiled(invocation, Instrumentation::Profile);
  Words command = binary_command(binaries.front(), invocation);
  command.insert(command.end(), {"--build-seconds", absl::StrCat(seconds.count()), "--profiled",
                                 profiled.build_cached().at(0)});
  return run({.command = command});
}

}  // namespace asmc::driver
