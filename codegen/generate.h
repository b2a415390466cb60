// The entry to codegen: from a lowered program to C++ files.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "codegen/file.h"
#include "frontend/source.h"
#include "lowering/ir/program.h"

namespace asmc::codegen {

struct Options {
  /// The files are `STEM.h`, `STEM.cpp`, and for a large model `STEM_1.cpp` and so on.
  std::string stem = "model";
  /// Holds everything generated. `STEM.h` declares `extern const asmc::rt::ModelFactory kFactory`
  /// in it.
  std::string name_space = "model";
  /// Adds a `main` that hands the factory to `asmc::rt::run_main` of `<asmc/runner.h>`.
  bool with_main = true;
  /// The most source files to spread the code over.
  std::size_t max_sources = 1;
};

/// The same program always gives the same bytes.
std::vector<File> generate(const ir::Program& program, const Sources& sources,
                           const Options& options);

}  // namespace asmc::codegen
