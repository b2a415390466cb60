#include "tools/runner/system/big_stack.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <exception>
#include <future>
#include <list>
#include <new>
#include <utility>

#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kMebibyte = 1U << 20U;
constexpr std::size_t kLargestStack = 4096 * kMebibyte;
constexpr std::size_t kSmallestStack = 8 * kMebibyte;
constexpr std::size_t kGuard = kMebibyte / 16;
constexpr std::chrono::milliseconds kChorePeriod{50};

/// Runaway recursion must meet the floor before it exhausts the memory or the address space.
std::size_t stack_size(std::size_t threads) {
  std::uint64_t room = usable_memory() / 2;
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) room = std::min(room, limit.rlim_cur / 4);
  return std::clamp<std::size_t>(room / threads / kMebibyte * kMebibyte, kSmallestStack,
                                 kLargestStack);
}

class Stack {
 public:
  explicit Stack(std::size_t size) : size_(size) {
    exempt_from_memory_limit(size);
    while ((base_ = mmap(nullptr, size_, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0)) ==
           MAP_FAILED) {
      if (size_ <= kSmallestStack) throw std::bad_alloc();
      size_ = size_ / 2 / kMebibyte * kMebibyte;
    }
    mprotect(base_, kGuard, PROT_NONE);
    madvise(base_, size_, MADV_NOHUGEPAGE);
  }
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { munmap(base_, size_); }

  void assign_to(pthread_attr_t& attributes) const {
    pthread_attr_setstack(&attributes, base_, size_);
  }

 private:
  void* base_ = nullptr;
  std::size_t size_;
};

class Thread {
 public:
  Thread(std::size_t stack_size, std::function<void()> work)
      : stack_(stack_size), work_(std::move(work)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    stack_.assign_to(attributes);
    is_running_ = pthread_create(&thread_, &attributes, &Thread::main, this) == 0;
    pthread_attr_destroy(&attributes);
    if (!is_running_) throw std::bad_alloc();
  }
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread() { join(); }

  bool ends_within(std::chrono::milliseconds time) const {
    return end_.wait_for(time) == std::future_status::ready;
  }

  std::exception_ptr join() {
    if (std::exchange(is_running_, false)) pthread_join(thread_, nullptr);
    return exception_;
  }

 private:
  static void* main(void* argument) {
    auto& self = *static_cast<Thread*>(argument);
    try {
      self.work_();
    } catch (...) {
      self.exception_ = std::current_exception();
    }
    self.has_ended_.set_value();
    return nullptr;
  }

  Stack stack_;
  std::function<void()> work_;
  std::promise<void> has_ended_;
  std::future<void> end_ = has_ended_.get_future();
  pthread_t thread_{};
  bool is_running_ = false;
  std::exception_ptr exception_;
};

}  // namespace

void run_on_big_stacks(std::size_t threads, const std::function<void(std::size_t)>& work,
                       const std::function<void()>& chore) {
  const std::size_t size = stack_size(threads);
  std::list<Thread> running;
  for (std::size_t number = 0; number < threads; ++number) {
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
  for (Thread& thread : running) {
    while (chore && !thread.ends_within(kChorePeriod)) chore();
    if (const std::exception_ptr exception = thread.join(); !first) first = exception;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (first) std::rethrow_exception(first);
}

}  // namespace asmc::rt
