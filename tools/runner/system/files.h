// Reading and writing files so that no failure goes unnoticed. Each is thrown as `UsageError`.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

/// Throws "cannot read NAME", with the reason that `errno` gives.
[[noreturn]] void refuse_to_read(const std::string& name);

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
    const std::size_t size = size_.load(std::memory_order_relaxed);
    if (text.size() > kBufferSize - size) return write_beyond_buffer(text);
    text.copy(buffer_.data() + size, text.size());
    size_.store(size + text.size(), std::memory_order_release);
  }
  void flush();
  void close();
  /// Flushes from another thread than the writer's. A failure is left for `flush` to meet.
  void hand_on();

 private:
  static constexpr std::size_t kBufferSize = 1U << 16U;

  void write_beyond_buffer(std::string_view text);

  int descriptor_;
  bool is_owned_;
  std::string name_;
  std::vector<char> buffer_ = std::vector<char>(kBufferSize);
  std::atomic<std::size_t> size_ = 0;
  /// Held while bytes leave the buffer.
  std::mutex mutex_;
  std::size_t handed_on_ = 0;
};

void write_to_file(const std::string& path, std::string_view text);
void append_to_file(const std::string& path, std::string_view text);

/// The file is at all times either the old one or the whole new one. A device or a pipe, which
/// cannot be replaced, is written to.
void replace_file(const std::string& path, const std::function<void(OutputFile&)>& write);

/// Whether it is a device, a pipe or a standard stream.
bool can_only_be_written(const std::string& path);

/// Lets a long run fail at its beginning, and not at its end. Removes the drafts of the file that
/// killed processes have left.
void require_replaceable(const std::string& path);

/// A path that is relative to the folder of another file.
std::string path_beside(const std::string& file, std::string_view path);

}  // namespace asmc::rt
