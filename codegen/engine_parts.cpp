#include "codegen/engine_parts.h"

#include <algorithm>

namespace asmc::codegen {
namespace {

bool may_log(const loops::Node& node) {
  if (node.kind == loops::Kind::Update) {
    // Those that wait elsewhere go to the log if they clash.
    const loops::UpdatePlan& plan = plan_of<loops::UpdatePlan>(node);
    const bool meets_none = plan.route == loops::Route::Batch ||
                            plan.route == loops::Route::SecondBuffer ||
                            (plan.route == loops::Route::Register && plan.earlier_updates == 0);
    if (!meets_none) return true;
  }
  // It turns its writes back into updates.
  if (node.kind == loops::Kind::Seq && !node.children.empty() &&
      plan_of<loops::SeqPlan>(node).writes != loops::SeqWrites::InPlace) {
    return true;
  }
  return std::ranges::any_of(node.children, may_log);
}

}  // namespace

std::vector<const char*> engine_parts(const loops::Program& program) {
  const sema::Declarations& model = program.declarations;
  const auto any_routine = [&](auto test) {
    return std::ranges::any_of(program.routines, [&](const loops::Routine& routine) {
      return routine.is_used && test(routine);
    });
  };
  const auto is_composite = [](const sema::Type& type) {
    return type.members || type.kind >= sema::TypeKind::Product;
  };
  const auto holds_first_inputs = [](const loops::Storage& storage) {
    return storage.first_values_of.has_value();
  };
  std::vector<const char*> parts;
  const auto add = [&](const char* part, bool is_needed) {
    if (is_needed) parts.push_back(part);
  };
  add("agents", model.scheduling.has_value());
  add("services", model.services.has_value());
  add("clashes", model.scheduling || any_routine([](const loops::Routine& routine) {
                   return may_log(routine.body);
                 }));
  add("invariants", !model.invariants.empty());
  add("composite_types", std::ranges::any_of(model.types, is_composite));
  add("first_inputs", std::ranges::any_of(program.storage, holds_first_inputs));
  add("recursion", any_routine([](const loops::Routine& routine) { return routine.is_recursive; }));
  return parts;
}

}  // namespace asmc::codegen
