#include "tools/runner/system/control_group.h"

#include <algorithm>
#include <limits>
#include <string_view>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"
#include "tools/runner/system/files.h"

namespace asmc::rt {
namespace {

constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

std::string text_or_nothing(const std::string& path) try {
  return read_file(path);
} catch (const UsageError&) {
  return "";
}

// A container may see only the upper part of its group's path, so missing folders are passed over.
std::uint64_t least_limit(const std::string& root, std::string group, const char* file) {
  std::uint64_t least = kNoLimit;
  while (true) {
    const std::string text = text_or_nothing(root + group + "/" + file);
    least = std::min(least, number_in<std::uint64_t>(trim(text)).value_or(kNoLimit));
    const std::size_t slash = group.rfind('/');
    if (slash == std::string::npos) return least;
    group.resize(slash);
  }
}

}  // namespace

std::uint64_t control_group_memory(const std::string& membership, const std::string& root) {
  // Each line is `NUMBER:CONTROLLERS:GROUP`. That of version 2 names no controllers.
  std::string unified_group;
  std::string memory_group;
  const std::string text = text_or_nothing(membership);
  for (std::string_view line : lines_of(text)) {
    line.remove_prefix(line.find(':') + 1);
    const std::size_t colon = line.find(':');
    const std::string controllers = "," + std::string(line.substr(0, colon)) + ",";
    if (controllers == ",,") unified_group = line.substr(colon + 1);
    if (controllers.find(",memory,") != std::string::npos) memory_group = line.substr(colon + 1);
  }
  return std::min(least_limit(root, unified_group, "memory.max"),
                  least_limit(root + "/memory", memory_group, "memory.limit_in_bytes"));
}

}  // namespace asmc::rt
