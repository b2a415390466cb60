// A thread with room for deep recursion. Its stack takes memory only as it is used.
#pragma once

#include <pthread.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <future>

namespace asmc {

/// The size for each of so many stacks, which together should stay within `room` bytes. It leaves
/// most of a limited address space to the heap.
std::size_t large_stack_size(std::size_t threads, std::uint64_t room);

class LargeStackThread {
 public:
  /// Takes a smaller stack if the system refuses this one. Throws `std::bad_alloc`.
  LargeStackThread(std::size_t stack_size, std::function<void()> work);
  LargeStackThread(const LargeStackThread&) = delete;
  LargeStackThread& operator=(const LargeStackThread&) = delete;
  ~LargeStackThread();

  bool ends_within(std::chrono::milliseconds time) const;
  /// Gives what the work has thrown, if anything.
  std::exception_ptr join();

 private:
  static void* main(void* self);

  void* stack_ = nullptr;
  std::size_t stack_size_;
  std::function<void()> work_;
  std::promise<void> has_ended_;
  std::future<void> end_ = has_ended_.get_future();
  pthread_t thread_{};
  bool is_running_ = false;
  std::exception_ptr exception_;
};

}  // namespace asmc
