#include "tools/runner/messages/model_files.h"

#include <sys/stat.h>
#include <unistd.h>

#include "support/decoding.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"
#include "tools/runner/system/files.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

/// A file that was changed after the program was built may have other text at the position. `asmc`
/// builds anew when a text changes, and so vouches for the files.
bool is_as_compiled(const std::string& path) {
  struct stat source {};
  struct stat program {};
  if (stat(path.c_str(), &source) != 0 || !S_ISREG(source.st_mode)) return false;
  return driver_command() ||
         (stat("/proc/self/exe", &program) == 0 && source.st_mtime <= program.st_mtime);
}

}  // namespace

std::optional<std::string> source_line(const SourcePosition& position) {
  if (!is_as_compiled(position.file)) return std::nullopt;
  try {
    const std::string text = decode_text(read_file(position.file));
    const std::vector<std::string_view> lines = lines_of(text);
    if (position.line == 0 || position.line > lines.size()) return std::nullopt;
    return std::string(lines[position.line - 1]);
  } catch (const UsageError&) {
    return std::nullopt;
  }
}

std::string path_in_model(const ModelInfo& model, std::string_view path) {
  const bool is_found = !model.files.empty() && access(model.files[0], F_OK) == 0;
  return path_beside(is_found ? model.files[0] : "", path);
}

}  // namespace asmc::rt
