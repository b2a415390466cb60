#include "runtime/runner/console.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

#include "runtime/runner/process.h"
#include "runtime/runner/status.h"
#include "runtime/runner/text.h"

namespace asmc::rt {
namespace {

constexpr std::string_view kEraseLine = "\r\x1B[K";
constexpr std::size_t kLongestExcerpt = 400;

/// There is nowhere to report a failure of standard error.
void write_error(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

bool is_screen() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

/// A file that was changed after the program was built may have other text at the position. `asmc`
/// builds anew when a text changes, and so vouches for the files.
bool is_as_compiled(const std::string& path) {
  struct stat source {};
  struct stat program {};
  if (stat(path.c_str(), &source) != 0 || !S_ISREG(source.st_mode)) return false;
  return driver_command() ||
         (stat("/proc/self/exe", &program) == 0 && source.st_mtime <= program.st_mtime);
}

std::string excerpt_of(std::string_view text, const SourcePosition& position) {
  const std::vector<std::string_view> lines = lines_of(text);
  if (position.line == 0 || position.line > lines.size()) return "";
  const std::string_view line = lines[position.line - 1];
  if (line.size() > kLongestExcerpt) return "";
  std::string margin;
  for (std::string_view rest = line; !rest.empty() && margin.size() + 1 < position.column;) {
    margin += take_code_point(rest) == '\t' ? '\t' : ' ';
  }
  return std::string(line) + "\n" + margin + "^\n";
}

std::string source_excerpt(const SourcePosition& position) {
  if (!is_as_compiled(position.file)) return "";
  try {
    return excerpt_of(decode_text(read_file(position.file)), position);
  } catch (const UsageError&) {
    return "";
  }
}

}  // namespace

Console::Console()
    : out_(STDOUT_FILENO, "standard output"),
      has_keyboard_(isatty(STDIN_FILENO) != 0),
      has_screen_(is_screen()) {}

void Console::tell(std::string_view text) {
  clear_progress();
  flush();
  write_error(text);
}

void Console::report(const Failure& failure) { tell(describe(failure, source_excerpt)); }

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
