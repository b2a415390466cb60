#include "tools/runner/system/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

constexpr mode_t kReadAndWrite = 0666;
/// A draft's name is its file's, then these with the number of the process between them.
constexpr std::string_view kDraftMark = ".asmc-";
constexpr std::string_view kDraftEnd = ".tmp";

[[noreturn]] void give_up(const char* verb, const std::string& name, int error = errno) {
  throw UsageError(std::string("cannot ") + verb + " " + name + ": " +
                   std::generic_category().message(error));
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { ::close(number_); }
  int number() const { return number_; }

 private:
  int number_;
};

int open_to_write(const std::string& path, int flags, const std::string& name) {
  // Opened anew, a stream that goes to a file would have a position of its own, and be overwritten.
  const int stream = path == "/dev/stdout"   ? STDOUT_FILENO
                     : path == "/dev/stderr" ? STDERR_FILENO
                                             : -1;
  const int descriptor =
      stream >= 0 ? ::fcntl(stream, F_DUPFD_CLOEXEC, 0)
                  : ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, kReadAndWrite);
  if (descriptor < 0) give_up("write", name);
  return descriptor;
}

void write_all(int descriptor, std::string_view text, const std::string& name) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) give_up("write", name);
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
}

/// So that it is a link's target that is replaced.
std::string resolve(const std::string& path) {
  char resolved[PATH_MAX];
  return ::realpath(path.c_str(), resolved) != nullptr ? resolved : path;
}

/// A file without a name, which vanishes if the process is killed. -1 where there are none.
int open_nameless_beside([[maybe_unused]] const std::string& path) {
#ifdef O_TMPFILE
  if (::access("/proc/self/fd", X_OK) == 0) {
    return ::open(path_beside(path, ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kReadAndWrite);
  }
#endif
  return -1;
}

bool give_name(int nameless, const std::string& path) {
  ::unlink(path.c_str());
  const std::string source = "/proc/self/fd/" + std::to_string(nameless);
  return ::linkat(AT_FDCWD, source.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void remove_orphaned_drafts(const std::string& path) {
  const std::string start = path.substr(path.rfind('/') + 1).append(kDraftMark);
  DIR* folder = ::opendir(path_beside(path, ".").c_str());
  if (folder == nullptr) return;
  while (const dirent* entry = ::readdir(folder)) {
    std::string_view name = entry->d_name;
    if (!name.starts_with(start) || !name.ends_with(kDraftEnd)) continue;
    name = name.substr(start.size(), name.size() - start.size() - kDraftEnd.size());
    const pid_t writer = number_in<pid_t>(name).value_or(0);
    if (writer > 0 && ::kill(writer, 0) != 0 && errno == ESRCH) {
      ::unlinkat(::dirfd(folder), entry->d_name, 0);
    }
  }
  ::closedir(folder);
}

}  // namespace

void refuse_to_read(const std::string& name) { give_up("read", name); }

std::string read_file(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) give_up("read", path);
  return drain(descriptor, path);
}

std::string drain(int descriptor, const std::string& name) {
  const Descriptor file(descriptor);
  std::string bytes;
  char block[1U << 16U];
  while (true) {
    const ssize_t size = ::read(file.number(), block, sizeof block);
    if (size < 0) give_up("read", name);
    if (size == 0) return bytes;
    bytes.append(block, static_cast<std::size_t>(size));
  }
}

OutputFile::OutputFile(const std::string& path)
    : descriptor_(open_to_write(path, O_TRUNC, path)), is_owned_(true), name_(path) {}

OutputFile::OutputFile(int descriptor, std::string name)
    : descriptor_(descriptor), is_owned_(false), name_(std::move(name)) {}

OutputFile::~OutputFile() {
  if (is_owned_) ::close(descriptor_);
}

void OutputFile::flush() {
  const std::lock_guard lock(mutex_);
  // Emptied first, so that a failure is reported only once.
  const std::string_view text(buffer_.data(), size_.exchange(0));
  write_all(descriptor_, text.substr(std::exchange(handed_on_, 0)), name_);
}

void OutputFile::hand_on() {
  const std::lock_guard lock(mutex_);
  const std::size_t size = size_.load(std::memory_order_acquire);
  if (size == handed_on_) return;
  const ssize_t written = ::write(descriptor_, buffer_.data() + handed_on_, size - handed_on_);
  if (written > 0) handed_on_ += static_cast<std::size_t>(written);
}

void OutputFile::write_beyond_buffer(std::string_view text) {
  flush();
  if (text.size() <= kBufferSize) return write(text);
  write_all(descriptor_, text, name_);
}

void OutputFile::close() {
  flush();
  if (std::exchange(is_owned_, false) && ::close(descriptor_) != 0) give_up("write", name_);
}

void write_to_file(const std::string& path, std::string_view text) {
  const Descriptor file(open_to_write(path, O_TRUNC, path));
  write_all(file.number(), text, path);
}

void append_to_file(const std::string& path, std::string_view text) {
  const Descriptor file(open_to_write(path, O_APPEND, path));
  write_all(file.number(), text, path);
}

void replace_file(const std::string& path, const std::function<void(OutputFile&)>& write) {
  const auto fill = [&](const Descriptor& file) {
    OutputFile stream(file.number(), path);
    write(stream);
    stream.flush();
  };
  if (can_only_be_written(path)) return fill(Descriptor(open_to_write(path, O_APPEND, path)));

  const std::string target = resolve(path);
  const std::string draft =
      std::string(target).append(kDraftMark).append(std::to_string(::getpid())).append(kDraftEnd);
  const int nameless = open_nameless_beside(target);
  const Descriptor file(nameless >= 0 ? nameless
                                      : open_to_write(draft, O_TRUNC | O_NOFOLLOW, path));
  try {
    if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(file.number(), old.st_mode);
    fill(file);
    if (::fsync(file.number()) != 0 || (nameless >= 0 && !give_name(nameless, draft)) ||
        std::rename(draft.c_str(), target.c_str()) != 0) {
      give_up("write", path);
    }
  } catch (...) {
    ::unlink(draft.c_str());
    throw;
  }
}

bool can_only_be_written(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return false;
  if (S_ISDIR(status.st_mode)) give_up("write", path, EISDIR);
  return !S_ISREG(status.st_mode) || path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
}

void require_replaceable(const std::string& path) {
  const bool is_stream = can_only_be_written(path);
  const std::string needed = is_stream ? path : path_beside(resolve(path), ".");
  if (::access(needed.c_str(), W_OK) != 0) give_up("write", path);
  if (!is_stream) remove_orphaned_drafts(resolve(path));
}

std::string path_beside(const std::string& file, std::string_view path) {
  if (path.starts_with('/')) return std::string(path);
  return file.substr(0, file.rfind('/') + 1).append(path);
}

}  // namespace asmc::rt
