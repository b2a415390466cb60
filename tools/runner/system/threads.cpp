#include "tools/runner/system/threads.h"

#include <pthread.h>

#include <chrono>
#include <csignal>
#include <exception>
#include <list>

#include "support/large_stack.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {

void run_on_large_stacks(std::size_t threads, const std::function<void(std::size_t)>& work,
                         const std::function<void()>& chore) {
  constexpr std::chrono::milliseconds kChorePeriod{50};
  // Runaway recursion must meet the floor before it exhausts the memory.
  const std::size_t size = large_stack_size(threads, usable_memory() / 2);
  std::list<LargeStackThread> running;
  for (std::size_t number = 0; number < threads; ++number) {
    exempt_from_memory_limit(size);
    running.emplace_back(size, [&work, number] { work(number); });
  }
  // Only a signal to the thread that waits for the keyboard ends its wait.
  sigset_t interrupts;
  sigset_t before;
  sigemptyset(&interrupts);
  sigaddset(&interrupts, SIGINT);
  sigaddset(&interrupts, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &interrupts, &before);
  std::exception_ptr first;
  for (LargeStackThread& thread : running) {
    while (chore && !thread.ends_within(kChorePeriod)) chore();
    if (const std::exception_ptr exception = thread.join(); !first) first = exception;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (first) std::rethrow_exception(first);
}

}  // namespace asmc::rt
