// Files and the standard streams. Whatever cannot be done throws `Failure`.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace asmc::driver {

namespace fs = std::filesystem;
using Path = fs::path;

std::string read_file(const Path& path);
/// Replaces the file at once, so that no reader sees half of it. A link is written through.
void write_file(const Path& path, std::string_view bytes);
/// Likewise, with the contents and permissions of `from`.
void install_file(const Path& from, const Path& to);
void make_directories(const Path& path);
/// An absolute path to the same file, without `.` and `..`. Only a link before `..` is resolved.
Path plain_path(const Path& path);

void print_output(std::string_view text);
void print_error(std::string_view text);

/// Empty if the variable is not set.
std::string environment_variable(const char* name);

/// A new folder that goes away with this object.
class ScratchDirectory {
 public:
  ScratchDirectory();
  explicit ScratchDirectory(const Path& parent);
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory();

  const Path& path() const { return path_; }

 private:
  Path path_;
};

}  // namespace asmc::driver
