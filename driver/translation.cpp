#include "driver/translation.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <llvm/ADT/STLExtras.h>

#include <chrono>
#include <stdexcept>

#include "codegen/generate.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/outlining.h"
#include "driver/process.h"
#include "lowering/lower.h"
#include "lowering/reductions/independence.h"
#include "lowering/reductions/symmetry.h"

namespace asmc::driver {
namespace {

loops::Thresholds thresholds_of(const Invocation& invocation) try {
  loops::Thresholds thresholds;
  for (const std::string& assignment : invocation.thresholds) thresholds.set(assignment);
  return thresholds;
} catch (const std::invalid_argument& error) {
  throw Failure(absl::StrCat("--threshold ", error.what()));
}

void check_pass_names(const Invocation& invocation) {
  for (const std::string& name : invocation.print_after) {
    const std::vector<std::string> names = loops::pass_names();
    if (!llvm::is_contained(names, name)) {
      throw Failure(absl::StrCat("--print-after '", name, "' is none of the passes ",
                                 absl::StrJoin(names, " ")));
    }
  }
}

void report_pass(const loops::PassReport& pass, const Invocation& invocation) {
  if (invocation.time_passes) {
    const auto milliseconds = std::chrono::round<std::chrono::milliseconds>(pass.time).count();
    print_error(absl::StrCat(absl::Dec(milliseconds, absl::kSpacePad6), " ms  ", pass.phase, ": ",
                             pass.name, pass.has_changed ? "\n" : " (no change)\n"));
  }
  if (llvm::is_contained(invocation.print_after, pass.name))
    print_error(absl::StrCat("// ---- after ", pass.name, " ----\n", pass.text));
}

loops::Program lower(sema::Model model, const Sources& sources, const Invocation& invocation,
                     Instrumentation instrumentation, reductions::Findings& findings,
                     const std::optional<loops::Outline>& outline = std::nullopt) {
  const bool is_plain = invocation.optimization == 0 || invocation.command == Command::Review;
  loops::Options options{.level = is_plain ? loops::Level::Reference : loops::Level::Optimized,
                         .verify = invocation.verify_ir,
                         .export_functions = !invocation.class_name.empty() ||
                                             instrumentation == Instrumentation::Exports,
                         .profile = instrumentation == Instrumentation::Profile};
  if (outline) options.entries = outline->entries;
  options.thresholds = thresholds_of(invocation);
  check_pass_names(invocation);
  if (invocation.time_passes || !invocation.print_after.empty())
    options.on_pass = [&](const loops::PassReport& pass) { report_pass(pass, invocation); };
  if (invocation.reduces_by("--symmetry")) findings.symmetry = reductions::prove_symmetry(model);
  if (invocation.reduces_by("--partial-order")) {
    options.on_expanded = [&](sema::Model& expanded) {
      findings.independence = reductions::find_independence(expanded);
    };
  }
  loops::Program program = loops::lower(std::move(model), options);
  if (invocation.explain) print_output(loops::explain(program, sources));
  return program;
}

std::vector<codegen::File> generate_library(const loops::Program& program, const Sources& sources,
                                            const codegen::api::Survey& survey,
                                            const codegen::api::ClassName& name) {
  std::vector<codegen::File> files = codegen::api::generate_class(program, survey, name);
  const codegen::Options options{
      .stem = name.machine_stem(), .name_space = name.machine_namespace(), .with_main = false};
  llvm::append_range(files, codegen::generate(program, sources, options));
  return files;
}

std::vector<codegen::File> generate_binary(const loops::Program& program, const Sources& sources,
                                           codegen::Options options) {
  const bool has_natives = !codegen::api::native_functions(program.declarations).empty();
  options.with_main = !has_natives;
  std::vector<codegen::File> files = codegen::generate(program, sources, options);
  if (has_natives) codegen::api::bind_natives(program.declarations, files);
  return files;
}

}  // namespace

Translation translate(sema::Model model, const Sources& sources, const Invocation& invocation,
                      Instrumentation instrumentation) {
  const auto survey =
      invocation.class_name.empty() ? codegen::api::Survey() : codegen::api::survey(model);
  codegen::Options options{.timing = loops::timing::analyze_timing(model)};
  options.outline = outline_for(invocation, model);
  const loops::Program program = lower(std::move(model), sources, invocation, instrumentation,
                                       options.findings, options.outline);
  Translation translation{.needs_regex = program.needs_regex(),
                          .has_outline = options.outline.has_value()};
  if (invocation.class_name.empty()) {
    // What `emit` writes has fixed names, and is the same on every machine.
    options.max_sources =
        invocation.command == Command::Emit ? codegen::kEmittedSources : available_cores();
    translation.files = generate_binary(program, sources, std::move(options));
    translation.natives = codegen::api::native_functions(program.declarations);
  } else {
    translation.files =
        generate_library(program, sources, survey, {invocation.name_space, invocation.class_name});
  }
  return translation;
}

loops::Program lower_with_exports(sema::Model model, const Sources& sources,
                                  const Invocation& invocation) {
  reductions::Findings unused;
  return lower(std::move(model), sources, invocation, Instrumentation::Exports, unused);
}

std::string print_ir(sema::Model model, const Sources& sources, const Invocation& invocation) {
  reductions::Findings unused;
  return loops::print(lower(std::move(model), sources, invocation, Instrumentation::None, unused));
}

}  // namespace asmc::driver
