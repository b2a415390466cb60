#include "lowering/reductions/independence.h"

#include <map>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/reductions/marks.h"
#include "lowering/reductions/observations.h"
#include "sema/ir/operations.h"

namespace asmc::reductions {
namespace {

using sema::CodeId;
using sema::Node;
using sema::NodeKind;
using Conducts = std::map<std::optional<CodeId>, Accesses>;

/// The `choose` that is all of the main rule, if there is one.
Node* find_choice_of_mover(sema::Model& model, const sema::Calls& calls) {
  if (!calls.callers(*model.step).empty()) return nullptr;
  const auto counts = [](const Node& part) { return !part.is(sema::op::kCover); };
  for (Node* rule = &model.routines[*model.step].body;;) {
    if (rule->kind == NodeKind::Par && llvm::count_if(rule->children, counts) == 1) {
      rule = &*llvm::find_if(rule->children, counts);
    } else if (rule->kind == NodeKind::Call && rule->children.empty() &&
               !calls.is_shared(rule->get<sema::RoutineId>())) {
      rule = &model.routines[rule->get<sema::RoutineId>()].body;
    } else {
      return rule->is(sema::QueryKind::Choose) ? rule : nullptr;
    }
  }
}

/// The `ifnone` rule is left out, since it cannot run while a binding waits to move.
Accesses conduct_of_bindings(const Node& choice, const AccessFinder& finder) {
  const auto mover =
      choice.variables.size() == 1 ? std::optional(choice.variables[0]) : std::nullopt;
  Accesses accesses;
  for (const Node& part : llvm::ArrayRef<Node>(choice.children).drop_back()) {
    accesses.add(finder.of(part, mover));
  }
  return accesses;
}

/// What the scheduler reads of the mover.
Accesses accesses_of_scheduler(const sema::Scheduling& scheduling) {
  Accesses accesses;
  accesses.add({scheduling.agents.index}, 1);
  accesses.add({scheduling.program.index}, 1);
  if (scheduling.suspended) accesses.add({scheduling.suspended->index}, 1);
  return accesses;
}

class Programs {
 public:
  Programs(const sema::Model& model, const AccessFinder& finder) : model_(model), finder_(finder) {}

  Conducts conducts() && {
    const sema::Routine& step = model_.routines[*model_.step];
    common_ = accesses_of_scheduler(*model_.scheduling);
    if (!sema::mentions(step.body, step.parameters[1])) {
      common_.add(finder_.of(step.body, step.parameters[0]));
      return {{std::nullopt, std::move(common_)}};
    }
    study_step();
    for (const CodeId code : model_.codes.ids()) {
      if (model_.codes[code].kind == sema::CodeKind::Rule) study(code);
    }
    Conducts conducts;
    for (const auto& [code, program] : programs_) conducts[code] = with_sequels(code);
    return conducts;
  }

 private:
  struct Program {
    Accesses accesses;
    /// The rule values that it may hand on, to run later.
    std::set<CodeId> sequels;
    bool hands_on_any = false;
  };

  // Only up to where it invokes the program.
  void study_step() {
    for (const sema::RoutineId routine : called_from(model_, {*model_.step})) {
      sema::for_each_node(model_.routines[routine].body, [&](const Node& node) {
        if (node.kind == NodeKind::Let && model_.variables[node.variables[0]].name == "self") {
          self_ = node.variables[0];
        }
        const bool has_access = node.is_update() || node.kind == NodeKind::Fresh ||
                                std::holds_alternative<sema::FunctionId>(node.payload);
        if (has_access && node.kind != NodeKind::Local) common_.add(finder_.of(node));
      });
    }
  }

  void study(CodeId code) {
    Program& program = programs_[code];
    const sema::FunctionId programs = model_.scheduling->program;
    bool may_copy_program = false;
    for (const sema::RoutineId routine : model_.codes[code].routines) {
      program.accesses.add(finder_.of(model_.routines[routine].body, self_));
      finder_.for_each_runnable(model_.routines[routine].body, [&](const Node& node) {
        if (const std::optional<CodeId> named = sema::code_of(node)) program.sequels.insert(*named);
        if (node.kind != NodeKind::Update) return;
        const Node& place = sema::core_of(node.children[0]);
        const Node& value = node.children[1];
        const bool is_other =
            place.kind == NodeKind::Read && place.get<sema::FunctionId>() != programs;
        may_copy_program |=
            !is_other && value.kind != NodeKind::Literal && value.kind != NodeKind::Closure;
      });
    }
    program.hands_on_any = may_copy_program && program.accesses.contains({programs.index, true});
  }

  Accesses with_sequels(CodeId first) const {
    Accesses accesses = common_;
    std::set<CodeId> seen;
    for (std::vector open{first}; !open.empty();) {
      const auto found = programs_.find(open.back());
      open.pop_back();
      if (found == programs_.end() || !seen.insert(found->first).second) continue;
      accesses.add(found->second.accesses);
      llvm::append_range(open, found->second.sequels);
      if (found->second.hands_on_any) llvm::append_range(open, llvm::make_first_range(programs_));
    }
    return accesses;
  }

  const sema::Model& model_;
  const AccessFinder& finder_;
  std::optional<sema::VariableId> self_;
  Accesses common_;
  std::map<CodeId, Program> programs_;
};

}  // namespace

Independence find_independence(sema::Model& model) {
  AccessFinder finder(model);
  Independence independence{.observations = find_observations(model, finder)};
  Node* choice = model.scheduling ? nullptr : find_choice_of_mover(model, finder.calls());
  if (choice == nullptr && !model.scheduling) return independence;
  const Conducts conducts = choice != nullptr
                                ? Conducts{{std::nullopt, conduct_of_bindings(*choice, finder)}}
                                : Programs(model, finder).conducts();
  std::set<Resource> written;
  for (const auto& [program, accesses] : conducts) {
    Conduct& conduct = independence.conducts.emplace_back(Conduct{program});
    for (const auto& [access, owned] : accesses) {
      if (access.resource) conduct.accesses.push_back({access, owned});
      if (access.writes) written.insert(*access.resource);
    }
  }

  Marker marker(model, finder, std::move(written));
  if (choice != nullptr) {
    marker.set_choice_of_mover(*choice);
    marker.mark_move(choice->body(), {});
  } else {
    marker.mark_move(model.routines[*model.step].body, accesses_of_scheduler(*model.scheduling));
  }
  marker.mark_rules();
  independence.marks = marker.marks();
  return independence;
}

}  // namespace asmc::reductions
