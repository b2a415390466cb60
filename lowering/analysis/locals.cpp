#include "lowering/analysis/locals.h"

#include <algorithm>
#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/calls.h"
#include "lowering/analysis/distinct_locations.h"
#include "lowering/analysis/effects.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

/// The runtime's tables take no more.
constexpr std::size_t kMostArguments = 2;

void add_all(Cells& cells, const Cells& more) { cells.insert(more.begin(), more.end()); }

Cells common(Cells cells, const Cells& others) {
  std::erase_if(cells, [&](Cell cell) { return !others.contains(cell); });
  return cells;
}

Cells without(Cells cells, const Cells& others) {
  std::erase_if(cells, [&](Cell cell) { return others.contains(cell); });
  return cells;
}

void add_possible(CellUse& use, const CellUse& more) {
  add_all(use.reads, more.reads);
  add_all(use.writes, more.writes);
  add_all(use.delegates, more.delegates);
  add_all(use.inherits, more.inherits);
}

void find_discerned(const Node& node, std::set<VariableId>& variables) {
  if (node.is(op::kEqual) && node.children[0].kind == Kind::Variable &&
      node.children[1].constant == Constant(std::int64_t{0})) {
    return;
  }
  if (node.kind == Kind::Variable) variables.insert(node.variable);
  for (const Node& child : node.children) find_discerned(child, variables);
}

// Whether only rules give it values, and only terms look at them.
bool is_private(const Program& program, FunctionId id) {
  const sema::Function& function = program.function(id);
  return (function.role == sema::Role::Controlled || function.role == sema::Role::Hidden) &&
         !function.opaque && !program.storage[id].is_lazy && !program.storage[id].preset &&
         !program.is_scheduling(id);
}

using Path = std::vector<const Node*>;

void find_updates(const Node& node, FunctionId function, Path& path, std::vector<Path>& found) {
  path.push_back(&node);
  if (node.kind == Kind::Update && node.function == function) found.push_back(path);
  for (const Node& child : node.children) find_updates(child, function, path, found);
  path.pop_back();
}

}  // namespace

LocalAnalysis::LocalAnalysis(const Program& program) : program_(program) {
  find_candidates();
  // A Local that stays changes what is known of the other cells within it.
  while (finds_any()) {
    summarize_all();
    check_roots();
    if (refused_.empty()) break;
    for (const FunctionId function : std::exchange(refused_, {})) functions_.erase(function);
  }
}

void LocalAnalysis::find_candidates() {
  const EffectAnalysis effects(program_);
  for (const Routine& routine : program_.routines) {
    walk(routine.body, [&](const Node& node) {
      if (node.kind == Kind::Local) functions_.insert(node.function);
      if (node.kind == Kind::Local && !node.arguments().empty()) temporaries_.insert(node.function);
      if (node.kind != Kind::Trial) return;
      for (const FunctionId function : effects.of(node.children[0]).writes.members())
        functions_.insert(function);
    });
  }
  std::erase_if(functions_, [&](FunctionId id) {
    return !is_private(program_, id) || program_.function(id).parameters.size() > kMostArguments;
  });
  for (const View& view : program_.views.all) {
    for (const ViewSource& source : view.sources) functions_.erase(source.function);
  }
  if (!finds_any()) return;
  for (const Routine& routine : program_.routines) find_discerned(routine.body, discerned_);
}

void LocalAnalysis::summarize_all() {
  const GraphOrder order = order_graph(call_graph(program_));
  routines_ = IdVector<RoutineId, CellUse>(program_.routines.size());
  for (bool changed = true; std::exchange(changed, false);) {
    nodes_.clear();
    for (const std::uint32_t index : order.callees_first)
      changed |= summarize(RoutineId{index}) && order.on_cycle[index];
  }
}

// Gives whether the summary has changed.
bool LocalAnalysis::summarize(RoutineId id) {
  const Routine& routine = program_.routines[id];
  CellUse use = visit(routine.body, Order::Parallel);
  add_all(use.reads, without(use.writes, use.surely_writes));
  add_possible(use, routines_[id]);
  // A routine has one result, and a table that is handed around would have to be copied.
  if (use.writes.size() > 1 || routine.gives_value) refuse_all(use.writes);
  for (const Cells* cells : {&use.reads, &use.writes}) {
    for (const Cell cell : *cells) {
      const VariableId argument = cells_[cell].second;
      if (is_table(cell) || (argument.valid() && !llvm::is_contained(routine.parameters, argument)))
        refuse(function_of(cell));
    }
  }
  return std::exchange(routines_[id], use) != use;
}

