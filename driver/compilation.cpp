#include "driver/compilation.h"

#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>

#include <set>

#include "driver/failure.h"
#include "driver/files.h"
#include "driver/operands.h"
#include "frontend/ast/printer.h"
#include "frontend/parse.h"
#include "sema/analyze.h"
#include "sema/avalla/check.h"

namespace asmc::driver {
namespace {

std::vector<sema::Override> overrides_of(const Invocation& invocation, Sources& sources) {
  std::vector<sema::Override> overrides;
  for (const auto& [name, value] : invocation.overrides) {
    const FileId file =
        sources.add(absl::StrCat(kOverrideLead, name), absl::StrCat(name, "=", value));
    const std::string_view text = sources.text(file);
    const auto split = static_cast<uint32_t>(text.find('='));
    overrides.push_back(
        {name, {file, 0, split}, {file, split + 1, static_cast<uint32_t>(text.size())}});
  }
  return overrides;
}

bool is_override_at_fault(const Diagnostics& diagnostics, const Sources& sources) {
  return llvm::any_of(diagnostics.sorted(), [&](const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::Error &&
           sources.locate(diagnostic.span).path.starts_with(kOverrideLead);
  });
}

sema::Options sema_options(const Invocation& invocation, Sources& sources) {
  const bool counts = invocation.counts_coverage();
  return {.include_directories = invocation.include_directories,
          .module_files = invocation.module_files,
          .initial_state = invocation.initial_state,
          .overrides = overrides_of(invocation, sources),
          .coverage = counts ? sema::Coverage::RulesAndBranches : sema::Coverage::None,
          .record_picks = invocation.records_picks(),
          .host_modules = !invocation.class_name.empty()};
}

}  // namespace

Compilation::Compilation(const Invocation& invocation)
    : invocation_(invocation), sources_(invocation.limits) {
  reset_diagnostics();
}

std::vector<sema::Model> Compilation::analyze() {
  std::vector<FileId> model_files;
  std::vector<FileId> scenario_files;
  for (const std::string& path : invocation_.inputs) {
    (is_scenario(path) ? scenario_files : model_files).push_back(load(path));
    if (invocation_.command == Command::Test && !model_files.empty()) {
      throw Failure(
          absl::StrCat("'", path, "' is not a scenario; `asmc test` takes .avalla files"));
    }
  }

  const sema::Options options = sema_options(invocation_, sources_);
  std::vector<sema::Model> models;
  if (!scenario_files.empty()) {
    const std::string& model = invocation_.scenario_model;
    models = sema::avalla::check(scenario_files, sources_, diagnostics_, options,
                                 model.empty() ? FileId() : load(model));
  }
  for (const FileId file : model_files) {
    if (auto model = sema::analyze(file, sources_, diagnostics_, options)) {
      models.push_back(std::move(*model));
    }
  }
  return models;
}

std::string Compilation::print_syntax() {
  const std::string& path = invocation_.inputs.front();
  const FileId file = load(path);
  const auto print = [&](const auto& tree) { return tree ? ast::print(*tree, sources_) : ""; };
  return is_scenario(path) ? print(parse_scenario(sources_, file, diagnostics_))
                           : print(parse_model(sources_, file, diagnostics_));
}

std::string Compilation::flush_diagnostics() {
  if (diagnostics_.empty()) return "";
  std::string text = render(diagnostics_, sources_, invocation_.diagnostic_style);
  print_error(text);
  if (is_override_at_fault(diagnostics_, sources_)) throw Failure("a -D does not fit the model");
  had_errors_ = has_errors();
  reset_diagnostics();
  return text;
}

std::vector<std::string> Compilation::files_read() const {
  std::vector<std::string> paths;
  for (const FileId file : sources_.files_read()) paths.push_back(sources_.path(file));
  return paths;
}

// An import is looked for in several folders. What was found below one of them might appear under
// the same name below another.
std::vector<std::string> Compilation::files_that_would_shadow() const {
  const std::vector<std::string> files = files_read();
  std::set<Path> folders(invocation_.include_directories.begin(),
                         invocation_.include_directories.end());
  folders.emplace();  // The working directory.
  for (const std::string& file : files) folders.insert(Path(file).parent_path());

  std::set<Path> names;
  for (const Path& folder : folders) {
    for (const std::string& file : files) {
      const Path name = Path(file).lexically_normal().lexically_relative(folder.lexically_normal());
      if (!name.empty() && *name.begin() != "..") names.insert(name);
    }
  }
  std::vector<std::string> shadows;
  for (const Path& folder : folders) {
    for (const Path& name : names) {
      if (!file_exists(folder / name)) shadows.push_back(folder / name);
    }
  }
  return shadows;
}

FileId Compilation::load(const std::string& path) {
  const LoadResult result = sources_.load(path);
  if (!result.file.valid()) throw Failure(absl::StrCat("cannot read '", path, "': ", result.error));
  return result.file;
}

void Compilation::reset_diagnostics() {
  diagnostics_ = {};
  if (invocation_.warnings_are_errors) diagnostics_.treat_warnings_as_errors();
}

}  // namespace asmc::driver
