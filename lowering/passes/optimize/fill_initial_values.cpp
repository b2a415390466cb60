// Computes all the initial values of a function at the start, so that no read tests for a lazy one:
//
//   or_else (read f(x), call initial_f(x))
//   read f(x)                                start: for each x, remember f(x) = initial_f(x)
//
// Its declared domain must be a block of integers, enum constants or Booleans, that holds every
// location which the program reads or writes. Its initial values must be free of effects and
// failures.

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "lowering/analysis/operation_shapes.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

/// One argument's declared domain: the members, and a shape that has just those.
struct Block {
  Node members;
  Shape shape;
  double size;
};

std::optional<Block> block_of(const Program& program, sema::TypeId id) {
  const Build build;
  const sema::Type& type = program.declarations.types[id];
  if (type.kind == sema::TypeKind::Boolean && !type.members) {
    return Block{build.apply(op::kMakeSet, build.constant(false), build.constant(true)),
                 Shape::truth(true, true), 2};
  }
  if (!type.members) return std::nullopt;
  const Node* members =
      &program.routines[program.entries[program.entry_of.at(*type.members)].routine].body;
  if (members->kind == Kind::OrElse && members->children[1].kind == Kind::Remember)
    members = members->children[1].children.data();
  if (!std::ranges::all_of(members->children,
                           [](const Node& part) { return part.kind == Kind::Constant; }))
    return std::nullopt;
  if (members->is(op::kIntRange) && members->children[2].constant == Constant(std::int64_t{1})) {
    const Bounds bounds{members->children[0].shape.bounds.low,
                        members->children[1].shape.bounds.high};
    return Block{*members, Shape::integers(bounds), bounds.high - bounds.low + 1};
  }
  if (!members->is(op::kMakeSet) || members->children.empty()) return std::nullopt;
  Shape shape;
  std::set<double> distinct;
  for (const Node& member : members->children) {
    shape = join(shape, member.shape);
    distinct.insert(member.shape.bounds.low + static_cast<double>(member.shape.elements.low));
  }
  const double span = shape.bounds.high - shape.bounds.low +
                      static_cast<double>(shape.elements.high - shape.elements.low) + 1;
  const bool is_block = (shape.kinds == kinds::kInteger || shape.kinds == kinds::kElement) &&
                        span == static_cast<double>(distinct.size());
  return is_block ? std::optional(Block{*members, shape, span}) : std::nullopt;
}

std::vector<Block> domain_of(const Program& program, FunctionId id) {
  std::vector<Block> blocks;
  double size = 1;
  for (const sema::TypeId type : program.function(id).parameters) {
    auto block = block_of(program, type);
    if (!block || block->shape.large || block->size < 1) return {};
    size *= block->size;
    blocks.push_back(std::move(*block));
  }
  return size <= static_cast<double>(program.thresholds.most_filled_locations)
             ? blocks
             : std::vector<Block>();
}

// The entry's body for arguments that need no check, so that its shapes follow from theirs alone.
Node initial_value(Program& program, RoutineId entry, std::vector<Node> arguments) {
  Node value = expand_call(program, Build{}.call(entry, std::move(arguments)));
  rewrite(value, [&](Node& node) {
    if (node.kind == Kind::Admit) replace(node, std::move(node.children[0]));
    if (node.kind == Kind::Call && program.routines[node.routine].is_initial_value)
      replace(node, expand_call(program, std::move(node)));
  });
  return value;
}

Node fill_loops(Program& program, FunctionId id, const std::vector<Block>& blocks) {
  const Build build;
  std::vector<VariableId> arguments;
  const RoutineId initial = initial_routine(program, id);
  for (const VariableId parameter : program.routines[initial].parameters)
    arguments.push_back(program.add_variable(program.variables[parameter].name));
  Node value = initial_value(program, initial, build.variables(arguments));
  Node loops =
      build.about(Kind::Remember, id, prepended(std::move(value), build.variables(arguments)));
  for (std::size_t index = blocks.size(); index-- != 0;) {
    loops =
        build.with(Kind::ForEach, arguments[index], nodes(blocks[index].members, std::move(loops)));
  }
  return loops;
}

const Node& innermost(const Node& loops) {
  return loops.kind == Kind::ForEach ? innermost(loops.children[1]) : loops;
}

void drop_those_used_outside(const Program& program,
                             std::map<FunctionId, std::vector<Block>>& domains) {
  for (const Routine& routine : program.routines) {
    walk(routine.body, [&](const Node& node) {
      const auto found = domains.find(node.function);
      if (found == domains.end()) return;
      bool is_inside =
          node.kind == Kind::Read || node.kind == Kind::Update || node.kind == Kind::Remember;
      for (std::size_t index = 0; is_inside && index < node.arguments().size(); ++index) {
        is_inside = is_within(node.arguments()[index].shape, found->second[index].shape);
      }
      if (!is_inside) domains.erase(found);
    });
  }
}

}  // namespace

void fill_initial_values(Program& program) {
  std::map<FunctionId, std::vector<Block>> domains;
  for (const FunctionId id : program.storage.ids()) {
    if (!initial_routine(program, id).valid()) continue;
    if (auto blocks = domain_of(program, id); !blocks.empty()) domains[id] = std::move(blocks);
  }
  drop_those_used_outside(program, domains);
  if (domains.empty()) return;

  // Each loop is tried in an entry of its own, to learn whether it is safe on its domain.
  const std::size_t entry_count = program.entries.size();
  std::map<FunctionId, RoutineId> trials;
  for (const auto& [id, blocks] : domains) {
    Node loops = fill_loops(program, id, blocks);
    trials[id] = program.routines.add(
        {.name = "fill " + program.function(id).name, .body = std::move(loops)});
    program.entries.push_back({trials[id]});
  }
  infer_shapes(program);
  program.entries.resize(entry_count);

  const EffectAnalysis analysis(program);
  FunctionSet filled;
  Node start = Build{}.skip();
  for (const auto& [id, trial] : trials) {
    const Node& value = innermost(program.routines[trial].body).children[0];
    const Effects effects = analysis.of(value);
    if (value.shape.is_empty() || !effects.is_timeless() || effects.may_fail) continue;
    filled.insert(id);
    for (const Block& block : domains[id]) program.storage[id].filled.push_back(block.shape);
    start.children.push_back(Build{}.call(trial));
  }
  Node& body = program.routines[program.entries[program.start_entry].routine].body;
  start.children.push_back(std::move(body));
  body = std::move(start);
  make_eager(program, filled);
}

}  // namespace asmc::loops
