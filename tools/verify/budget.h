// How far a search may go, and how far it has come.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <thread>

#include "tools/runner/messages/console.h"

namespace asmc::rt::verify {

struct SearchLimits {
  std::optional<std::uint64_t> states;
  std::optional<std::uint64_t> transitions;
  std::optional<std::uint64_t> depth;
};

/// Ends a search without a verdict.
struct LimitReached {
  /// Completes "no verdict: ".
  std::string reason;
};

inline constexpr const char* kOutOfMemory = "out of memory; --max-memory sets the limit";

class Budget {
 public:
  /// To be made on the thread that uses the console.
  Budget(const SearchLimits& limits, Console& console) : limits_(limits), console_(console) {}

  // Each throws `LimitReached` if the number is too high.

  void admit_states(std::uint64_t count) const;
  void admit_depth(std::uint64_t depth) const;
  void admit_transitions(std::uint64_t count) const;
  /// From any thread.
  void spend_transitions(std::uint64_t count);

  /// From any thread, now and then: notices Ctrl-C, and keeps the progress line up to date.
  void beat();
  /// For a search on one thread: something else to do at each beat, which may throw.
  void on_beat(std::function<void()> chore) { chore_ = std::move(chore); }
  /// What the progress line says, from the console's thread.
  void report(std::uint64_t states, std::uint64_t depth);
  void report(std::string activity) { activity_ = std::move(activity); }
  /// Gives what a beat on the console's thread tells, once, when the search has proved slow.
  void when_slow(std::function<std::string()> explain) { explain_ = std::move(explain); }

 private:
  using Clock = std::chrono::steady_clock;

  SearchLimits limits_;
  Console& console_;
  std::function<void()> chore_;
  std::thread::id console_thread_ = std::this_thread::get_id();
  std::atomic<std::uint64_t> transitions_ = 0;
  std::uint64_t states_ = 0;
  std::uint64_t depth_ = 0;
  std::string activity_ = "exploring";
  Clock::time_point shown_ = Clock::now();
  Clock::time_point slow_from_ = shown_ + std::chrono::seconds(20);
  std::function<std::string()> explain_;
};

}  // namespace asmc::rt::verify
