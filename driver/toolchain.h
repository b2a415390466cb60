// The C++ compiler: from generated sources to a binary.
#pragma once

#include <string>
#include <vector>

#include "driver/files.h"
#include "driver/installation.h"
#include "driver/invocation.h"
#include "driver/mpi.h"
#include "driver/process.h"
#include "driver/translation.h"

namespace asmc::driver {

class Toolchain {
 public:
  /// Reads CXX and CXXFLAGS. Throws `Failure` if there is no such compiler.
  explicit Toolchain(const Invocation& invocation);

  /// Changes whenever the compiler, its flags, the runtime or asmc itself does.
  std::string identity() const;

  struct Outcome {
    /// The user's C++ sources, and the headers that they include.
    std::vector<std::string> files_read;
    /// Indices of the natives that nothing defines. If there are any, there is no binary.
    std::vector<size_t> missing_natives;
  };
  /// Throws `Failure` for any other fault.
  Outcome build(const Translation& translation, const Path& binary) const;

 private:
  struct Unit;

  std::vector<Unit> lay_out(const Translation& translation, const Path& scratch) const;
  void compile(const std::vector<Unit>& units, const Path& scratch) const;
  Words link_command(const Translation& translation, const std::vector<Unit>& units,
                     const Path& binary) const;
  /// Gives the linker's complaints if it fails.
  std::optional<std::string> link(const Words& command, const Path& scratch) const;
  Process process_for(Words command, const Path& log) const;

  const Invocation& invocation_;
  Installation installation_;
  Words compiler_;
  Words user_flags_;
  /// Empty unless the binary is to have MPI.
  MpiFlags mpi_;
};

}  // namespace asmc::driver
