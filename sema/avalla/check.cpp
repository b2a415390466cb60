#include "sema/avalla/check.h"

#include <utility>

#include "absl/strings/str_replace.h"
#include "frontend/ast/walk.h"
#include "frontend/diagnostics/avalla.h"
#include "frontend/parse.h"
#include "sema/asmetal/check.h"
#include "sema/asmetal/library.h"
#include "sema/avalla/blocks.h"
#include "sema/avalla/commands.h"
#include "sema/avalla/first_inputs.h"
#include "sema/imports.h"

namespace asmc::sema::avalla {
namespace {

struct Script {
  std::unique_ptr<ast::Scenario> scenario;
  ast::Commands commands;
};

// The clock runs by itself, unless the scenario sets it.
asmetal::Inputs inputs_of(const ast::Commands& commands) {
  bool sets_clock = false;
  const auto visit = [&](const ast::Node& node) {
    const ast::Term* location = nullptr;
    if (const auto* set = ast::dyn_cast<ast::SetCommand>(&node)) location = set->location;
    if (const auto* update = ast::dyn_cast<ast::UpdateRule>(&node)) location = update->location;
    if (const auto* function = ast::dyn_cast_or_null<ast::ApplyTerm>(location)) {
      sets_clock = sets_clock || asmetal::clock_named(function->name.text) != Source::User;
    }
  };
  for (const ast::Command* command : commands) ast::walk(*command, visit);
  return sets_clock ? asmetal::Inputs::Set : asmetal::Inputs::SetExceptClocks;
}

// Unlike an import, the model is looked for in the working directory first.
std::optional<FileId> load_model(const ast::Name& path, Sources& sources, Diagnostics& diagnostics,
                                 const Options& options) {
  const std::string here = absl::StrReplaceAll(path.text, {{"\\", "/"}});
  const FileId found = file_exists(here) ? sources.load(here).file : FileId();
  if (!found.valid()) {
    return load_import({path.text, path.text + ".asm"}, path.span, sources, diagnostics, options);
  }
  const std::string beside = sources.path_beside(path.span.file, path.text);
  if (file_exists(beside) && sources.load(beside).file != found) {
    diagnostics.report(path.span, diag::avalla::kAmbiguousModel, here);
  }
  return found;
}

std::vector<Model> add_scenarios(asmetal::Context& context, const std::vector<Script>& scripts) {
  Diagnostics& diagnostics = context.diagnostics;
  CommandTranslator translator(context);
  for (const auto& [scenario, commands] : scripts) {
    const std::size_t errors = diagnostics.error_count();
    if (!context.model.step) {
      diagnostics.report(scenario->model_path.span, diag::avalla::kNoMainRule, context.model.name);
      continue;
    }
    Scenario translated = translator.translate(*scenario, commands);
    if (diagnostics.error_count() == errors)
      context.model.scenarios.push_back(std::move(translated));
  }
  translator.finish();
  if (!complete_model(context)) return {};
  return split_by_initial_state(std::move(context.model));
}

}  // namespace

std::vector<Model> check(llvm::ArrayRef<FileId> files, Sources& sources, Diagnostics& diagnostics,
                         const Options& options, FileId model) {
  BlockExpander blocks(sources, diagnostics, options);
  std::map<std::pair<FileId, asmetal::Inputs>, std::vector<Script>> by_model;
  for (const FileId file : files) {
    std::unique_ptr<ast::Scenario> scenario = parse_scenario(sources, file, diagnostics);
    if (scenario == nullptr) continue;
    const std::optional<FileId> loaded =
        model.valid() ? model : load_model(scenario->model_path, sources, diagnostics, options);
    const std::size_t errors = diagnostics.error_count();
    ast::Commands commands = blocks.expand(*scenario);
    if (!loaded || diagnostics.error_count() != errors) continue;
    const asmetal::Inputs inputs = inputs_of(commands);
    by_model[{*loaded, inputs}].push_back({std::move(scenario), std::move(commands)});
  }
  std::vector<Model> models;
  for (const auto& [key, scripts] : by_model) {
    Options current = options;
    asmetal::Context context{sources, diagnostics, current, key.second};
    if (!check_files(context, parse_asmetal(sources, key.first, diagnostics))) continue;
    current.coverage = Coverage::None;  // The branches of an `exec` are not the model's.
    for (Model& checked : add_scenarios(context, scripts)) models.push_back(std::move(checked));
  }
  return models;
}

}  // namespace asmc::sema::avalla
