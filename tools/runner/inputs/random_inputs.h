// Seeded inputs that keep to `--bound` and to the model's assumptions.
#pragma once

#include <memory>

#include "tools/runner/inputs/bounds.h"
#include "tools/runner/inputs/inputs.h"

namespace asmc::rt {

std::unique_ptr<Inputs> random_inputs(Engine& engine, const InputBounds& bounds);

}  // namespace asmc::rt
