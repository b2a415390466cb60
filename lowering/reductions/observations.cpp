#include "lowering/reductions/observations.h"

#include <map>
#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"

namespace asmc::reductions {
namespace {

using sema::Constant;
using sema::Node;
using sema::NodeKind;

/// Whether it is a literal that fits a word.
bool is_plain_literal(const Node& term) {
  if (term.kind != NodeKind::Literal) return false;
  const Constant& constant = term.get<Constant>();
  if (const auto* integer = std::get_if<std::int64_t>(&constant)) {
    return std::in_range<std::int32_t>(*integer);
  }
  return std::holds_alternative<sema::Undef>(constant) || std::holds_alternative<bool>(constant) ||
         std::holds_alternative<sema::Element>(constant);
}

void observe(const std::vector<sema::RoutineId>& routines, Observation claim,
             const sema::Model& model, const AccessFinder& finder,
             std::vector<Observation>& observations) {
  std::set<const Node*> compared;
  std::map<sema::FunctionId, std::vector<Constant>> values;
  std::set<sema::FunctionId> whole;
  bool sees_all = false;
  const auto visit = [&](const Node& node) {
    for (std::size_t side = 0; node.is(sema::op::kEqual) && side < 2; ++side) {
      const Node& read = node.children[side];
      if (read.kind != NodeKind::Read || !is_plain_literal(node.children[1 - side])) continue;
      // A universe may store undef where it reads as false.
      if (model.functions[read.get<sema::FunctionId>()].role == sema::Role::Universe) continue;
      compared.insert(&read);
      const auto& value = node.children[1 - side].get<Constant>();
      std::vector<Constant>& known = values[read.get<sema::FunctionId>()];
      if (!llvm::is_contained(known, value)) known.push_back(value);
    }
    const auto* function = std::get_if<sema::FunctionId>(&node.payload);
    if (function != nullptr) {
      if (!compared.contains(&node)) whole.insert(*function);
      for (const sema::FunctionId domain : finder.domains_of(*function)) whole.insert(domain);
    }
    sees_all |= node.kind == NodeKind::Operate && !node.is(sema::op::kItemOrUndef) &&
                node.get<const sema::Operation*>()->name().starts_with("services.");
    // An update inside a term tells whether it changes a value, or clashes.
    sees_all |= node.is_update() && node.children[0].kind != NodeKind::Variable;
  };
  for (const sema::RoutineId routine : routines) {
    finder.for_each_runnable(model.routines[routine].body, visit);
  }
  if (sees_all) return observations.push_back(claim);
  for (const sema::FunctionId function : whole) values[function].clear();
  for (auto& [function, constants] : values) {
    claim.function = function;
    claim.values = std::move(constants);
    observations.push_back(claim);
  }
}

}  // namespace

std::vector<Observation> find_observations(const sema::Model& model, const AccessFinder& finder) {
  std::vector<Observation> observations;
  for (std::uint32_t index = 0; index < model.invariants.size(); ++index) {
    observe({model.invariants[index].holds}, {false, index}, model, finder, observations);
  }
  for (std::uint32_t index = 0; index < model.properties.size(); ++index) {
    observe(routines_of(model.properties[index].formula), {true, index}, model, finder,
            observations);
  }
  return observations;
}

}  // namespace asmc::reductions
