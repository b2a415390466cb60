// The entry to codegen: from a lowered program to C++ files.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "codegen/file.h"
#include "frontend/source.h"
#include "lowering/ir/program.h"
#include "lowering/outline/outline.h"
#include "lowering/reductions/findings.h"
#include "lowering/timing/timing.h"

namespace asmc::codegen {

/// The most source files that `asmc emit` spreads a model over. `asmc_add_model` expects as many.
inline constexpr std::size_t kEmittedSources = 8;

/// Where this macro is defined, each source file is compiled by itself. Elsewhere the first one
/// includes the others, so a build that names only that one works for a model of any size.
inline constexpr const char* kSeparateParts = "ASMC_SEPARATE_PARTS";

struct Options {
  /// The files are `STEM.h`, `STEM.cpp`, and for a large model `STEM_1.cpp` and so on.
  std::string stem = "model";
  /// Holds everything generated. `STEM.h` declares `extern const asmc::rt::ModelFactory kFactory`
  /// in it.
  std::string name_space = "model";
  /// Adds a `main` that hands the factory to `asmc::rt::run_main` of `<asmc/runner.h>`.
  bool with_main = true;
  /// The most source files to spread the code over.
  std::size_t max_sources = kEmittedSources;
  /// For a symbolic search.
  std::optional<loops::Outline> outline;
  /// How the model uses its clocks, for a search.
  loops::timing::Timing timing;
  /// What lets a search leave states out.
  reductions::Findings findings;
};

/// The name of the source file with that number, from 0.
std::string source_name(const std::string& stem, std::size_t index);
/// Whether a file's text is that of a source file other than the first.
bool is_further_part(std::string_view text);

/// The same program always gives the same bytes.
std::vector<File> generate(const loops::Program& program, const Sources& sources,
                           const Options& options);

}  // namespace asmc::codegen
