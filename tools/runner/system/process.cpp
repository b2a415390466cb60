#include "tools/runner/system/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <atomic>
#include <charconv>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string_view>

#include "tools/runner/status.h"
#include "tools/runner/system/control_group.h"
#include "tools/runner/system/files.h"

namespace asmc::rt {
namespace {

constexpr std::uint64_t kKibibyte = 1024;

/// A signal that follows the first so soon is taken for a copy of it.
constexpr std::chrono::milliseconds kEchoTime{200};

using Time = std::chrono::steady_clock;

// A signal handler can reach nothing but globals.
std::atomic<int> interrupting_signal = 0;
std::atomic<Time::time_point> interrupted_at;

/// What `lift_memory_limit` adds to the limit.
std::atomic<std::uint64_t> memory_held_back = 0;

void note_interrupt(int signal) {
  const Time::time_point now = Time::now();
  if (Time::time_point first; interrupted_at.compare_exchange_strong(first, now)) {
    interrupting_signal = signal;
  } else if (now - first > kEchoTime) {
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
  }
}

/// The number that follows a label in one of the system's files.
std::optional<std::uint64_t> system_figure(const std::string& path, std::string_view label = "") {
  if (access(path.c_str(), R_OK) != 0) return std::nullopt;
  const std::string text = read_file(path);
  const std::size_t found = text.find(label);
  if (found == std::string::npos) return std::nullopt;
  const std::size_t start =
      std::min(text.find_first_not_of(" \t", found + label.size()), text.size());
  std::uint64_t figure = 0;
  const auto result = std::from_chars(text.data() + start, text.data() + text.size(), figure);
  return result.ec == std::errc() ? std::optional(figure) : std::nullopt;
}

std::uint64_t left_under(rlim_t limit, std::uint64_t kibibytes_used) {
  return limit - std::min<rlim_t>(limit, kibibytes_used * kKibibyte);
}

}  // namespace

void ignore_write_signals() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

void catch_interrupts() {
  interrupting_signal = 0;
  interrupted_at = Time::time_point();
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool is_interrupted() { return interrupting_signal.load(std::memory_order_relaxed) != 0; }

bool is_told_to_terminate() { return interrupting_signal == SIGTERM; }

void end_with_parent() {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

std::uint64_t usable_memory() {
  const auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return std::min(bytes, control_group_memory("/proc/self/cgroup", "/sys/fs/cgroup"));
}

void limit_memory(std::optional<std::uint64_t> bytes) {
  const std::optional<std::uint64_t> used = system_figure("/proc/self/status", "VmData:");
  const std::optional<std::uint64_t> mapped = system_figure("/proc/self/status", "VmSize:");
  rlimit data{};
  rlimit space{};
  if (!used || !mapped || getrlimit(RLIMIT_DATA, &data) != 0 || getrlimit(RLIMIT_AS, &space) != 0) {
    return;
  }
  const std::uint64_t allowed =
      std::min(left_under(data.rlim_cur, *used), left_under(space.rlim_cur, *mapped));
  const std::uint64_t granted = std::min(bytes.value_or(usable_memory() / 8 * 7), allowed / 8 * 7);
  memory_held_back = std::min(allowed, std::max(granted, usable_memory())) - granted;
  data.rlim_cur = *used * kKibibyte + granted;
  setrlimit(RLIMIT_DATA, &data);
}

bool lift_memory_limit() {
  const std::uint64_t bytes = memory_held_back.exchange(0);
  exempt_from_memory_limit(bytes);
  return bytes != 0;
}

void exempt_from_memory_limit(std::uint64_t bytes) {
  rlimit limit{};
  if (getrlimit(RLIMIT_DATA, &limit) != 0) return;
  limit.rlim_cur += std::min<rlim_t>(bytes, limit.rlim_max - limit.rlim_cur);
  setrlimit(RLIMIT_DATA, &limit);
}

// getrusage would also count the program that this one replaced.
std::uint64_t peak_memory() {
  return system_figure("/proc/self/status", "VmHWM:").value_or(0) * kKibibyte;
}

std::optional<std::string> driver_command() {
  const char* command = std::getenv("ASMC_COMMAND");
  return command != nullptr ? std::optional<std::string>(command) : std::nullopt;
}

std::uint64_t random_seed() {
  std::uint32_t seed = 0;  // Short enough to type.
  if (getentropy(&seed, sizeof seed) != 0) throw UsageError("cannot draw a seed; give --seed");
  return seed;
}

std::string output_of(std::vector<std::string> command) {
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) throw UsageError("cannot run " + command[0]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  const bool has_started =
      posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  std::string output = drain(ends[0], "the output of " + command[0]);
  int status = 0;
  if (!has_started || waitpid(child, &status, 0) != child || status != 0) {
    throw UsageError("cannot run " + command[0]);
  }
  return output;
}

}  // namespace asmc::rt
