// The file of `--inputs`, read piece by piece as a run needs it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/decoding.h"
#include "tools/runner/messages/console.h"

namespace asmc::rt {

/// Any number of threads may read one that can be reread. Failures are thrown as `UsageError`.
class InputFile {
 public:
  /// `-` is standard input.
  explicit InputFile(const std::string& path);
  InputFile(std::string name, std::string bytes);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  const std::string& name() const { return name_; }
  /// False for a pipe.
  bool can_be_reread() const { return is_regular_ || bytes_; }
  bool is_at(const std::string& path) const;
  /// Takes it all into memory, after which it can be reread, and overwritten.
  void hold();

  /// Empty at the end. Before it waits for a pipe it flushes the console, if there is one, so that
  /// the writer has its answers. Throws `Interruption`.
  std::string read(std::uint64_t offset, Console* console) const;

 private:
  std::string name_;
  int descriptor_ = -1;
  bool is_regular_ = false;
  std::optional<std::string> bytes_;
};

/// One pass over a file, as text.
class TextStream {
 public:
  TextStream(const InputFile& file, Console* console) : file_(&file), console_(console) {}

  const InputFile& file() const { return *file_; }
  /// What has been read and not skipped. `read_more` and `rewind` end the view's life.
  std::string_view text() const { return std::string_view(text_).substr(skipped_); }
  /// Where that text begins.
  std::size_t line() const { return line_; }
  /// False if there is no more.
  bool read_more();
  void skip(std::size_t size);
  /// Without its line end. None at the end of the file.
  std::optional<std::string> take_line();
  /// The file must allow it.
  void rewind() { *this = TextStream(*file_, console_); }

 private:
  const InputFile* file_;
  Console* console_;
  TextDecoder decoder_;
  std::uint64_t offset_ = 0;
  bool has_ended_ = false;
  std::string text_;
  std::size_t skipped_ = 0;
  std::size_t line_ = 1;
};

/// `path:line: `.
std::string place_in(const InputFile& file, std::size_t line);

}  // namespace asmc::rt
