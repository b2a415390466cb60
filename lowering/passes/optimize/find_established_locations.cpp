// Finds what the first agent's first program is sure to write, and marks the reads that only other
// programs make. Those come after the first step, so they cannot find these locations undefined.
//
// It rewrites nothing. Inference uses what it finds, for the language whose models set up their
// state with an init rule.

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "lowering/analysis/calls.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

std::optional<Constant> first_program(const Program& program) {
  std::vector<const Node*> updates;
  bool calls = false;
  walk(program.routines[program.entries[program.start_entry].routine].body, [&](const Node& node) {
    calls = calls || (node.kind == Kind::Call && !program.routines[node.routine].gives_value);
    if (node.kind == Kind::Update && node.function == program.declarations.scheduling->program)
      updates.push_back(&node);
  });
  if (calls || updates.size() != 1 || !updates[0]->arguments()[0].shape.constant())
    return std::nullopt;
  return updates[0]->children[0].shape.constant();
}

// Splits the step, which tests the agent's program against one rule after another.
Node* find_branch(Node& step, VariableId program, const Constant& wanted,
                  std::vector<Node*>& others) {
  if (step.kind != Kind::If) return &step;
  const Node& guard = step.children[0];
  if (!guard.is(op::kEqual) || guard.children[0].kind != Kind::Variable ||
      guard.children[0].variable != program || guard.children[1].kind != Kind::Constant) {
    return &step;
  }
  const bool is_wanted = guard.children[1].constant == wanted;
  others.push_back(&step.children[is_wanted ? 2 : 1]);
  return is_wanted ? &step.children[1] : find_branch(step.children[2], program, wanted, others);
}

class WriteFinder {
 public:
  explicit WriteFinder(Program& program) : program_(program) {}

  void visit(const Node& rule) {
    switch (rule.kind) {
      case Kind::Update:
        return note(rule);
      case Kind::Count:
        if (!rule.children[0].shape.constant() || rule.children[0].shape.bounds.low < 1) return;
        loop_of_[rule.variable] = rule.variable;
        return visit(rule.children[1]);
      case Kind::Let:
        note_offset(rule);
        [[fallthrough]];
      case Kind::Par:
      case Kind::Seq:
      case Kind::Commit:
      case Kind::Profile:
        for (const Node& child : rule.children) visit(child);
        break;
      default:
        break;
    }
  }

 private:
  void note_offset(const Node& let) {
    const Node& value = let.children[0];
    if (value.is(op::kPlus) && value.children[0].kind == Kind::Variable &&
        loop_of_.contains(value.children[0].variable) && value.children[1].kind == Kind::Constant &&
        fits(value.shape, Form::Int)) {
      loop_of_[let.variable] = loop_of_[value.children[0].variable];
    }
  }

  // Each argument is one value, or takes every value of its shape in a loop of its own.
  void note(const Node& update) {
    Storage& storage = program_.storage[update.function];
    // The reads of a lazy function keep their fallback, so they must still seem to need it.
    if (update.update != UpdateKind::Assign || storage.is_lazy) return;
    std::vector<Shape> block;
    std::set<VariableId> loops;
    for (const Node& argument : update.arguments()) {
      const bool covers = argument.kind == Kind::Variable && loop_of_.contains(argument.variable) &&
                          loops.insert(loop_of_[argument.variable]).second;
      if (!covers && !argument.shape.constant()) return;
      block.push_back(argument.shape);
    }
    storage.established.push_back(std::move(block));
  }

  Program& program_;
  /// The variables that take every value of their shape, and the counter that each follows.
  std::map<VariableId, VariableId> loop_of_;
};

// Joins the blocks of a unary function that touch, such as those of a table written entry by entry.
void coalesce(std::vector<std::vector<Shape>>& blocks) {
  if (blocks.empty() || blocks[0].size() != 1) return;
  std::ranges::sort(blocks, {}, [](const auto& block) {
    return std::tuple(block[0].kinds, block[0].bounds.low, block[0].elements.low);
  });
  std::vector<std::vector<Shape>> joined;
  for (auto& block : blocks) {
    Shape* last = joined.empty() ? nullptr : joined.back().data();
    if (last != nullptr && last->kinds == block[0].kinds &&
        block[0].bounds.low <= last->bounds.high + 1 &&
        block[0].elements.low <= last->elements.high + 1) {
      *last = join(*last, block[0]);
    } else {
      joined.push_back(std::move(block));
    }
  }
  blocks = std::move(joined);
}

void mark_reads(Node& root) {
  walk(root, [](Node& node) { node.follows_first_step = node.kind == Kind::Read; });
}

}  // namespace

void find_established_locations(Program& program) {
  if (!program.declarations.scheduling || program.declarations.services) return;
  const auto first = first_program(program);
  if (!first) return;
  Routine& step = program.routines[program.step];
  std::vector<Node*> later;
  const Node& initial = *find_branch(step.body, step.parameters[1], *first, later);
  if (later.empty()) return;
  WriteFinder(program).visit(initial);
  for (Storage& storage : program.storage) coalesce(storage.established);

  const std::vector<RoutineId> roots = program.roots();
  std::set<RoutineId> early(roots.begin(), roots.end());
  add_callees(program, initial, early);
  for (const RoutineId root : roots) {
    if (root != program.step) add_callees(program, program.routines[root].body, early);
  }
  for (Node* branch : later) mark_reads(*branch);
  for (const RoutineId id : program.routines.ids()) {
    if (!early.contains(id)) mark_reads(program.routines[id].body);
  }
}

}  // namespace asmc::loops
