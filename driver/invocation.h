// What a command line asks for.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/diagnostics.h"
#include "frontend/source.h"

namespace asmc::driver {

enum class Command : std::uint8_t {
  Check,
  Emit,
  Compile,
  Run,
  Test,
  Bench,
  Verify,
  Refines,
  Monitor,
  Review,
  Prove
};
enum class Stage : std::uint8_t { Ast, Typed, Ir, Cpp };

struct Invocation {
  Command command = Command::Check;
  /// Models, or scenarios. Only `check` and `test` take more than one.
  std::vector<std::string> inputs;

  // How the inputs are read.
  std::vector<std::string> include_directories;
  std::vector<std::pair<std::string, std::string>> module_files;
  std::string initial_state;
  /// The values of `-D`, by name.
  std::map<std::string, std::string> overrides;
  /// Stands in for the models that scenarios load.
  std::string scenario_model;
  SourceLimits limits;
  DiagnosticStyle diagnostic_style = DiagnosticStyle::Plain;
  bool warnings_are_errors = false;

  // How they are translated and built.
  int optimization = 2;
  bool verify_ir = false;
  bool time_passes = false;
  /// Names of passes.
  std::vector<std::string> print_after;
  /// Each is `NAME=VALUE`.
  std::vector<std::string> thresholds;
  bool explain = false;
  bool reductions = false;
  bool verbose = false;
  /// C++ sources, objects and archives that supply what the model declares `native`.
  std::vector<std::string> native_files;
  /// Holds runtime libraries to link in place of those that came with asmc.
  std::string runtime_directory;
  bool mpi = false;

  // What is written.
  std::string output;
  Stage stage = Stage::Cpp;
  bool standalone = false;
  /// Makes the output a library, with a class of this name.
  std::string class_name;
  std::string name_space;
  std::string dependency_file;

  // What the binary is given.
  std::vector<std::string> run_flags;
  /// Kept apart from the run flags because the reports of several binaries are merged.
  std::optional<std::string> junit_file;

  bool has_run_flag(std::string_view name) const;
  bool explores() const {
    return command == Command::Verify || command == Command::Refines || command == Command::Prove;
  }
  /// Whether the binary must be ready for this flag of `verify`.
  bool reduces_by(std::string_view flag) const {
    return reductions || (command == Command::Verify && has_run_flag(flag));
  }
  /// Whether the binary will write scenarios, and so must know what each `choose` picked.
  bool records_picks() const {
    return explores() && (has_run_flag("--tests") || has_run_flag("--scenario"));
  }
  /// Whether the binary must count the rules and branches that it reaches.
  bool counts_coverage() const {
    return explores() || command == Command::Review || has_run_flag("--coverage");
  }
  bool links_mpi() const { return mpi || (command == Command::Verify && has_run_flag("--ranks")); }
  /// The flags that decide what is built, as a user would write them.
  std::vector<std::string> build_flags() const;
};

std::string_view name_of(Command command);
inline bool runs_binary(Command command) { return command >= Command::Run; }

}  // namespace asmc::driver
