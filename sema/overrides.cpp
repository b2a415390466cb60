#include "sema/overrides.h"

#include "frontend/diagnostics/common.h"
#include "sema/conditions.h"

namespace asmc::sema {

void report_unknown_override(const Override& unknown, const std::string& model,
                             const std::vector<std::string>& constants, Diagnostics& diagnostics) {
  diagnostics.report(unknown.name_span, diag::common::kUnknownConstant, model, unknown.name)
      .suggest(unknown.name, constants);
}

std::string text_of_overrides(const Options& options, const Sources& sources) {
  std::string text;
  for (const Override& each : options.overrides) {
    text += "\n" + each.name + "=" + one_line_text(sources, each.value);
  }
  return text;
}

}  // namespace asmc::sema
