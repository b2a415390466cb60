// How a model that is built for writing scenarios tells what its `choose` rules pick.
#pragma once

#include <asmc/model_info.h>

namespace asmc::rt {

/// The model reads such an input at the picked value, and expects true. It is no input of a run,
/// and has the name that a scenario's `pick` gives to the variable.
inline bool is_pick_record(const FunctionInfo& function) { return function.name[0] == '$'; }

}  // namespace asmc::rt
