#include "driver/dependency_file.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

namespace asmc::driver {
namespace {

std::string escape(const std::string& path) {
  return absl::StrReplaceAll(path, {{" ", "\\ "}, {"#", "\\#"}, {"$", "$$"}});
}

}  // namespace

std::string format_dependencies(const std::string& target,
                                const std::vector<std::string>& prerequisites) {
  std::string rule = escape(target) + ":";
  for (const std::string& path : prerequisites) absl::StrAppend(&rule, " \\\n  ", escape(path));
  return rule + "\n";
}

std::vector<std::string> parse_prerequisites(std::string_view rule) {
  const std::string list(rule.substr(rule.find(": ") + 1));
  const std::string lines = absl::StrReplaceAll(
      list, {{"\\\n", "\n"}, {"\\ ", " "}, {" ", "\n"}, {"\\#", "#"}, {"$$", "$"}});
  return absl::StrSplit(lines, '\n', absl::SkipEmpty());
}

}  // namespace asmc::driver
