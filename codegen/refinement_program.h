// The C++ of a program that holds two models, for `asmc refines`.
#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "codegen/file.h"
#include "frontend/source.h"
#include "lowering/ir/program.h"
#include "lowering/timing/timing.h"

namespace asmc::codegen {

struct ComparedProgram {
  loops::Program program;
  const Sources& sources;
  /// The initial values that do not mention their arguments.
  std::set<sema::RoutineId> uniform_values;
  loops::timing::Timing timing;
};

std::vector<File> generate_refinement(const ComparedProgram& concrete,
                                      const ComparedProgram& abstract, std::size_t max_sources);

}  // namespace asmc::codegen
