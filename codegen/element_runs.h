// Loops over elements that follow one another, as those of an enum do, which need no collection.
#pragma once

#include <cstddef>

#include "codegen/body.h"

namespace asmc::codegen {

/// How many elements a loop takes, if they are such a run. Otherwise 0.
std::size_t run_length(const Body& body, const Node& loop);
/// The loop must have a run.
void open_run(Body& body, const Node& loop);

}  // namespace asmc::codegen
