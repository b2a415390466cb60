#include "driver/invocation.h"

#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>

#include <array>

namespace asmc::driver {

bool Invocation::has_run_flag(std::string_view name) const {
  return llvm::any_of(
      run_flags, [&](std::string_view flag) { return flag.substr(0, flag.find('=')) == name; });
}

std::vector<std::string> Invocation::build_flags() const {
  std::vector<std::string> flags = native_files;
  const auto add = [&](const char* name, const std::string& value) {
    flags.insert(flags.end(), {name, value});
  };
  const Invocation defaults;
  if (optimization != defaults.optimization) flags.push_back(absl::StrCat("-O", optimization));
  for (const std::string& directory : include_directories) add("-I", directory);
  for (const auto& [source, file] : module_files) add("--module", absl::StrCat(source, "=", file));
  if (!initial_state.empty()) add("--init", initial_state);
  for (const auto& [name, value] : overrides) add("-D", absl::StrCat(name, "=", value));
  if (!scenario_model.empty()) add("--model", scenario_model);
  if (!runtime_directory.empty()) add("--runtime", runtime_directory);
  if (limits.max_file_size != defaults.limits.max_file_size) {
    add("--max-file-size", absl::StrCat(limits.max_file_size));
  }
  if (limits.max_nesting != defaults.limits.max_nesting) {
    add("--max-nesting", absl::StrCat(limits.max_nesting));
  }
  if (warnings_are_errors) flags.emplace_back("-Werror");
  if (verify_ir) flags.emplace_back("--verify-ir");
  for (const std::string& threshold : thresholds)
    flags.insert(flags.end(), {"--threshold", threshold});
  return flags;
}

std::string_view name_of(Command command) {
  static constexpr std::array kNames = {"check",  "emit",    "compile", "run",    "test", "bench",
                                        "verify", "refines", "monitor", "review", "prove"};
  return kNames[static_cast<size_t>(command)];
}

}  // namespace asmc::driver
