#include "sema/modular/entries.h"

#include "frontend/diagnostics/modular.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::modular {
namespace {

void report_missing(Context& context, const ast::Name& entry, std::size_t arguments,
                    const Modules& candidates, ModuleId within) {
  const Plan& plan = plan_of(context);
  std::vector<std::string> names;
  for (const ModuleId module : candidates) {
    if (const ast::Entry* found = plan.find_entry(module, entry.text)) {
      const std::size_t most = found->parameters.size();
      context.diagnostics
          .report(entry.span, diag::modular::kTooManyArguments, entry.text,
                  (most == 0 ? "" : "at most ") + coreasm::count_of(most, "argument"), arguments)
          .note(found->name.span, "the entry is declared here");
      return;
    }
    for (const ast::Entry& other : plan.terms[module]->entries) names.push_back(other.name.text);
  }
  Diagnostic& error =
      within.valid()
          ? context.diagnostics.report(entry.span, diag::modular::kEntryNotInModule,
                                       plan.terms[within]->name.text, entry.text)
          : context.diagnostics.report(entry.span, diag::modular::kUnknownEntry, entry.text);
  error.suggest(entry.text, names);
}

}  // namespace

Modules modules_offering(Context& context, const ast::Name& entry, std::size_t arguments,
                         ModuleId within) {
  const Plan& plan = plan_of(context);
  Modules candidates;
  Modules offering;
  for (const ModuleId module : plan.terms.ids()) {
    if (within.valid() && module != within) continue;
    candidates.push_back(module);
    const ast::Entry* found = plan.find_entry(module, entry.text);
    if (found != nullptr && found->parameters.size() >= arguments) offering.push_back(module);
  }
  // A file that could not be fetched may well have had the entry.
  const bool all_known =
      !plan.has_computed_source &&
      llvm::all_of(plan.fetched, [](const auto& fetched) { return fetched.second.valid(); });
  if (offering.empty() && (within.valid() || all_known)) {
    report_missing(context, entry, arguments, candidates, within);
  }
  return offering;
}

}  // namespace asmc::sema::modular
