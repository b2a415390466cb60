// The entry to the CoreASM checker.
#pragma once

#include <optional>

#include "frontend/ast/ast.h"
#include "frontend/diagnostics.h"
#include "frontend/source.h"
#include "sema/analyze.h"
#include "sema/ir/model.h"

namespace asmc::sema::coreasm {

/// Checks a specification and all that it includes. Gives nothing if there was an error.
std::optional<Model> check(const ast::Unit& unit, Sources& sources, Diagnostics& diagnostics,
                           const Options& options);

}  // namespace asmc::sema::coreasm
