#include <asmc/workers.h>

#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace asmc::rt {

struct Workers::Team {
  void run_share(std::size_t member) {
    const auto bound = [&](std::size_t index) {
      return rounds * static_cast<std::int64_t>(index) / static_cast<std::int64_t>(failures.size());
    };
    try {
      part(loop, bound(member), bound(member + 1));
    } catch (...) {
      failures[member] = std::current_exception();
    }
  }

  void serve(std::size_t member) {
    std::unique_lock lock(mutex);
    for (std::uint64_t served = 0;; served = loops_started) {
      changed.wait(lock, [&] { return is_closing || loops_started != served; });
      if (is_closing) return;
      lock.unlock();
      run_share(member);
      lock.lock();
      if (--unfinished == 0) changed.notify_all();
    }
  }

  std::mutex mutex;
  std::condition_variable changed;
  std::vector<std::thread> helpers;
  /// One for each member of the team; the caller is the first.
  std::vector<std::exception_ptr> failures;
  std::uint64_t loops_started = 0;
  std::size_t unfinished = 0;
  bool is_closing = false;

  std::int64_t rounds = 0;
  Part part = nullptr;
  const void* loop = nullptr;
};

Workers::Workers(unsigned count) : team_(new Team) {
  try {
    for (std::size_t member = 1; member < count; ++member)
      team_->helpers.emplace_back(&Team::serve, team_, member);
  } catch (const std::system_error&) {
    // The result does not depend on how many threads there are, so fewer will do.
  }
  team_->failures.resize(team_->helpers.size() + 1);
}

Workers::~Workers() {
  {
    const std::scoped_lock lock(team_->mutex);
    team_->is_closing = true;
  }
  team_->changed.notify_all();
  for (std::thread& helper : team_->helpers) helper.join();
  delete team_;
}

void Workers::run(std::int64_t rounds, Part part, const void* loop) {
  std::unique_lock lock(team_->mutex);
  team_->rounds = rounds;
  team_->part = part;
  team_->loop = loop;
  team_->unfinished = team_->helpers.size();
  ++team_->loops_started;
  lock.unlock();
  team_->changed.notify_all();
  team_->run_share(0);
  lock.lock();
  team_->changed.wait(lock, [&] { return team_->unfinished == 0; });

  std::exception_ptr first;
  for (std::exception_ptr& failure : team_->failures) {
    if (first == nullptr) first = failure;
    failure = nullptr;
  }
  if (first != nullptr) std::rethrow_exception(first);
}

}  // namespace asmc::rt
