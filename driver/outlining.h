// Decides whether a binary gets the outline that a symbolic search needs.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "driver/files.h"
#include "driver/invocation.h"
#include "lowering/outline/outline.h"

namespace asmc::driver {

enum class Outlining : std::uint8_t { Never, ForManyInputs, Always };

/// Throws `Failure` if the flags ask for a symbolic search and for what it cannot do.
Outlining outlining_for(const Invocation& invocation);
std::optional<loops::Outline> outline_for(const Invocation& invocation, sema::Model& model);

/// What a binary with an outline links, ahead of the runner.
std::vector<Path> symbolic_libraries();

}  // namespace asmc::driver
