#include "tools/verify/crew.h"

#include <new>
#include <thread>

#include "tools/runner/system/threads.h"

namespace asmc::rt::verify {

void Crew::gather(std::size_t threads, const std::function<void(Crew&)>& lead) {
  Crew crew;
  if (threads == 1) return lead(crew);
  // Starting threads on big stacks means waiting for them, which takes a thread of its own.
  const std::jthread helpers([&] {
    try {
      run_on_large_stacks(threads - 1, [&](std::size_t number) { crew.serve(number + 1); });
    } catch (const std::bad_alloc&) {
      return;  // The leader does the work of those that could not be started.
    }
  });
  struct Dismissal {
    Crew& crew;
    ~Dismissal() { crew.dismiss(); }
  } const dismissal{crew};
  lead(crew);
}

void Crew::run(std::size_t tasks, const Work& work) {
  if (tasks == 1) return work(0, 0);
  std::unique_lock lock(mutex_);
  work_ = &work;
  tasks_ = tasks;
  started_ = finished_ = 0;
  changed_.notify_all();
  work_off(0, lock);
  changed_.wait(lock, [this] { return finished_ == tasks_; });
}

void Crew::serve(std::size_t thread) {
  std::unique_lock lock(mutex_);
  while (!is_dismissed_) {
    work_off(thread, lock);
    changed_.wait(lock, [this] { return started_ < tasks_ || is_dismissed_; });
  }
}

void Crew::work_off(std::size_t thread, std::unique_lock<std::mutex>& lock) {
  while (started_ < tasks_) {
    const std::size_t task = started_++;
    lock.unlock();
    (*work_)(thread, task);
    lock.lock();
    if (++finished_ == tasks_) changed_.notify_all();
  }
}

void Crew::dismiss() {
  const std::scoped_lock lock(mutex_);
  is_dismissed_ = true;
  changed_.notify_all();
}

}  // namespace asmc::rt::verify
