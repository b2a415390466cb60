#include <absl/strings/str_cat.h>

#include <stdexcept>

#include "codegen/generate.h"
#include "driver/builder.h"
#include "driver/commands.h"
#include "driver/compilation.h"
#include "driver/dependency_file.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/standalone.h"
#include "driver/translation.h"
#include "sema/ir/print.h"
#include "sema/ir/verify.h"

namespace asmc::driver {
namespace {

std::vector<codegen::File> generate(Compilation& compilation, const Invocation& invocation) {
  if (invocation.stage == Stage::Ast) return {{"model.ast", compilation.print_syntax()}};
  std::vector<sema::Model> models = compilation.analyze();
  if (compilation.has_errors() || !check_buildable(models.front(), compilation)) return {};

  sema::Model& model = models.front();
  if (invocation.stage == Stage::Typed) {
    if (const auto defect = invocation.verify_ir ? sema::find_defect(model) : std::nullopt) {
      throw std::logic_error("after sema, " + *defect);
    }
    return {{"model.typed", sema::print(model)}};
  }
  if (invocation.stage == Stage::Ir) {
    return {{"model.ir", print_ir(std::move(model), compilation.sources(), invocation)}};
  }
  Translation translation = translate(std::move(model), compilation.sources(), invocation);
  return invocation.standalone ? standalone_project(translation, invocation)
                               : std::move(translation.files);
}

void print_files(const std::vector<codegen::File>& files) {
  for (const codegen::File& file : files) {
    if (files.size() > 1) print_output(absl::StrCat("// ---- ", file.name, " ----\n"));
    print_output(file.text);
  }
}

void write_files(const std::vector<codegen::File>& files, const Path& folder) {
  for (const codegen::File& file : files) {
    const Path path = folder / file.name;
    make_directories(path.parent_path());
    write_file(path, file.text);
  }
}

// A model that has shrunk would otherwise find its code twice in the folder.
void remove_earlier_parts(const Invocation& invocation) {
  const codegen::api::ClassName name{invocation.name_space, invocation.class_name};
  const std::string stem = name.name.empty() ? codegen::Options().stem : name.machine_stem();
  for (size_t index = 1; index < codegen::kEmittedSources; ++index) {
    const Path path = Path(invocation.output) / codegen::source_name(stem, index);
    if (is_regular_file(path) && codegen::is_further_part(read_file(path))) fs::remove(path);
  }
}

void write_dependencies(const Path& target, const Compilation& compilation, const Path& path) {
  std::vector<std::string> prerequisites;
  for (const std::string& file : compilation.files_read())
    prerequisites.push_back(plain_path(file));
  write_file(path, format_dependencies(plain_path(target), prerequisites));
}

}  // namespace

int emit_command(const Invocation& invocation) {
  Compilation compilation(invocation);
  const std::vector<codegen::File> files = generate(compilation, invocation);
  compilation.flush_diagnostics();
  if (compilation.has_errors()) return Rejected;

  const Path folder = invocation.output;
  if (folder.empty()) {
    print_files(files);
  } else {
    if (invocation.stage == Stage::Cpp) remove_earlier_parts(invocation);
    write_files(files, folder);
  }
  if (!invocation.dependency_file.empty()) {
    const std::string stem = invocation.class_name.empty() ? "model" : invocation.class_name;
    write_dependencies(folder / (stem + ".cpp"), compilation, invocation.dependency_file);
  }
  return Success;
}

}  // namespace asmc::driver
