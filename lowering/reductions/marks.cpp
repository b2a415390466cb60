#include "lowering/reductions/marks.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"
#include "sema/ir/build.h"

namespace asmc::reductions {
namespace {

namespace op = sema::op;
using sema::Node;
using sema::NodeKind;

constexpr std::size_t kMostInlinedCalls = 16;

/// Whether it evaluates all its parts, and reads nothing itself.
bool is_transparent(const Node& term) {
  return term.kind == NodeKind::Let || term.is(op::kNot) || term.is(op::kLiftedNot) ||
         term.is(op::kIsTrue);
}

/// Puts bodies for the calls that `mark_guard` comes to, up to so many.
void inline_calls(Node& term, const sema::Model& model, std::size_t& calls) {
  const auto is_by_value = [&](sema::VariableId parameter) {
    return model.variables[parameter].binding == sema::Binding::Value;
  };
  if (term.kind == NodeKind::Call && calls > 0) {
    const sema::Routine& callee = model.routines[term.get<sema::RoutineId>()];
    // In a recursion, one parameter's Let could hide what a later argument needs.
    const auto is_mentioned = [&](sema::VariableId parameter) {
      return sema::mentions(term, parameter);
    };
    if (!llvm::all_of(callee.parameters, is_by_value) ||
        llvm::any_of(callee.parameters, is_mentioned)) {
      return;
    }
    --calls;
    Node body = callee.body;
    for (auto [parameter, argument] : llvm::zip(callee.parameters, term.children)) {
      body = sema::Build{term.span}.let(parameter, std::move(argument), std::move(body));
    }
    term = std::move(body);
    return inline_calls(term, model, calls);
  }
  if (term.kind == NodeKind::ShortCircuit || term.kind == NodeKind::If || is_transparent(term)) {
    for (Node& part : term.children) inline_calls(part, model, calls);
  }
}

}  // namespace

Marker::Marker(sema::Model& model, AccessFinder& finder, std::set<Resource> written)
    : model_(model),
      finder_(finder),
      written_(std::move(written)),
      first_point_(model.coverage.size()),
      marks_{{finder.move()}} {}

void Marker::mark_rules() {
  for (sema::Routine& routine : model_.routines) {
    if (routine.kind == sema::RoutineKind::Rule) mark_rule(routine.body);
  }
  if (model_.services)
    sema::rewrite_all_nodes(model_, [&](Node& node) { mark_look_at_queue(node); });
}

void Marker::mark_move(Node& rule, Accesses accesses) {
  accesses.add({finder_.move()});
  precede(rule, NodeKind::Par, accesses);
}

void Marker::precede(Node& node, NodeKind kind, const Accesses& accesses) {
  const sema::Build build{node.span};
  std::vector<Node> parts;
  for (const auto& [access, owned] : accesses) {
    auto known = std::ranges::find(marks_, access);
    if (known == marks_.end()) {
      if (access.resource && !access.writes && !written_.contains(*access.resource)) continue;
      known = marks_.insert(known, access);
    }
    const std::size_t point = first_point_ + static_cast<std::size_t>(known - marks_.begin());
    parts.push_back(build.operate(op::kCover, nodes(build.number(point))));
  }
  if (parts.empty()) return;
  parts.push_back(std::move(node));
  node = build.node(kind, std::move(parts));
}

Accesses Marker::of_term(const Node& term) const {
  Accesses accesses = finder_.of(term);
  if (choice_of_mover_ != nullptr && finder_.may_choose(term)) accesses.add(kDependsOnAll);
  return accesses;
}

// What the callee does with an argument by name counts here.
Accesses Marker::of_arguments(const Node& call) {
  Accesses accesses;
  for (std::size_t index = 0; index < call.children.size(); ++index) {
    const Node& argument = call.children[index];
    bool is_updated = call.kind == NodeKind::Invoke && index != 0;
    if (call.kind == NodeKind::Call) {
      const auto callee = call.get<sema::RoutineId>();
      const sema::VariableId parameter = model_.routines[callee].parameters[index];
      is_updated = model_.variables[parameter].binding == sema::Binding::Name &&
                   finder_.updates(callee, parameter);
    }
    accesses.add(of_term(is_updated ? sema::Build{}.update(argument, argument) : argument));
  }
  return accesses;
}

Accesses Marker::mark_guard(Node& guard) {
  if (guard.kind == NodeKind::ShortCircuit || guard.kind == NodeKind::If) {
    for (Node& part : llvm::drop_begin(guard.children)) {
      precede(part, NodeKind::Block, mark_guard(part));
    }
    return mark_guard(guard.children[0]);
  }
  if (!is_transparent(guard)) return of_term(guard);
  Accesses accesses;
  for (Node& part : guard.children) accesses.add(mark_guard(part));
  return accesses;
}

Accesses Marker::mark_query(Node& query) {
  Accesses accesses;
  for (const Node& range : query.ranges()) accesses.add(of_term(range));
  Accesses of_guard = of_term(query.guard());
  for (Node& rule : llvm::drop_begin(query.children, query.variables.size() + 1)) mark_rule(rule);
  if (&query != choice_of_mover_) {
    if (choice_of_mover_ != nullptr && query.is(sema::QueryKind::Choose))
      accesses.add(kDependsOnAll);
  } else if (!of_guard.contains(kDependsOnAll)) {
    Node copy = query.guard();
    std::size_t calls = kMostInlinedCalls;
    inline_calls(copy, model_, calls);
    precede(copy, NodeKind::Block, mark_guard(copy));
    const sema::Build build{query.span};
    query.body() = build.branch(std::move(copy), std::move(query.body()), build.skip());
    of_guard = {};
  }
  accesses.add(of_guard);
  return accesses;
}

void Marker::mark_rule(Node& rule) {
  std::vector<Node>& parts = rule.children;
  Accesses accesses;
  // The parts from `first` up to `end` are rules.
  std::size_t first = 0;
  std::size_t end = parts.size();
  switch (rule.kind) {
    case NodeKind::Par:
    case NodeKind::Seq:
    case NodeKind::Observe:
    case NodeKind::Local:
    case NodeKind::Temporary:
      break;
    case NodeKind::If:
    case NodeKind::While:
      accesses = mark_guard(parts[first++]);
      break;
    case NodeKind::Let:
      accesses = of_term(parts[first++]);
      break;
    case NodeKind::Query:
      accesses = mark_query(rule);
      end = 0;
      break;
    case NodeKind::Try:
      while (end > 2) accesses.add(of_term(parts[--end]));
      break;
    case NodeKind::Call:
    case NodeKind::Invoke:
      accesses = of_arguments(rule);
      end = 0;
      break;
    default:
      accesses = of_term(rule);
      end = 0;
  }
  for (std::size_t index = first; index < end; ++index) mark_rule(parts[index]);
  precede(rule, NodeKind::Par, accesses);
}

void Marker::mark_look_at_queue(Node& node) {
  if (!node.is(loops::op::kOldest) && !node.is(loops::op::kNextOldest)) return;
  const sema::Build build{node.span};
  Accesses accesses;
  accesses.add({node.is(loops::op::kOldest) ? finder_.queue(node.children[0]) : std::nullopt});
  const sema::VariableId found = model_.add_variable("found");
  Node none = build.variable(found);
  precede(none, NodeKind::Block, accesses);
  node = build.let(found, std::move(node),
                   build.branch(build.equal(build.variable(found), build.integer(0)),
                                std::move(none), build.variable(found)));
}

}  // namespace asmc::reductions
