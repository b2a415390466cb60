#include "sema/modular/plan.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::modular {

ModuleId Plan::module_of(const ast::ModuleTerm& term) const {
  for (const ModuleId module : terms.ids()) {
    if (terms[module] == &term) return module;
  }
  return {};
}

const ast::Entry* Plan::find_entry(ModuleId module, const std::string& name) const {
  const std::vector<ast::Entry>& entries = terms[module]->entries;
  const auto found =
      llvm::find_if(entries, [&](const ast::Entry& entry) { return entry.name.text == name; });
  return found != entries.end() ? &*found : nullptr;
}

Node shifted(Context& context, Shift shift, std::vector<Node> operands, Node body) {
  const Build build{body.span};
  operands.push_back(std::move(body));
  return build.node(NodeKind::Shift, std::move(operands),
                    modular_of(context).shifts.add(std::move(shift)));
}

}  // namespace asmc::sema::modular
