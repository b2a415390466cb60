// Says what makes a search large.
#pragma once

#include <string>

#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// Notes on the time, the inputs and the functions, as far as the calling thread has met them. It
/// may be in the middle of a state.
std::string explain_bulk(Search& search);
std::string explain_bulk(Stepper& stepper);

/// A model whose time has no bound would fill the memory, so it gets a limit unless it has one.
SearchLimits limits_for(const Subject& subject, SearchLimits given);

/// For a verdict: ", with a clock that ticks by 1 s", or nothing.
std::string time_proviso(const Subject& subject);

}  // namespace asmc::rt::verify
