#include "lowering/ir/thresholds.h"

#include <map>
#include <stdexcept>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace asmc::loops {

void Thresholds::set(const std::string& assignment) {
  const std::map<std::string, std::size_t*> by_name{
#define ASMC_THRESHOLD(name, value) {#name, &(name)},
#include "lowering/ir/thresholds.def"
#undef ASMC_THRESHOLD
  };
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(assignment, absl::MaxSplits('=', 1));
  const auto found = by_name.find(parts.first);
  if (found != by_name.end() && absl::SimpleAtoi(parts.second, found->second)) return;
  std::string message =
      absl::StrCat("'", assignment, "' is not NAME=NUMBER, with one of the names");
  for (const auto& [name, threshold] : by_name) absl::StrAppend(&message, " ", name);
  throw std::invalid_argument(message);
}

}  // namespace asmc::loops
