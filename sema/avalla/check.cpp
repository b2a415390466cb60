#include "sema/avalla/check.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/strings/str_replace.h"
#include "frontend/diagnostics/avalla.h"
#include "frontend/parse_embedded.h"
#include "sema/avalla/asmetal_scenarios.h"
#include "sema/avalla/blocks.h"
#include "sema/avalla/coreasm_scenarios.h"
#include "sema/imports.h"

namespace asmc::sema::avalla {
namespace {

// Unlike an import, the model is looked for in the working directory first.
std::optional<FileId> load_model(const ast::Name& path, Sources& sources, Diagnostics& diagnostics,
                                 const Options& options) {
  const std::string here = absl::StrReplaceAll(path.text, {{"\\", "/"}});
  const FileId found = file_exists(here) ? sources.load(here).file : FileId();
  if (!found.valid()) {
    return load_import({path.text, path.text + ".asm", path.text + ".casm"}, path.span, sources,
                       diagnostics, options);
  }
  const std::string beside = sources.path_beside(path.span.file, path.text);
  if (file_exists(beside) && sources.load(beside).file != found) {
    diagnostics.report(path.span, diag::avalla::kAmbiguousModel, here);
  }
  return found;
}

/// The file that the scenario loads, if that is in CoreASM, and so are the scenario's terms.
FileId coreasm_model_of(FileId scenario, FileId given, Sources& sources, const Options& options) {
  Diagnostics reported_later;
  const ast::Name path = find_model_path(sources, scenario);
  if (!given.valid() && !path.empty()) {
    given = load_model(path, sources, reported_later, options).value_or(FileId());
  }
  return given.valid() && detect_language(sources, given) == ast::Language::CoreAsm ? given
                                                                                    : FileId();
}

/// Of scenarios in one language. `coreasm_model` is invalid for AsmetaL.
std::vector<Model> check_alike(llvm::ArrayRef<FileId> files, FileId coreasm_model, FileId given,
                               Sources& sources, Diagnostics& diagnostics, Options options) {
  std::optional<CoreAsmVocabulary> vocabulary;
  if (coreasm_model.valid()) {
    vocabulary = vocabulary_of(coreasm_model, sources, diagnostics);
    if (!vocabulary) return {};
  }
  const auto parse = [&](FileId file) {
    options.scenario_files.insert(file);
    return vocabulary ? parse_coreasm_scenario(sources, file, *vocabulary, diagnostics)
                      : parse_scenario(sources, file, diagnostics);
  };
  BlockExpander blocks(sources, diagnostics, options, parse);
  std::map<FileId, std::vector<Script>> by_model;
  for (const FileId file : files) {
    std::unique_ptr<ast::Scenario> scenario = parse(file);
    if (scenario == nullptr) continue;
    const std::optional<FileId> loaded =
        given.valid() ? given : load_model(scenario->model_path, sources, diagnostics, options);
    const std::size_t errors = diagnostics.error_count();
    ast::Commands commands = blocks.expand(*scenario);
    if (!loaded || diagnostics.error_count() != errors) continue;
    by_model[*loaded].push_back({std::move(scenario), std::move(commands)});
  }
  std::vector<Model> models;
  const auto check_model = vocabulary ? check_coreasm : check_asmetal;
  for (const auto& [model, scripts] : by_model) {
    std::ranges::move(check_model(model, scripts, sources, diagnostics, options),
                      std::back_inserter(models));
  }
  return models;
}

}  // namespace

std::vector<Model> check(llvm::ArrayRef<FileId> files, Sources& sources, Diagnostics& diagnostics,
                         const Options& options, FileId model) {
  std::map<FileId, std::vector<FileId>> groups;
  for (const FileId file : files)
    groups[coreasm_model_of(file, model, sources, options)].push_back(file);
  std::vector<Model> models;
  for (const auto& [coreasm_model, alike] : groups) {
    std::ranges::move(check_alike(alike, coreasm_model, model, sources, diagnostics, options),
                      std::back_inserter(models));
  }
  return models;
}

}  // namespace asmc::sema::avalla
