// Draws the states that a search has expanded.
#pragma once

#include <cstddef>

#include "tools/runner/system/files.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// More states than this make no picture.
inline constexpr std::size_t kMostDrawnStates = 2000;

/// A state shows the locations that ever change. One with steps that are not drawn is dashed.
void write_graph(Search& search, const ModelInfo& model, OutputFile& file);

}  // namespace asmc::rt::verify
