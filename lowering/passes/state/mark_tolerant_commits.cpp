// Marks the Commits that run inside a Local, a Try or a Trial. These can drop a clash, so it must
// be passed on to them. Anywhere else a clash is sure to fail the step, and does so at once.
//
// A routine whose Commits run both ways is copied, so that which of two faults a step reports does
// not depend on what has been inlined:
//
//   par (call r) (local f in call r)
//   par (call r) (local f in call tolerant_r)

#include <map>
#include <set>
#include <utility>

#include "lowering/analysis/calls.h"
#include "lowering/ir/variables.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

using Routines = std::set<RoutineId>;
using Copies = std::map<RoutineId, RoutineId>;

bool shelters_first_child(const Node& node) {
  return node.kind == Kind::Local || node.kind == Kind::Try || node.kind == Kind::Trial;
}

// Visits the nodes whose clash nothing within `node` can drop.
template <class Visit>
void walk_exposed(const Node& node, const Visit& visit) {
  visit(node);
  const auto exposed = llvm::ArrayRef(node.children).drop_front(shelters_first_child(node) ? 1 : 0);
  for (const Node& child : exposed) walk_exposed(child, visit);
}

template <class Visit>
void for_each_sheltered_rule(Program& program, const Visit& visit) {
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (shelters_first_child(node)) visit(node.children[0]);
    });
  }
}

void add_exposed(const Program& program, RoutineId id, Routines& exposed) {
  if (!exposed.insert(id).second) return;
  walk_exposed(program.routines[id].body, [&](const Node& node) {
    if (node.kind == Kind::Call) add_exposed(program, node.routine, exposed);
  });
}

Routines with_exposed_commits(const Program& program, const Routines& candidates) {
  Routines found;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const RoutineId id : candidates) {
      walk_exposed(program.routines[id].body, [&](const Node& node) {
        if (node.kind == Kind::Commit || found.contains(node.routine))
          grew |= found.insert(id).second;
      });
    }
  }
  return found;
}

void make_tolerant(Node& rule, const Copies& copies) {
  walk(rule, [&](Node& node) {
    if (node.kind == Kind::Commit) node.commit = CommitKind::Tolerant;
    if (const auto copy = copies.find(node.routine); copy != copies.end())
      node.routine = copy->second;
  });
}

}  // namespace

void mark_tolerant_commits(Program& program) {
  Routines exposed;
  for (const RoutineId root : program.roots()) add_exposed(program, root, exposed);
  Routines sheltered;
  for_each_sheltered_rule(program,
                          [&](const Node& rule) { add_callees(program, rule, sheltered); });

  Copies copies;
  for (const RoutineId id : with_exposed_commits(program, sheltered)) {
    if (exposed.contains(id)) copies[id] = duplicate_routine(id, program);
  }
  for_each_sheltered_rule(program, [&](Node& rule) { make_tolerant(rule, copies); });
  for (const auto& [original, copy] : copies) make_tolerant(program.routines[copy].body, copies);
  for (const RoutineId id : sheltered) {
    if (!exposed.contains(id)) make_tolerant(program.routines[id].body, copies);
  }
}

}  // namespace asmc::loops
