#include "sema/avalla/check.h"

#include <utility>

#include "frontend/diagnostics/avalla.h"
#include "frontend/parse.h"
#include "sema/asmetal/check.h"
#include "sema/avalla/blocks.h"
#include "sema/avalla/commands.h"
#include "sema/avalla/first_inputs.h"
#include "sema/imports.h"

namespace asmc::sema::avalla {
namespace {

using Scenarios = std::vector<std::unique_ptr<ast::Scenario>>;

std::vector<Model> check_model(FileId file, const Scenarios& scenarios, Sources& sources,
                               Diagnostics& diagnostics, const Options& options) {
  asmetal::Context context{sources, diagnostics, options, asmetal::Inputs::SetByScenario};
  if (!check_files(context, parse_asmetal(sources, file, diagnostics))) return {};

  BlockExpander blocks(sources, diagnostics, options);
  CommandTranslator translator(context);
  for (const std::unique_ptr<ast::Scenario>& scenario : scenarios) {
    const std::size_t errors = diagnostics.error_count();
    if (!context.model.step) {
      diagnostics.report(scenario->model_path.span, diag::avalla::kNoMainRule, context.model.name);
      continue;
    }
    Scenario translated = translator.translate(*scenario, blocks.expand(*scenario));
    if (diagnostics.error_count() == errors)
      context.model.scenarios.push_back(std::move(translated));
  }
  translator.finish();
  if (!complete_model(context)) return {};
  return split_by_initial_state(std::move(context.model));
}

}  // namespace

std::vector<Model> check(llvm::ArrayRef<FileId> files, Sources& sources, Diagnostics& diagnostics,
                         const Options& options) {
  std::map<FileId, Scenarios> by_model;
  for (const FileId file : files) {
    std::unique_ptr<ast::Scenario> scenario = parse_scenario(sources, file, diagnostics);
    if (scenario == nullptr) continue;
    const ast::Name& path = scenario->model_path;
    const std::optional<FileId> model =
        load_import({path.text, path.text + ".asm"}, path.span, sources, diagnostics, options);
    if (model) by_model[*model].push_back(std::move(scenario));
  }
  std::vector<Model> models;
  for (const auto& [file, scenarios] : by_model) {
    for (Model& model : check_model(file, scenarios, sources, diagnostics, options)) {
      models.push_back(std::move(model));
    }
  }
  return models;
}

}  // namespace asmc::sema::avalla
