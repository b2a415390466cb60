// The entry to sema: from a model's file to the typed IR.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "frontend/diagnostics.h"
#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::sema {

/// Which parts of a model become coverage points.
enum class Coverage : std::uint8_t { None, RulesAndBranches };

/// `-D NAME=VALUE`. Its spans lie in a text of its own.
struct Override {
  std::string name;
  Span name_span;
  Span value;
};

struct Options {
  /// `-I`
  std::vector<std::string> include_directories;
  /// `--module SOURCE=FILE`
  std::vector<std::pair<std::string, std::string>> module_files;
  /// `--init`; empty for the default one.
  std::string initial_state;
  /// By name, each once.
  std::vector<Override> overrides;
  /// If the model is checked together with scenarios: their files.
  std::set<FileId> scenario_files;
  Coverage coverage = Coverage::None;
  /// Whether the model tells its environment what each `choose` rule picks.
  bool record_picks = false;
  /// Whether a host program may implement the modules that a computed `fetch` asks for.
  bool host_modules = false;
};

/// Checks a model and all that it imports. Gives nothing if there was an error.
std::optional<Model> analyze(FileId file, Sources& sources, Diagnostics& diagnostics,
                             const Options& options);

}  // namespace asmc::sema
