// How far a model's recursion may go on the thread that runs it.
#pragma once

namespace asmc::rt {

/// The calling thread's value for `Limits::stack_floor`.
const void* stack_floor();

}  // namespace asmc::rt
