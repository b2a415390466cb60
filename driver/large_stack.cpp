#include "driver/large_stack.h"

#include <new>
#include <optional>

#include "support/large_stack.h"

namespace asmc::driver {

void run_on_large_stack(const std::function<void()>& work) {
  constexpr std::uint64_t kRoom = 1U << 30U;
  std::optional<LargeStackThread> thread;
  try {
    thread.emplace(large_stack_size(1, kRoom), work);
  } catch (const std::bad_alloc&) {
    return work();  // Most models need no more than the stack that there is.
  }
  if (const std::exception_ptr exception = thread->join()) std::rethrow_exception(exception);
}

}  // namespace asmc::driver
