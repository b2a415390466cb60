// Lowers each model in passes/, and looks for its marks in the IR and the explanation:
// `// has: TEXT` must be there, and `// lacks: TEXT` must not.

#include <gtest/gtest.h>

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "lowering/lower.h"
#include "sema/analyze.h"

namespace asmc {
namespace {

std::set<std::filesystem::path> pass_tests() {
  return {std::filesystem::directory_iterator(ASMC_PASS_TESTS), {}};
}

class PassTest : public testing::TestWithParam<std::filesystem::path> {};

TEST_P(PassTest, LeavesWhatTheMarksSay) {
  Sources sources;
  const FileId file = sources.load(GetParam().string()).file;
  Diagnostics diagnostics;
  std::optional<sema::Model> model = sema::analyze(file, sources, diagnostics, {});
  ASSERT_TRUE(model.has_value());
  const loops::Program program = loops::lower(std::move(*model), {.verify = true});
  const std::string text = loops::print(program) + loops::explain(program, sources);

  int marks = 0;
  const std::string source(sources.text(file));
  for (absl::string_view line : absl::StrSplit(source, '\n')) {
    const bool is_wanted = absl::ConsumePrefix(&line, "// has: ");
    if (!is_wanted && !absl::ConsumePrefix(&line, "// lacks: ")) continue;
    ++marks;
    EXPECT_EQ(absl::StrContains(text, line), is_wanted) << line;
  }
  EXPECT_GT(marks, 0);
  if (HasFailure()) ADD_FAILURE() << text;
}

INSTANTIATE_TEST_SUITE_P(Lowering, PassTest, testing::ValuesIn(pass_tests()), [](const auto& test) {
  return absl::StrReplaceAll(test.param.filename().string(), {{".", "_"}});
});

}  // namespace
}  // namespace asmc
