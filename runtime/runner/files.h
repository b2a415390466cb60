// Reading and writing files so that no failure goes unnoticed. Each is thrown as `UsageError`.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace asmc::rt {

std::string read_file(const std::string& path);
/// Reads to the end, and closes the descriptor.
std::string drain(int descriptor, const std::string& name);

/// A buffered stream. Whoever wrote to it must call `flush` or `close`, since a destructor could
/// not report a failure.
class OutputFile {
 public:
  /// Creates the file, or empties it.
  explicit OutputFile(const std::string& path);
  /// Writes to a descriptor that someone else closes.
  OutputFile(int descriptor, std::string name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text) {
    if (text.size() >= kBufferSize) return write_through(text);
    buffer_ += text;
    if (buffer_.size() >= kBufferSize) flush();
  }
  void flush();
  void close();

 private:
  static constexpr std::size_t kBufferSize = 1U << 16U;

  void write_through(std::string_view text);

  int descriptor_;
  bool is_owned_;
  std::string name_;
  std::string buffer_;
};

void write_to_file(const std::string& path, std::string_view text);
void append_to_file(const std::string& path, std::string_view text);

/// The file is at all times either the old one or the whole new one. A device or a pipe, which
/// cannot be replaced, is written to.
void replace_file(const std::string& path, const std::function<void(OutputFile&)>& write);

/// Lets a long run fail at its beginning, and not at its end.
void require_replaceable(const std::string& path);

/// A path that is relative to the folder of another file.
std::string path_beside(const std::string& file, std::string_view path);

}  // namespace asmc::rt
