// The comment lines at the top of a test file that say how to run it, such as `// exit: 3`.
#pragma once

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>

#include <string>
#include <vector>

namespace asmc::test {

struct Directive {
  std::string name;
  std::string value;
};

/// Every comment of the form `// name: value` that has a line to itself.
inline std::vector<Directive> directives_in(const std::string& text) {
  std::vector<Directive> directives;
  for (absl::string_view line : absl::StrSplit(text, '\n')) {
    const size_t colon = line.find(':');
    if (!absl::StartsWith(line, "// ") || colon == absl::string_view::npos) continue;
    directives.push_back({std::string(line.substr(3, colon - 3)),
                          std::string(absl::StripAsciiWhitespace(line.substr(colon + 1)))});
  }
  return directives;
}

}  // namespace asmc::test