// What the runtime calls finds all cells undef, and can take no parameters for them.
void LocalAnalysis::check_roots() {
  std::set<std::uint32_t> called;
  for (const auto& callees : call_graph(program_)) called.insert(callees.begin(), callees.end());
  for (const RoutineId root : program_.roots()) {
    refuse_all(routines_[root].writes);
    if (called.contains(root.index)) refuse_all(routines_[root].reads);
  }
}

CellUse LocalAnalysis::visit(const Node& node, Order order) {
  CellUse use = visit_by_kind(node, order);
  if (use != CellUse()) nodes_[&node] = use;
  return use;
}

CellUse LocalAnalysis::visit_by_kind(const Node& node, Order order) {
  switch (node.kind) {
    case Kind::Read:
    case Kind::Update:
      return visit_access(node);
    case Kind::If:
      return visit_branches(node, order);
    case Kind::ForEach:
    case Kind::Count:
    case Kind::Repeat:
      return visit_loop(node, order);
    case Kind::Call:
      return visit_call(node);
    case Kind::Local:
      return visit_local(node);
    case Kind::Commit:
      return visit_commit(node);
    case Kind::Seq:
      return visit_children(node, Order::Sequential);
    case Kind::Trial: {
      CellUse use = visit_children(node, Order::Sequential);
      for (const Cell cell : Cells(use.writes)) bind(use, cell);
      return use;
    }
    default:
      break;
  }
  if (node.function.valid() && functions_.contains(node.function)) refuse(node.function);
  CellUse use = visit_children(node, order);
  if (node.kind == Kind::Try) refuse_all(use.writes);
  if (node.kind == Kind::Escape) use.surely_writes.clear();
  return use;
}

CellUse LocalAnalysis::visit_children(const Node& node, Order order) {
  CellUse use;
  for (const Node& child : node.children) append(use, visit(child, order), order);
  return use;
}

void LocalAnalysis::append(CellUse& first, const CellUse& second, Order order) {
  if (order == Order::Sequential) {
    refuse_all(common(second.inherits, first.writes));
    CellUse later = second;
    later.reads = without(second.reads, first.surely_writes);
    add_possible(first, later);
  } else {
    refuse_all(common(second.writes, first.writes));
    for (const Cell cell : common(second.reads, first.writes)) {
      if (is_table(cell)) refuse(function_of(cell));
    }
    add_possible(first, second);
  }
  add_all(first.surely_writes, second.surely_writes);
}

CellUse LocalAnalysis::visit_access(const Node& node) {
  CellUse use = visit_children(node, Order::Parallel);
  const Cell cell = intern(origin_of(node));
  if (!cell.valid()) return use;
  if (node.update != UpdateKind::Assign) refuse(node.function);
  (node.kind == Kind::Read ? use.reads : use.writes).insert(cell);
  if (node.kind == Kind::Update && !is_table(cell)) use.surely_writes.insert(cell);
  return use;
}

CellUse LocalAnalysis::visit_branches(const Node& node, Order order) {
  CellUse use = visit(node.children[0], order);
  const CellUse yes = visit(node.children[1], order);
  const CellUse no = visit(node.children[2], order);
  add_possible(use, yes);
  add_possible(use, no);
  use.surely_writes = common(yes.surely_writes, no.surely_writes);
  return use;
}

CellUse LocalAnalysis::visit_loop(const Node& node, Order order) {
  CellUse use = visit_children(node, order);
  use.surely_writes.clear();
  for (const Cell cell : use.writes) {
    const bool may_meet =
        order == Order::Sequential
            ? use.inherits.contains(cell)
            : !is_table(cell) || use.reads.contains(cell) || !is_updated_apart(node, cell);
    if (may_meet) refuse(function_of(cell));
  }
  return use;
}

