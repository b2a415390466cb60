#include "lowering/ir/program.h"

#include <algorithm>
#include <utility>

namespace asmc::loops {
namespace {

bool lies_in(const std::vector<Shape>& block, const Node& read) {
  return std::ranges::equal(read.children, block, is_within, &Node::shape);
}

bool lies_on(const Shape& argument, const Axis& axis) {
  const Shape first = Shape::of(axis.first);
  if (axis.extent == 0 || argument.kinds != first.kinds) return false;
  const auto length = static_cast<double>(axis.extent);
  return argument.bounds.within({first.bounds.low, first.bounds.low + length - 1}) &&
         argument.elements.within({first.elements.low, first.elements.low + axis.extent - 1});
}

}  // namespace

SiteId Sites::intern(const Site& site) {
  const auto [found, is_new] = numbers_.try_emplace(site);
  if (is_new) found->second = sites_.add(site);
  return found->second;
}

Shape Storage::unwritten() const {
  if (preset) return Shape::of(*preset);
  return filled.empty() ? Shape::of_kinds(is_lazy ? kinds::kUnset : kinds::kUndef) : Shape();
}

bool Storage::is_established(const Node& read) const {
  return read.follows_first_step &&
         std::ranges::any_of(established, [&](const auto& block) { return lies_in(block, read); });
}

bool Storage::may_miss_filled(const Node& read) const {
  return !filled.empty() && !lies_in(filled, read);
}

bool Storage::has_inside(llvm::ArrayRef<Node> arguments) const {
  return !axes.empty() && std::ranges::equal(arguments, axes, lies_on, &Node::shape);
}

std::int64_t Storage::fixed_size() const {
  std::int64_t size = axes.empty() ? 0 : 1;
  for (const Axis& axis : axes) size *= axis.extent;
  return size;
}

FunctionId Program::add_function(sema::Function function, bool is_lazy) {
  storage.add({.is_lazy = is_lazy, .keys = std::vector(function.parameters.size(), Shape::any())});
  return declarations.functions.add(std::move(function));
}

VariableId Program::add_variable(std::string name, Mutability mutability) {
  return variables.add({std::move(name), mutability});
}

std::vector<RoutineId> Program::roots() const {
  std::vector<RoutineId> roots{step};
  for (const Entry& entry : entries) {
    if (entry.routine.valid()) roots.push_back(entry.routine);
  }
  return roots;
}

bool Program::is_scheduling(FunctionId id) const {
  const auto& scheduling = declarations.scheduling;
  return scheduling &&
         (id == scheduling->agents || id == scheduling->program || id == scheduling->suspended);
}

bool Program::has_one_mover() const {
  if (!declarations.scheduling) return true;
  const Storage& programs = storage[declarations.scheduling->program];
  return !declarations.services && !programs.is_lazy && programs.keys[0].constant();
}

bool Program::always_fails(const Node& node) const {
  switch (node.kind) {
    case Kind::Call:
      return routines[node.routine].always_fails;
    case Kind::If:
      return always_fails(node.children[1]) && always_fails(node.children[2]);
    case Kind::Let:
    case Kind::Par:
      return !node.children.empty() && always_fails(node.children.back());
    default:
      return node.kind == Kind::Fail;
  }
}

std::set<ViewId> Program::used_views() const {
  std::set<ViewId> used;
  for (const Routine& routine : routines) {
    walk(routine.body, [&](const Node& node) {
      if (node.kind != Kind::Operate || !node.operation->is_about_view()) return;
      used.insert(view_of(node.children[0]));
    });
  }
  // A view comes after those that it needs.
  for (auto later = used.rbegin(); later != used.rend(); ++later) {
    for (const ViewNeed& need : views.all[*later].needs) used.insert(need.view);
  }
  return used;
}

bool Program::needs_regex() const {
  bool needed = false;
  for (const Routine& routine : routines) {
    walk(routine.body, [&](const Node& node) {
      needed = needed || (node.operation != nullptr && node.operation->has(sema::kMatchesRegex));
    });
  }
  return needed;
}

}  // namespace asmc::loops
