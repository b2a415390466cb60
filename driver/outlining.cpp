#include "driver/outlining.h"

#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>

#include "driver/failure.h"
#include "driver/installation.h"

namespace asmc::driver {

Outlining outlining_for(const Invocation& invocation) {
  if (invocation.command != Command::Verify) return Outlining::Never;
  const bool is_asked_for = invocation.has_run_flag("--symbolic");
  for (const char* flag : {"--explicit", "--tests", "--graph", "--max-transitions", "--symmetry",
                           "--partial-order", "--ranks"}) {
    if (!invocation.has_run_flag(flag)) continue;
    if (is_asked_for) throw Failure(absl::StrCat(flag, " does not go with --symbolic"));
    return Outlining::Never;
  }
  if (!llvm::all_of(symbolic_libraries(), [](const Path& file) { return exists(file); })) {
    return Outlining::Never;
  }
  if (is_asked_for) return Outlining::Always;
  return invocation.has_run_flag("--max-states") ? Outlining::Never : Outlining::ForManyInputs;
}

std::optional<loops::Outline> outline_for(const Invocation& invocation, sema::Model& model) {
  const Outlining outlining = outlining_for(invocation);
  if (outlining == Outlining::Never) return std::nullopt;
  if (outlining == Outlining::ForManyInputs && !loops::has_many_inputs(model)) return std::nullopt;
  return loops::make_outline(model);
}

std::vector<Path> symbolic_libraries() {
  const Path folder = Installation::locate().libraries;
  return {folder / "libasmc_symbolic.a", folder / "libbdd.a"};
}

}  // namespace asmc::driver