// Whether each round makes one update of it at most, of a location of its own.
bool LocalAnalysis::is_updated_apart(const Node& loop, Cell table) const {
  Path path;
  std::vector<Path> updates;
  find_updates(loop, function_of(table), path, updates);
  return updates.size() == 1 &&
         llvm::none_of(updates[0], [](const Node* node) { return node->kind == Kind::Commit; }) &&
         updates_distinct_locations(updates[0], program_);
}

CellUse LocalAnalysis::visit_call(const Node& node) {
  CellUse use = visit_children(node, Order::Parallel);
  const CellUse& callee = routines_[node.routine];
  Cells passed = callee.reads;
  add_all(passed, callee.writes);
  Cells seen;
  for (const Cell inner : passed) {
    const Cell cell = intern(origin_in_caller(node, inner));
    if (!cell.valid()) continue;
    if (!seen.insert(cell).second) refuse(function_of(cell));
    if (callee.reads.contains(inner)) use.reads.insert(cell);
    if (callee.writes.contains(inner)) use.writes.insert(cell);
    if (callee.surely_writes.contains(inner)) use.surely_writes.insert(cell);
  }
  use.delegates = use.writes;
  add_all(use.inherits, callee.inherits);
  return use;
}

CellUse LocalAnalysis::visit_local(const Node& node) {
  CellUse use = visit_children(node, Order::Parallel);
  if (const Cell cell = intern(origin_of(node)); cell.valid()) {
    bind(use, cell);
    if (is_temporary(cell)) use.reads.erase(cell);
  } else {
    // It may drop a clash that has ended a Seq early, before the updates that seemed sure.
    refuse_all(use.delegates);
    use.surely_writes.clear();
  }
  return use;
}

void LocalAnalysis::bind(CellUse& use, Cell cell) const {
  use.writes.erase(cell);
  use.surely_writes.erase(cell);
  use.delegates.erase(cell);
  if (!is_table(cell)) return;
  use.reads.erase(cell);
  use.inherits.insert(cell);
}

// A flag can tell that there was an update, but not from a callee, nor whether it was trivial.
CellUse LocalAnalysis::visit_commit(const Node& node) {
  CellUse use = visit_children(node, Order::Parallel);
  if (node.variable.valid()) {
    const bool is_discerned = discerned_.contains(node.variable) ||
                              program_.variables[node.variable].mutability == Mutability::Dynamic;
    refuse_all(is_discerned ? use.writes : use.delegates);
  }
  return use;
}

LocalAnalysis::Origin LocalAnalysis::origin_of(const Node& node) const {
  if (!temporaries_.contains(node.function)) return {node.function, {}};
  const Node& argument = node.arguments().front();
  return {node.function, argument.kind == Kind::Variable ? argument.variable : VariableId()};
}

LocalAnalysis::Origin LocalAnalysis::origin_in_caller(const Node& call, Cell cell) const {
  const auto [function, variable] = cells_[cell];
  for (const auto& [parameter, argument] :
       llvm::zip(program_.routines[call.routine].parameters, call.children)) {
    if (parameter == variable && argument.kind == Kind::Variable)
      return {function, argument.variable};
  }
  return {function, {}};
}

Cell LocalAnalysis::intern(const Origin& origin) {
  if (!functions_.contains(origin.first)) return {};
  if (temporaries_.contains(origin.first) && !origin.second.valid()) {
    refuse(origin.first);
    return {};
  }
  const auto [found, is_new] = numbers_.try_emplace(origin);
  if (is_new) found->second = cells_.add(origin);
  return found->second;
}

Cell LocalAnalysis::find(const Origin& origin) const {
  return functions_.contains(origin.first) ? numbers_.at(origin) : Cell();
}

void LocalAnalysis::refuse_all(const Cells& cells) {
  for (const Cell cell : cells) refuse(function_of(cell));
}

Cell LocalAnalysis::cell_of(const Node& node) const { return find(origin_of(node)); }

Cell LocalAnalysis::in_caller(const Node& call, Cell cell) const {
  return find(origin_in_caller(call, cell));
}

bool LocalAnalysis::is_table(Cell cell) const {
  return !is_temporary(cell) && !program_.function(function_of(cell)).parameters.empty();
}

const CellUse& LocalAnalysis::of(const Node& node) const {
  static const CellUse none;
  const auto found = nodes_.find(&node);
  return found == nodes_.end() ? none : found->second;
}

}  // namespace asmc::loops
