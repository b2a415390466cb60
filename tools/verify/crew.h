// Threads that take on batches of tasks from one of their number.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>

namespace asmc::rt::verify {

class Crew {
 public:
  /// Is given the number of the thread and that of the task. It must not throw.
  using Work = std::function<void(std::size_t thread, std::size_t task)>;

  /// Runs `lead` on the calling thread, number 0, with so many threads in all at its service.
  static void gather(std::size_t threads, const std::function<void(Crew&)>& lead);

  /// For the leader, who takes part. Returns once all tasks are done.
  void run(std::size_t tasks, const Work& work);

 private:
  void serve(std::size_t thread);
  void work_off(std::size_t thread, std::unique_lock<std::mutex>& lock);
  void dismiss();

  std::mutex mutex_;
  std::condition_variable changed_;
  const Work* work_ = nullptr;
  std::size_t tasks_ = 0;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
  bool is_dismissed_ = false;
};

}  // namespace asmc::rt::verify
