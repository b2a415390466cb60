#include "sema/modular/plan.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::modular {

namespace {

std::size_t index_of(const Node& marker) {
  return static_cast<std::size_t>(std::get<std::int64_t>(marker.children.front().get<Constant>()));
}

}  // namespace

const ast::Entry* Module::find_entry(const std::string& name) const {
  const auto found = llvm::find_if(
      syntax->entries, [&](const ast::Entry& entry) { return entry.name.text == name; });
  return found != syntax->entries.end() ? &*found : nullptr;
}

const Shift& Plan::shift_of(const Node& marker) const { return shifts[index_of(marker)]; }

const Accept& Plan::accept_of(const Node& marker) const { return accepts[index_of(marker)]; }

const Module* Plan::module_of(CodeId program) const {
  const auto found = llvm::find_if(
      modules, [&](const Module& module) { return llvm::is_contained(module.programs, program); });
  return found != modules.end() ? &*found : nullptr;
}

Module* Plan::module_of(const ast::ModuleTerm& term) {
  const auto found =
      llvm::find_if(modules, [&](const Module& module) { return module.syntax == &term; });
  return found != modules.end() ? &*found : nullptr;
}

Node shifted(Context& context, Shift shift, std::vector<Node> operands, Node body) {
  std::vector<Shift>& shifts = plan_of(context).shifts;
  const Make make{body.span};
  operands.insert(operands.begin(), make.number(shifts.size()));
  operands.push_back(std::move(body));
  shifts.push_back(std::move(shift));
  return make.operate(kShift, std::move(operands));
}

}  // namespace asmc::sema::modular
