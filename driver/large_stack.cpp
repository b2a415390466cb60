#include "driver/large_stack.h"

#include <pthread.h>

#include <future>

namespace asmc::driver {
namespace {

// Only the pages that are touched take memory.
constexpr size_t kLargestStack = size_t{1} << 30U;
constexpr size_t kSmallestStack = size_t{16} << 20U;

using Task = std::packaged_task<void()>;

bool run_on_thread(Task& task, size_t stack_size) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  const auto entry = [](void* argument) -> void* {
    (*static_cast<Task*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  const bool started = pthread_create(&thread, &attributes, entry, &task) == 0;
  pthread_attr_destroy(&attributes);
  if (started) pthread_join(thread, nullptr);
  return started;
}

}  // namespace

void run_on_large_stack(const std::function<void()>& work) {
  Task task(work);
  // A limit on the address space may refuse the larger sizes.
  for (size_t size = kLargestStack; size >= kSmallestStack; size /= 4) {
    if (run_on_thread(task, size)) return task.get_future().get();
  }
  work();
}

}  // namespace asmc::driver
