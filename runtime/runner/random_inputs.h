// Seeded inputs that keep to `--bound` and to the model's assumptions.
#pragma once

#include <memory>

#include "runtime/runner/bounds.h"
#include "runtime/runner/inputs.h"

namespace asmc::rt {

std::unique_ptr<Inputs> random_inputs(Engine& engine, const InputBounds& bounds);

}  // namespace asmc::rt
