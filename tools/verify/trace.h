// Writes a replayed run as a trace.
#pragma once

#include <string>

#include "tools/verify/replay.h"

namespace asmc::rt::verify {

/// A search asks for choices and shared values as soon as a property needs them, and `asmc run`
/// only when a rule or an invariant does. So the run is made once more, in the second way. False,
/// with nothing written, if it then takes another course.
[[nodiscard]] bool write_trace(const Subject& subject, const Replay& run, const std::string& path);

}  // namespace asmc::rt::verify
