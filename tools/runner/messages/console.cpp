#include "tools/runner/messages/console.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "support/decoding.h"
#include "tools/runner/status.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

constexpr std::string_view kEraseLine = "\r\x1B[K";

/// There is nowhere to report a failure of standard error.
void write_error(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

bool is_screen() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

bool is_colour_refused() {
  const char* refusal = std::getenv("NO_COLOR");
  return refusal != nullptr && *refusal != '\0';
}

}  // namespace

Console::Console()
    : out_(STDOUT_FILENO, "standard output"),
      has_keyboard_(isatty(STDIN_FILENO) != 0),
      has_screen_(is_screen()),
      ink_(has_screen_ && !is_colour_refused() ? Ink::Colour : Ink::Plain) {}

OutputFile& Console::open_trace(const std::string& path) {
  if (path == kStandardStream) return out();
  trace_.emplace(path);
  has_trace_ = true;
  return *trace_;
}

void Console::close_trace() {
  if (has_trace_) trace_->close();
}

void Console::flush() {
  out_.flush();
  if (has_trace_) trace_->flush();
}

void Console::hand_on() {
  if (has_trace_) trace_->hand_on();
  out_.hand_on();
}

void Console::tell(std::string_view text) {
  clear_progress();
  flush();
  write_error(text);
}

void Console::report(const Failure& failure) { tell(render_failure(failure, ink_)); }

void Console::warn(const SourcePosition& position, std::string_view text) {
  tell(render_warning(position, text, ink_));
}

std::optional<std::string> Console::read_line() {
  clear_progress();
  flush();
  std::string line;
  while (true) {
    if (is_interrupted()) throw Interruption();
    const int next = std::getchar();
    if (next == '\n') break;
    if (next != EOF) {
      line += static_cast<char>(next);
      continue;
    }
    const bool was_signalled = std::ferror(stdin) != 0 && errno == EINTR;
    std::clearerr(stdin);
    if (was_signalled) continue;
    if (line.empty()) return std::nullopt;
    break;
  }
  if (line.ends_with('\r')) line.pop_back();
  return decode_text(line);
}

void Console::show_progress(std::string_view text) {
  if (!has_screen_) return;
  flush();
  write_error(std::string(kEraseLine).append(text));
  shows_progress_ = true;
}

void Console::erase_progress() {
  write_error(kEraseLine);
  shows_progress_ = false;
}

}  // namespace asmc::rt
