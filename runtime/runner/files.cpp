#include "runtime/runner/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "runtime/runner/status.h"

namespace asmc::rt {
namespace {

constexpr mode_t kReadAndWrite = 0666;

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

bool can_only_be_written(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return false;
  if (S_ISDIR(status.st_mode)) give_up("write", path, EISDIR);
  return !S_ISREG(status.st_mode) || path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
}

/// So that it is a link's target that is replaced.
std::string resolve(const std::string& path) {
  char resolved[PATH_MAX];
  return ::realpath(path.c_str(), resolved) != nullptr ? resolved : path;
}

}  // namespace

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
  try {
    write_all(descriptor_, buffer_, name_);
  } catch (const UsageError&) {
    buffer_.clear();  // It has been reported, and must not be reported again.
    throw;
  }
  buffer_.clear();
}

void OutputFile::write_through(std::string_view text) {
  flush();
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
  const std::string draft = target + "." + std::to_string(::getpid()) + ".tmp";
  const Descriptor file(open_to_write(draft, O_TRUNC | O_NOFOLLOW, path));
  try {
    if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(file.number(), old.st_mode);
    fill(file);
    if (::fsync(file.number()) != 0 || std::rename(draft.c_str(), target.c_str()) != 0) {
      give_up("write", path);
    }
  } catch (...) {
    ::unlink(draft.c_str());
    throw;
  }
}

void require_replaceable(const std::string& path) {
  const std::string needed = can_only_be_written(path) ? path : path_beside(resolve(path), ".");
  if (::access(needed.c_str(), W_OK) != 0) give_up("write", path);
}

std::string path_beside(const std::string& file, std::string_view path) {
  if (path.starts_with('/')) return std::string(path);
  return file.substr(0, file.rfind('/') + 1).append(path);
}

}  // namespace asmc::rt
