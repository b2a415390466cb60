// Standard output, the trace, standard error and the keyboard, kept in order with each other.
#pragma once

#include <asmc/failure.h>

#include <atomic>
#include <optional>
#include <string>
#include <string_view>

#include "tools/runner/messages/messages.h"
#include "tools/runner/system/files.h"

namespace asmc::rt {

/// The name of standard input or output, in place of a file's.
inline constexpr std::string_view kStandardStream = "-";

/// For one thread at a time, but for `hand_on`.
class Console {
 public:
  Console();

  OutputFile& out() {
    clear_progress();
    return out_;
  }
  /// At most once.
  OutputFile& open_trace(const std::string& path);
  void close_trace();
  void flush();
  /// Lets another thread send what has been written, so that no long step holds it back.
  void hand_on();
  /// Writes to standard error.
  void tell(std::string_view text);
  /// With the source lines, where the files are still as they were compiled.
  void report(const Failure& failure);
  void warn(const SourcePosition& position, std::string_view text);

  bool has_keyboard() const { return has_keyboard_; }
  /// A line of standard input; none at its end. Throws `Interruption`.
  std::optional<std::string> read_line();

  /// At a terminal, shows a line that the next output replaces.
  void show_progress(std::string_view text);
  void clear_progress() {
    if (shows_progress_) erase_progress();
  }

 private:
  void erase_progress();

  OutputFile out_;
  std::optional<OutputFile> trace_;
  std::atomic<bool> has_trace_ = false;
  bool has_keyboard_;
  bool has_screen_;
  Ink ink_;
  bool shows_progress_ = false;
};

}  // namespace asmc::rt
