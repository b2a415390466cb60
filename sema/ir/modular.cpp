#include "sema/ir/modular.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/model.h"

namespace asmc::sema {

std::optional<NameId> Modular::divided_name(const Node& node) const {
  const auto* function = std::get_if<FunctionId>(&node.payload);
  const auto found = function != nullptr ? name_of.find(*function) : name_of.end();
  return found != name_of.end() ? std::optional(found->second) : std::nullopt;
}

bool Modular::is_block_state(const Node& node) const {
  return node.kind == NodeKind::Read && block_state.contains(node.get<FunctionId>());
}

std::optional<ModuleId> Modular::module_of(CodeId program) const {
  for (const ModuleId module : modules.ids()) {
    if (llvm::is_contained(modules[module].programs, program)) return module;
  }
  return std::nullopt;
}

FunctionId mail_function(const Model& model, MailFunction function) {
  return {model.services->index + static_cast<std::uint32_t>(function)};
}

Element entry_named(Model& model, const std::string& name) {
  FamilyId& family = model.modular->entries;
  if (!family.valid()) family = model.families.add({.name = "Entry", .is_enum = true});
  std::vector<std::string>& names = model.families[family].named;
  const auto index = static_cast<std::uint32_t>(llvm::find(names, name) - names.begin());
  if (index == names.size()) names.push_back(name);
  return {family, index};
}

Node tag_of(const Model& model, Node instance) {
  const Build build{instance.span};
  return build.read(mail_function(model, MailFunction::Module), nodes(std::move(instance)));
}

Node is_tag_of(const Model& model, const Node& tag, llvm::ArrayRef<ModuleId> modules) {
  const Build build{tag.span};
  if (modules.empty()) return build.boolean(false);
  Node is_first = build.equal(tag, build.literal(model.modular->modules[modules.front()].tag));
  if (modules.size() == 1) return is_first;
  return build.either(std::move(is_first), is_tag_of(model, tag, modules.drop_front()));
}

}  // namespace asmc::sema
