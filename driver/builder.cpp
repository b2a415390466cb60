#include "driver/builder.h"

#include <absl/strings/str_cat.h>

#include "driver/outlining.h"
#include "frontend/diagnostics/common.h"
#include "sema/review/prepare.h"

namespace asmc::driver {
namespace {

void report_missing(const codegen::api::NativeFunction& native, Compilation& compilation) {
  compilation.diagnostics()
      .report(native.span, diag::common::kMissingNative, native.name)
      .hint(absl::StrCat(
          "name a C++ file on the command line that includes \"model.h\" and defines `",
          native.declaration, "`"));
}

}  // namespace

bool check_buildable(const sema::Model& model, Compilation& compilation) {
  if (!model.step) {
    const Span start{.file = compilation.sources().files_read().front()};
    compilation.diagnostics()
        .report(start, diag::common::kNothingToRun, model.name)
        .hint("`asmc check` checks it; to run it, import it into a machine that has a main rule");
    return false;
  }
  const Invocation& invocation = compilation.invocation();
  if (invocation.command == Command::Emit || !invocation.native_files.empty()) return true;
  for (const auto& native : codegen::api::native_functions(model))
    report_missing(native, compilation);
  return model.natives.empty();
}

Builder::Builder(const Invocation& invocation, Instrumentation instrumentation)
    : invocation_(invocation),
      instrumentation_(instrumentation),
      compilation_(invocation),
      toolchain_(invocation) {}

std::vector<Path> Builder::build() {
  std::vector<sema::Model> models = compilation_.analyze();
  // Digests are taken before the slow part, so that an edit made meanwhile is a miss next time.
  for (const auto& files : {compilation_.files_read(), compilation_.files_that_would_shadow(),
                            invocation_.native_files}) {
    for (const std::string& file : files) dependencies_.push_back(Dependency::on(file));
  }
  // A profiled build follows a plain one, which has shown the warnings.
  if (instrumentation_ == Instrumentation::None) messages_ = compilation_.flush_diagnostics();
  // Sound scenarios still run beside a faulty one; nothing else survives an error.
  if (has_errors() && (invocation_.command != Command::Test || invocation_.warnings_are_errors)) {
    return {};
  }

  std::vector<Path> binaries;
  const Path& folder = scratch_.emplace().path();
  for (sema::Model& model : models) {
    const Path binary = folder / absl::StrCat("model-", binaries.size());
    if (build_model(std::move(model), binary)) binaries.push_back(binary);
  }
  if (compilation_.diagnostics().has_errors()) compilation_.flush_diagnostics();
  return binaries;
}

std::vector<Path> Builder::build_cached() {
  const Cache cache(Cache::default_directory());
  const std::string key = request();
  if (const std::optional<Build> found = cache.find(key)) {
    print_error(found->messages);
    return found->binaries;
  }
  std::vector<Path> binaries = build();
  if (has_errors()) return binaries;
  binaries = cache.store(key, dependencies_, {binaries, messages_}).binaries;
  scratch_.reset();
  return binaries;
}

bool Builder::build_model(sema::Model model, const Path& binary) {
  if (!check_buildable(model, compilation_)) return false;
  if (invocation_.command == Command::Review) sema::prepare_review(model, compilation_.sources());
  const Translation translation =
      translate(std::move(model), compilation_.sources(), invocation_, instrumentation_);
  const Toolchain::Outcome outcome = toolchain_.build(translation, binary);
  for (const size_t index : outcome.missing_natives) {
    report_missing(translation.natives[index], compilation_);
  }
  for (const std::string& file : outcome.files_read) dependencies_.push_back(Dependency::on(file));
  return outcome.missing_natives.empty();
}

std::string Builder::request() const {
  return absl::StrCat(
      std::filesystem::current_path().string(), "\n", join_words(invocation_.inputs), "\n",
      static_cast<int>(outlining_for(invocation_)), join_words(invocation_.build_flags()), "\n",
      static_cast<int>(invocation_.counts_coverage()),
      static_cast<int>(invocation_.records_picks()), static_cast<int>(instrumentation_),
      static_cast<int>(invocation_.command == Command::Review),
      static_cast<int>(invocation_.reduces_by("--symmetry")),
      static_cast<int>(invocation_.reduces_by("--partial-order")),
      static_cast<int>(invocation_.diagnostic_style), "\n", toolchain_.identity());
}

}  // namespace asmc::driver
