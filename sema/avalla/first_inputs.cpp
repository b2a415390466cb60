#include "sema/avalla/first_inputs.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"
#include "sema/conditions.h"
#include "sema/ir/build.h"

namespace asmc::sema::avalla {
namespace {

std::vector<FunctionId> read_by_initial_values(const Model& model) {
  std::vector<RoutineId> initial;
  for (const Function& function : model.functions) {
    if (function.initial) initial.push_back(*function.initial);
  }
  std::vector<FunctionId> read;
  asmetal::walk_reachable(model, std::move(initial), asmetal::InitialValues::Skip,
                          [&](const Node& node) {
                            if (node.kind == NodeKind::Read) read.push_back(node.get<FunctionId>());
                          });
  return read;
}

void make_initial(Model& model, const Node& update) {
  const Build build{update.span};
  const Node& place = update.children[0];
  const auto function = place.get<FunctionId>();
  std::vector<VariableId> parameters;
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < place.children.size(); ++index) {
    parameters.push_back(model.variables.add({"argument"}));
    arguments.push_back(build.variable(parameters.back()));
  }
  Node value = update.children[1];
  if (!arguments.empty()) {
    const std::optional<RoutineId> earlier = model.functions[function].initial;
    Node is_place = build.equal(build.operate(op::kMakeTuple, arguments),
                                build.operate(op::kMakeTuple, place.children));
    value = build.branch(std::move(is_place), std::move(value),
                         earlier ? build.call(*earlier, arguments) : build.undef());
  }
  model.functions[function].initial =
      add_routine(model, RoutineKind::Term, std::move(parameters), std::move(value));
}

}  // namespace

std::vector<Model> split_by_initial_state(Model model) {
  const std::vector<FunctionId> influential = read_by_initial_values(model);
  std::vector<Model> models;
  std::vector<Scenario> sharing;
  for (Scenario& scenario : std::exchange(model.scenarios, {})) {
    std::vector<Node> sets =
        model.routines[scenario.commands.front().condition.holds].body.children;
    llvm::erase_if(sets, [&](const Node& set) {
      return set.kind != NodeKind::Update || !asmetal::reads_any(set.children.front(), influential);
    });
    if (sets.empty()) {
      sharing.push_back(std::move(scenario));
      continue;
    }
    Model& copy = models.emplace_back(model);
    copy.scenarios.push_back(std::move(scenario));
    for (const Node& set : sets) make_initial(copy, set);
  }
  model.scenarios = std::move(sharing);
  if (!model.scenarios.empty()) models.insert(models.begin(), std::move(model));
  return models;
}

}  // namespace asmc::sema::avalla
