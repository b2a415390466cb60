#include "sema/analyze.h"

#include <memory>

#include "frontend/parse.h"
#include "sema/asmetal/check.h"
#include "sema/coreasm/check.h"

namespace asmc::sema {

std::optional<Model> analyze(FileId file, Sources& sources, Diagnostics& diagnostics,
                             const Options& options) {
  std::unique_ptr<ast::Unit> unit = parse_model(sources, file, diagnostics);
  if (unit == nullptr) return std::nullopt;
  if (unit->language == ast::Language::CoreAsm) {
    return coreasm::check(*unit, sources, diagnostics, options);
  }
  return asmetal::check(std::move(unit), sources, diagnostics, options);
}

}  // namespace asmc::sema
