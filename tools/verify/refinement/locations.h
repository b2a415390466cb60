// Which locations of the linked functions are read, where a function's storage does not list them.
#pragma once

#include <asmc/engine.h>

#include <optional>
#include <vector>

#include "tools/verify/refinement/links.h"
#include "tools/verify/specification.h"

namespace asmc::rt::verify::refinement {

/// A model, and an engine in one of its initial states.
struct StartedModel {
  const ComparedModel& model;
  Engine& engine;
};

/// Throws `UsageError` for a function whose locations cannot be compared in finite time.
void settle_extents(Links& links, const StartedModel& concrete, const StartedModel& abstract);

/// The list of all the lists of arguments that the types admit in the engine's state. None if there
/// are too many.
std::optional<Value> arguments_of(Engine& engine, View<std::uint32_t> parameters);

/// Terms that compute the initial values which the focus may read, if these choose or read inputs.
/// As atoms they make each outcome a situation of its own.
std::vector<Specification::Term> open_initial_values(const Focus& focus, Engine& engine);
/// Terms that do the same for the inputs that are compared.
std::vector<Specification::Term> compared_inputs(const Focus& focus, Engine& engine);

}  // namespace asmc::rt::verify::refinement
