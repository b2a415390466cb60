// Room for the compiler's recursion, which is as deep as the model is nested.
#pragma once

#include <functional>

namespace asmc::driver {

/// The most levels of nesting that this stack has room for.
inline constexpr unsigned kDeepestNesting = 100'000;

/// Calls `work` on a stack of its own, and passes on what it throws.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace asmc::driver
