#include "sema/modular/entries.h"

#include "frontend/diagnostics/modular.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/modular/mail.h"

namespace asmc::sema::modular {
namespace {

void report_missing(Context& context, const ast::Name& entry, std::size_t arguments,
                    const Modules& candidates, const Module* within) {
  std::vector<std::string> names;
  for (const Module* module : candidates) {
    if (const ast::Entry* found = module->find_entry(entry.text)) {
      const std::size_t most = found->parameters.size();
      context.diagnostics
          .report(entry.span, diag::modular::kTooManyArguments, entry.text,
                  (most == 0 ? "" : "at most ") + coreasm::count_of(most, "argument"), arguments)
          .note(found->name.span, "the entry is declared here");
      return;
    }
    for (const ast::Entry& other : module->syntax->entries) names.push_back(other.name.text);
  }
  Diagnostic& error =
      within != nullptr
          ? context.diagnostics.report(entry.span, diag::modular::kEntryNotInModule,
                                       within->syntax->name.text, entry.text)
          : context.diagnostics.report(entry.span, diag::modular::kUnknownEntry, entry.text);
  error.suggest(entry.text, names);
}

}  // namespace

Modules modules_offering(Context& context, const ast::Name& entry, std::size_t arguments,
                         const Module* within) {
  const Plan& plan = plan_of(context);
  Modules candidates;
  Modules offering;
  for (const Module& module : plan.modules) {
    if (within != nullptr && &module != within) continue;
    candidates.push_back(&module);
    const ast::Entry* found = module.find_entry(entry.text);
    if (found != nullptr && found->parameters.size() >= arguments) offering.push_back(&module);
  }
  // A file that could not be fetched may well have had the entry.
  const bool all_known =
      !plan.has_computed_source &&
      llvm::all_of(plan.fetched, [](const auto& fetched) { return fetched.second != nullptr; });
  if (offering.empty() && (within != nullptr || all_known)) {
    report_missing(context, entry, arguments, candidates, within);
  }
  return offering;
}

Node entry_element(Context& context, const ast::Name& entry) {
  FamilyId& family = plan_of(context).entries;
  if (!family.valid()) family = context.model.families.add({.name = "Entry", .is_enum = true});
  std::vector<std::string>& names = context.model.families[family].named;
  const auto index = static_cast<std::uint32_t>(llvm::find(names, entry.text) - names.begin());
  if (index == names.size()) names.push_back(entry.text);
  return Make{entry.span}.literal(Element{family, index});
}

Node tag_of(const Context& context, Node instance) {
  const Make make{instance.span};
  return make.read(mail_function(context.model, MailFunction::Module), nodes(std::move(instance)));
}

Node is_tag_of(const Node& tag, llvm::ArrayRef<const Module*> modules) {
  const Make make{tag.span};
  if (modules.empty()) return make.boolean(false);
  Node is_first = make.equal(tag, make.literal(modules.front()->tag));
  if (modules.size() == 1) return is_first;
  return make.either(std::move(is_first), is_tag_of(tag, modules.drop_front()));
}

}  // namespace asmc::sema::modular
