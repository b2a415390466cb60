// Which location gave the undef that a step failed on.
#pragma once

#include <asmc/engine.h>

namespace asmc::rt {

/// The engine's latest failure. If that is about undef, notes name the locations in the text at
/// fault that may have given it.
Failure explained_failure(Engine& engine);

}  // namespace asmc::rt
