// Moves each consultation of views into a routine of its own, which gives undef if it fails; and
// the scan that stands by for it into another:
//
//   consult (t)
//   call lookup (the variables of t)
//
// To its callers a lookup only reads the state, however much it does to its views. So one that
// would have any other effect, through an argument by name or a lazy initial value, becomes undef.

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/calls.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/ir/variables.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool has_effect(const Node& node) {
  if (node.kind == Kind::Operate) {
    return node.operation->has(sema::kImpure) && !node.operation->is_about_view();
  }
  return node.kind == Kind::Fetch || node.kind == Kind::Fresh || node.kind == Kind::Remember ||
         node.kind >= Kind::Profile;
}

class Outliner {
 public:
  explicit Outliner(Program& program) : program_(program), has_effects_(program.routines.size()) {
    for (const RoutineId id : program.routines.ids()) {
      walk(program.routines[id].body, [&](const Node& node) {
        if (has_effect(node) || assigns_dynamic(node)) has_effects_[id.index] = true;
      });
    }
    has_effects_ = find_reaching(call_graph(program), std::move(has_effects_));
  }

  void outline_from(RoutineId id) {
    Node body = std::move(program_.routines[id].body);
    rewrite(body, [&](Node& node) {
      if (node.is(op::kConsult)) node = outlined(std::move(node.children[0]));
      if (node.is(op::kScan)) node = set_apart(std::move(node.children[0]));
      if (node.is(op::kBeginRefresh)) program_.routines[id].stays_apart = true;
    });
    program_.routines[id].body = std::move(body);
  }

 private:
  bool assigns_dynamic(const Node& node) const {
    return node.kind == Kind::Assign &&
           program_.variables[node.variable].mutability == Mutability::Dynamic;
  }

  // The call has no site, so no chain of calls shows it.
  Node set_apart(Node scan) {
    bool has_effects = false;
    walk(scan, [&](const Node& node) { has_effects = has_effects || may_have_effect(node); });
    if (has_effects || !can_outline(scan, program_)) return scan;
    const std::vector<VariableId> free = free_variables(scan, program_);
    return Build{}.call(add_routine("scan", std::move(scan), free), Build{}.variables(free));
  }

  bool may_have_effect(const Node& node) const {
    return has_effect(node) || assigns_dynamic(node) ||
           (node.kind == Kind::Call && has_effects_[node.routine.index]);
  }

  RoutineId add_routine(const char* name, Node body, llvm::ArrayRef<VariableId> parameters) {
    const RoutineId id = outline_routine(program_, name, std::move(body), parameters);
    program_.routines[id].stays_apart = true;
    has_effects_.push_back(false);
    return id;
  }

  Node outlined(Node term) {
    const Build build{term.site};
    const std::vector<VariableId> free = free_variables(term, program_);
    bool is_harmless = true;
    rewrite(term, [&](Node& node) {
      if (node.kind == Kind::Fetch) node = build.fail("a lookup asks for no input");
      const bool assigns_outside =
          node.kind == Kind::Assign && llvm::is_contained(free, node.variable);
      is_harmless = is_harmless && !may_have_effect(node) && !assigns_outside;
    });
    if (!is_harmless) return build.undef();
    const RoutineId id = add_routine("lookup", std::move(term), free);
    program_.routines[id].is_lookup = true;
    for (const VariableId parameter : program_.routines[id].parameters) {
      program_.variables[parameter].mutability = Mutability::Fixed;
    }
    return build.call(id, build.variables(free));
  }

  Program& program_;
  std::vector<bool> has_effects_;
};

}  // namespace

void outline_lookups(Program& program) {
  if (program.views.all.empty()) return;
  Outliner outliner(program);
  for (const RoutineId id : program.routines.ids()) outliner.outline_from(id);
}

}  // namespace asmc::loops
