// What a class needs to know of a model, and lowering does not keep.

#include <llvm/ADT/STLExtras.h>

#include "codegen/api/api.h"
#include "lowering/lower.h"
#include "sema/ir/build.h"
#include "sema/ir/footprint.h"

namespace asmc::codegen::api {
namespace {

/// The model must be expanded, so that the locations of instances are apart from the main ones.
std::set<sema::FunctionId> written_functions(const sema::Model& model,
                                             llvm::ArrayRef<sema::HostInterface> interfaces) {
  std::vector<sema::Node> roots;
  const auto add = [&](const std::optional<sema::RoutineId>& rule) {
    if (rule) roots.push_back(model.routines[*rule].body);
  };
  add(model.start);
  add(model.step);
  for (const sema::HostInterface& interface : interfaces) add(interface.fetch);
  const sema::Node all = sema::Build{}.par(std::move(roots));
  std::set<sema::FunctionId> written;
  for (const sema::Locations& locations : footprint_of(all, model, sema::Calls(model)).writes) {
    written.insert(locations.function);
  }
  return written;
}

}  // namespace

Survey survey(sema::Model model) {
  Survey survey;
  if (const std::optional<sema::Modular>& modular = model.modular) {
    survey.modules = modular->modules;
    survey.interfaces = modular->host_interfaces;
    survey.agents = modular->agents;
    survey.internal_families.insert(modular->entries);
    for (const sema::Module& module : modular->modules) {
      survey.internal_families.insert(module.tag.family);
    }
  }
  loops::expand(model);
  const std::set<sema::FunctionId> written = written_functions(model, survey.interfaces);
  for (const sema::FunctionId id : model.functions.ids()) {
    const sema::Function& function = model.functions[id];
    const bool is_given = function.role == sema::Role::Monitored ||
                          function.role == sema::Role::Shared || function.opaque;
    if (!is_given && !function.initial && !written.contains(id)) survey.always_undef.insert(id);
  }
  return survey;
}

}  // namespace asmc::codegen::api
