#include "driver/files.h"

#include <absl/strings/str_cat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "driver/failure.h"

namespace asmc::driver {
namespace {

[[noreturn]] void refuse(const char* verb, const Path& path, int error) {
  throw Failure(absl::StrCat("cannot ", verb, " '", path.string(), "': ", std::strerror(error)));
}

bool put(std::FILE* file, std::string_view bytes) {
  return std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0;
}

bool write_in_place(const Path& path, std::string_view bytes) {
  std::FILE* file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) return false;
  const bool written = put(file, bytes);
  return std::fclose(file) == 0 && written;
}

void replace(const Path& path, std::string_view bytes, fs::perms added) {
  std::error_code ignored;
  // Renaming would replace a device or a link itself, such as /dev/null or /dev/stdout.
  if (fs::is_other(path, ignored) || fs::is_symlink(path, ignored)) {
    if (!write_in_place(path, bytes)) refuse("write", path, errno);
    if (fs::is_regular_file(path, ignored)) {
      fs::permissions(path, added, fs::perm_options::add, ignored);
    }
    return;
  }
  const Path draft = absl::StrCat(path.string(), ".", getpid(), ".tmp");
  if (write_in_place(draft, bytes)) {
    fs::permissions(draft, added, fs::perm_options::add, ignored);
    if (std::rename(draft.c_str(), path.c_str()) == 0) return;
  }
  const int error = errno;
  fs::remove(draft, ignored);
  refuse("write", path, error);
}

Path temporary_directory() {
  const std::string chosen = environment_variable("TMPDIR");
  return chosen.empty() ? "/tmp" : chosen;
}

}  // namespace

std::string read_file(const Path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) refuse("read", path, errno);
  std::string bytes;
  std::array<char, 1U << 16U> block;
  while (const size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), size);
  }
  if (std::ferror(file.get()) != 0) refuse("read", path, errno);
  return bytes;
}

void write_file(const Path& path, std::string_view bytes) { replace(path, bytes, fs::perms::none); }

void install_file(const Path& from, const Path& to) {
  const std::string bytes = read_file(from);
  replace(to, bytes, fs::status(from).permissions());
}

void make_directories(const Path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) refuse("create the folder", path, error.value());
}

Path plain_path(const Path& path) {
  Path plain;
  for (const Path& step : fs::absolute(path)) {
    if (step == "..") {
      plain = (is_symlink(plain) ? canonical(plain) : plain).parent_path();
    } else if (step != ".") {
      plain /= step;
    }
  }
  return plain;
}

void print_output(std::string_view text) {
  if (!put(stdout, text)) refuse("write", "standard output", errno);
}

void print_error(std::string_view text) { put(stderr, text); }

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

ScratchDirectory::ScratchDirectory() : ScratchDirectory(temporary_directory()) {}

ScratchDirectory::ScratchDirectory(const Path& parent) {
  std::string pattern = fs::absolute(parent) / "asmc-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) refuse("create a folder in", parent, errno);
  path_ = pattern;
}

ScratchDirectory::~ScratchDirectory() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace asmc::driver
