#include "driver/process.h"

#include <absl/cleanup/cleanup.h>
#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>
#include <fcntl.h>
#include <llvm/ADT/STLExtras.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <thread>

#include "driver/failure.h"
#include "support/quoting.h"

namespace asmc::driver {
namespace {

constexpr size_t kMostChildren = 256;

// A signal handler can reach nothing but globals. A free place holds 0.
std::array<std::atomic<pid_t>, kMostChildren> children;
std::atomic<int> received_signal;

void pass_on(int signal) {
  const int error = errno;
  received_signal = signal;
  for (const pid_t child : children) {
    if (child != 0) kill(child, signal);
  }
  errno = error;
}

[[noreturn]] void refuse_to_start(const Words& command, int error) {
  throw Failure(absl::StrCat("cannot run '", command.front(), "': ", std::strerror(error)));
}

std::vector<char*> to_argv(const Words& command) {
  std::vector<char*> argv;
  for (const std::string& word : command) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);
  return argv;
}

pid_t start(const Process& process) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const absl::Cleanup release = [&] { posix_spawn_file_actions_destroy(&actions); };
  const auto redirect = [&](int stream, const Path& path, int mode) {
    if (!path.empty()) posix_spawn_file_actions_addopen(&actions, stream, path.c_str(), mode, 0666);
  };
  constexpr int kOverwrite = O_WRONLY | O_CREAT | O_TRUNC | O_APPEND;
  redirect(STDIN_FILENO, process.input, O_RDONLY);
  redirect(STDOUT_FILENO, process.output, kOverwrite);
  redirect(STDERR_FILENO, process.errors, kOverwrite);

  pid_t child = 0;
  const std::vector<char*> argv = to_argv(process.command);
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  if (error != 0) refuse_to_start(process.command, error);
  return child;
}

std::pair<pid_t, int> wait_for_any() {
  int status = 0;
  pid_t child = 0;
  while ((child = wait(&status)) < 0) {
    if (errno != EINTR) throw Failure(absl::StrCat("lost a child process: ", std::strerror(errno)));
  }
  return {child, WIFSIGNALED(status) ? Signalled + WTERMSIG(status) : WEXITSTATUS(status)};
}

}  // namespace

std::vector<int> run_all(const std::vector<Process>& processes) {
  // Outliving the children lets this process remove its scratch files.
  received_signal = 0;
  const auto on_interrupt = std::signal(SIGINT, pass_on);
  const auto on_termination = std::signal(SIGTERM, pass_on);
  const absl::Cleanup restore = [&] {
    std::signal(SIGINT, on_interrupt);
    std::signal(SIGTERM, on_termination);
    for (std::atomic<pid_t>& child : children) child = 0;
  };

  const size_t at_once = std::min(available_cores(), kMostChildren);
  std::vector<int> statuses(processes.size());
  std::array<size_t, kMostChildren> process_at{};
  const auto place_of = [](pid_t child) {
    return static_cast<size_t>(llvm::find(children, child) - children.begin());
  };
  for (size_t next = 0, running = 0;;) {
    for (; received_signal == 0 && next < processes.size() && running < at_once; ++running) {
      const size_t place = place_of(0);
      process_at[place] = next;
      children[place] = start(processes[next++]);
      if (received_signal != 0) kill(children[place], received_signal);
    }
    if (running == 0) break;
    const auto [child, status] = wait_for_any();
    const size_t place = place_of(child);
    if (place == kMostChildren) continue;
    children[place] = 0;
    --running;
    statuses[process_at[place]] = status;
    if (status == Signalled + SIGINT && received_signal == 0) received_signal = SIGINT;
  }
  if (received_signal != 0) throw Interrupted{received_signal};
  return statuses;
}

int run(const Process& process) { return run_all({process}).front(); }

void become(const Words& command) {
  execv(command.front().c_str(), to_argv(command).data());
  refuse_to_start(command, errno);
}

size_t available_cores() { return std::max(1U, std::thread::hardware_concurrency()); }

std::optional<Path> find_program(const std::string& name) {
  std::vector<std::string> folders = absl::StrSplit(environment_variable("PATH"), ':');
  if (name.find('/') != std::string::npos) folders = {""};
  for (const std::string& folder : folders) {
    const Path candidate = Path(folder) / name;
    if (access(candidate.c_str(), X_OK) == 0 && !is_directory(candidate)) return candidate;
  }
  return std::nullopt;
}

Words split_words(std::string_view text) {
  Words words;
  bool in_word = false;
  char quote = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote == 0 && absl::ascii_isspace(c)) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (c == '\\' && quote != '\'' && i + 1 < text.size()) {
      words.back() += text[++i];
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    } else if (c == quote) {
      quote = 0;
    } else {
      words.back() += c;
    }
  }
  return words;
}

std::string join_words(const Words& words) {
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    line += shell_word(word);
  }
  return line;
}

}  // namespace asmc::driver
