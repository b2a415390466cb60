// Checks each file under test/diagnostics against the `//~` marks in it. See docs/testing.md.

#include <absl/strings/str_cat.h>
#include <gtest/gtest.h>
#include <llvm/ADT/STLExtras.h>

#include <set>

#include "driver/builder.h"
#include "driver/command_line.h"
#include "driver/compilation.h"
#include "driver/files.h"
#include "driver/large_stack.h"
#include "driver/process.h"
#include "test/harness/directives.h"

namespace asmc::test {
namespace {

namespace fs = std::filesystem;

// A diagnostic or a note, as reported or as marked.
struct Message {
  std::string path;
  size_t line = 0;
  std::string severity;
  std::string text;

  bool satisfies(const Message& mark) const {
    return path == mark.path && line == mark.line && severity == mark.severity &&
           absl::StrContains(text, mark.text);
  }
  std::string describe() const { return absl::StrCat(path, ":", line, ": ", severity, ": ", text); }
};

struct Result {
  std::vector<Message> marked;
  std::vector<Message> reported;
  std::set<std::string> kinds;
};

void collect_marks(const Sources& sources, FileId file, std::vector<Message>& marks) {
  size_t number = 0;
  const std::string text(sources.text(file));
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    const std::vector<absl::string_view> parts = absl::StrSplit(line, "//~");
    for (const absl::string_view part : llvm::drop_begin(parts)) {
      const size_t lines_up = std::min(part.find_first_not_of('^'), part.size());
      const std::pair<absl::string_view, absl::string_view> mark =
          absl::StrSplit(part.substr(lines_up), absl::MaxSplits(':', 1));
      marks.push_back({sources.path(file), number - lines_up,
                       std::string(absl::StripAsciiWhitespace(mark.first)),
                       std::string(absl::StripAsciiWhitespace(mark.second))});
    }
  }
}

void collect_reports(const Sources& sources, const Diagnostic& diagnostic, Result& result) {
  const auto add = [&](Span span, const char* severity, const std::string& text) {
    Position position = sources.locate(span);
    // A fault in a `-D` counts for the first line, where the test has its flags.
    if (position.path.starts_with(driver::kOverrideLead))
      position = sources.locate({sources.files_read().front()});
    result.reported.push_back({std::string(position.path), position.line, severity, text});
  };
  result.kinds.insert(diagnostic.kind->id());
  add(diagnostic.span, diagnostic.severity == Severity::Error ? "error" : "warning",
      diagnostic.message);
  for (const Note& note : diagnostic.notes) {
    add(note.span.valid() ? note.span : diagnostic.span, "note", note.message);
  }
}

driver::Invocation invocation_for(const fs::path& file) {
  driver::Words words = {"check", file.filename()};
  for (const auto& [name, value] : directives_in(driver::read_file(file))) {
    if (name == "compile") words.front() = name;
    if (name == "check" || name == "compile") llvm::append_range(words, driver::split_words(value));
  }
  return std::get<driver::Invocation>(driver::parse_command_line(words));
}

Result analyze(const fs::path& file) {
  fs::current_path(file.parent_path());
  const driver::Invocation invocation = invocation_for(file);
  driver::Compilation compilation(invocation);
  driver::run_on_large_stack([&] {
    for (const sema::Model& model : compilation.analyze()) {
      if (invocation.command == driver::Command::Compile)
        driver::check_buildable(model, compilation);
    }
  });

  Result result;
  const Sources& sources = compilation.sources();
  for (const FileId read : sources.files_read()) collect_marks(sources, read, result.marked);
  for (const Diagnostic& diagnostic : compilation.diagnostics().sorted()) {
    collect_reports(sources, diagnostic, result);
  }
  return result;
}

std::vector<fs::path> test_files() {
  std::set<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(ASMC_DIAGNOSTICS_DIR)) {
    const fs::path name = entry.path().lexically_relative(ASMC_DIAGNOSTICS_DIR);
    const bool is_source =
        llvm::is_contained(std::array{".asm", ".casm", ".avalla"}, name.extension());
    if (is_source && !llvm::is_contained(name, "lib")) files.insert(entry.path());
  }
  return {files.begin(), files.end()};
}

std::string test_name(const testing::TestParamInfo<fs::path>& info) {
  std::string name = info.param.lexically_relative(ASMC_DIAGNOSTICS_DIR);
  for (char& c : name) c = absl::ascii_isalnum(c) ? c : '_';
  return name;
}

using Diagnose = testing::TestWithParam<fs::path>;

TEST_P(Diagnose, AsMarked) {
  Result result = analyze(GetParam());
  for (const Message& mark : result.marked) {
    const auto found = llvm::find_if(result.reported, [&](auto& it) { return it.satisfies(mark); });
    if (found == result.reported.end()) {
      ADD_FAILURE() << "not reported: " << mark.describe();
    } else {
      result.reported.erase(found);
    }
  }
  for (const Message& extra : result.reported) {
    if (extra.severity != "note") ADD_FAILURE() << "not marked: " << extra.describe();
  }
}

INSTANTIATE_TEST_SUITE_P(Files, Diagnose, testing::ValuesIn(test_files()), test_name);

TEST(Coverage, EveryKindOfDiagnosticAppearsInSomeFile) {
  std::set<std::string> seen;
  for (const fs::path& file : test_files()) seen.merge(analyze(file).kinds);
  std::string missing;
  for (const DiagnosticKind* kind : all_diagnostic_kinds()) {
    if (!seen.contains(kind->id())) absl::StrAppend(&missing, "\n  ", kind->id());
  }
  EXPECT_TRUE(missing.empty()) << "no file under test/diagnostics draws:" << missing;
}

}  // namespace
}  // namespace asmc::test
