#include "tools/verify/ranks/launcher.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "tools/runner/system/files.h"
#include "tools/runner/system/process.h"
#include "tools/verify/ranks/network.h"

namespace asmc::rt::verify {
namespace {

/// Names the pipe to which each rank writes its status, as one byte.
constexpr const char* kStatusPipe = "ASMC_RANK_STATUSES";
constexpr int kCannotExecute = 127;

// As variables, unlike flags, those for MPICH mean nothing to Open MPI, and the other way round.
void keep_to_this_machine() {
  constexpr std::array<std::array<const char*, 2>, 5> kDefaults{{
      {"HYDRA_LAUNCHER", "fork"},
      {"HYDRA_IFACE", "lo"},
      {"UCX_TLS", "self,sm"},
      {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
      {"PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"},
  }};
  for (const auto& [name, value] : kDefaults) setenv(name, value, /*replace=*/0);
}

// In a process group of its own, it hears of Ctrl-C once; a second time it would kill the ranks.
pid_t start_apart(std::vector<std::string> command) {
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  const pid_t child = fork();
  if (child != 0) return child;
  setpgid(0, 0);
  end_with_parent();
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  execvp(words[0], words.data());
  _exit(kCannotExecute);
}

/// As `waitpid` gives it.
int await_end_of(pid_t child) {
  int status = -1;
  for (bool has_told = false; waitpid(child, &status, WNOHANG) == 0;) {
    if (is_interrupted() && !std::exchange(has_told, true)) kill(child, SIGINT);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return status;
}

}  // namespace

bool is_launched() {
  const auto is_set = [](const char* name) { return std::getenv(name) != nullptr; };
  return std::ranges::any_of(std::array{kStatusPipe, "PMI_RANK", "PMIX_RANK"}, is_set);
}

Status launch_ranks(const Program& program, std::uint64_t count) {
  if (join_mpi == nullptr) throw UsageError(kLacksMpi);
  const char* chosen = std::getenv("MPIEXEC");
  const std::string mpiexec = chosen != nullptr && *chosen != '\0' ? chosen : "mpiexec";
  std::vector<std::string> command{mpiexec, "-n", std::to_string(count), "-host", "localhost"};
  command.insert(command.end(), {std::filesystem::read_symlink("/proc/self/exe"), "verify"});
  command.insert(command.end(), program.arguments.begin(), program.arguments.end());

  // mpiexec need not pass a descriptor on, so the ranks open this process's own.
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw UsageError("cannot run " + mpiexec);
  const std::string path = "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(ends[1]);
  setenv(kStatusPipe, path.c_str(), /*replace=*/1);
  keep_to_this_machine();
  program.console.flush();
  const pid_t child = start_apart(std::move(command));
  const int ending = child > 0 ? await_end_of(child) : -1;
  close(ends[1]);
  const std::string statuses = drain(ends[0], "the statuses of the ranks");

  if (ending == 0 && statuses.size() == count) {
    // All but the leader succeed, unless they fail alike.
    return static_cast<Status>(std::ranges::max(
        statuses, {}, [](char status) { return static_cast<unsigned char>(status); }));
  }
  if (is_interrupted()) return Status::Interrupted;
  if (child < 0 || (WIFEXITED(ending) && WEXITSTATUS(ending) == kCannotExecute)) {
    throw UsageError("cannot run " + mpiexec + "; install MPI, or name its launcher in MPIEXEC");
  }
  throw UsageError("a rank has died or could not start, so there is no verdict");
}

Status hand_over(const std::function<Status()>& work, Console& console) {
  const char* path = std::getenv(kStatusPipe);
  if (path == nullptr) return work();
  Status status = Status::Usage;
  try {
    status = work();
  } catch (const UsageError& error) {
    console.tell(std::string("error: ") + error.what() + "\n");
  }
  console.flush();
  const int pipe = open(path, O_WRONLY | O_CLOEXEC);
  if (write(pipe, &status, sizeof status) != sizeof status) return status;
  close(pipe);
  return Status::Success;
}

}  // namespace asmc::rt::verify
