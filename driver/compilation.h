// The front half of the compiler, set up as an invocation asks: from files to the typed IR.
#pragma once

#include <string>
#include <vector>

#include "driver/invocation.h"
#include "frontend/diagnostics.h"
#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::driver {

/// With the constant's name, the path that diagnostics give for the text of a `-D`.
inline constexpr const char* kOverrideLead = "-D ";

class Compilation {
 public:
  explicit Compilation(const Invocation& invocation);

  /// Checks the inputs, and gives the models that have no error. Scenarios that load the same file
  /// share one. Throws `Failure` if an input cannot be read.
  std::vector<sema::Model> analyze();
  /// The first input's syntax tree as text; empty if it has none.
  std::string print_syntax();

  /// Prints what was reported since the last call, and gives the same text. Throws `Failure` if a
  /// `-D` has an error, which is bad usage.
  std::string flush_diagnostics();
  bool has_errors() const { return had_errors_ || diagnostics_.has_errors(); }

  std::vector<std::string> files_read() const;
  /// Files that would have been imported in place of those read, had they existed.
  std::vector<std::string> files_that_would_shadow() const;

  const Invocation& invocation() const { return invocation_; }
  const Sources& sources() const { return sources_; }
  Diagnostics& diagnostics() { return diagnostics_; }

 private:
  FileId load(const std::string& path);
  void reset_diagnostics();

  const Invocation& invocation_;
  Sources sources_;
  Diagnostics diagnostics_;
  bool had_errors_ = false;
};

}  // namespace asmc::driver
