// Threads with room for a model's deep recursion.
#pragma once

#include <cstddef>
#include <functional>

namespace asmc::rt {

/// Runs the work on so many threads at once, each given its number, and waits for them all. The
/// first exception of any of them is thrown on. Meanwhile they, and not the caller, get Ctrl-C.
/// Meanwhile the caller does the chore, some twenty times a second.
void run_on_large_stacks(std::size_t threads, const std::function<void(std::size_t)>& work,
                         const std::function<void()>& chore = {});

}  // namespace asmc::rt
