#include "lowering/views/terms.h"

#include <algorithm>
#include <map>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/graph.h"

namespace asmc::views {
namespace {

using Renaming = std::map<VariableId, VariableId>;

std::vector<bool> find_recursive(const Model& model) {
  loops::Graph callees(model.routines.size());
  for (const RoutineId id : model.routines.ids()) {
    for_each_node(model.routines[id].body, [&](const Node& node) {
      if (node.kind == NodeKind::Call) callees[id.index].push_back(node.get<RoutineId>().index);
    });
  }
  return loops::order_graph(callees).on_cycle;
}

/// The variable that a node reads, assigns or accumulates.
VariableId* variable_in(Node::Payload& payload) {
  auto* query = std::get_if<Query>(&payload);
  return query != nullptr ? &query->accumulator : std::get_if<VariableId>(&payload);
}

void rename(Node::Payload& payload, const Renaming& renaming) {
  VariableId* variable = variable_in(payload);
  if (variable == nullptr) return;
  if (const auto found = renaming.find(*variable); found != renaming.end()) {
    *variable = found->second;
  }
}

bool are_alike_under(const Node& left, const Node& right, Renaming& renaming) {
  if (left.kind != right.kind || left.variables.size() != right.variables.size()) return false;
  for (const auto [own, other] : llvm::zip(left.variables, right.variables)) renaming[own] = other;
  Node::Payload payload = left.payload;
  rename(payload, renaming);
  return payload == right.payload &&
         std::ranges::equal(left.children, right.children, [&](const Node& one, const Node& other) {
           return are_alike_under(one, other, renaming);
         });
}

bool fits_in(const Node& term, std::size_t& room) {
  return room-- != 0 && std::ranges::all_of(
                            term.children, [&](const Node& child) { return fits_in(child, room); });
}

}  // namespace

void Nature::include(const Nature& other) {
  reads_state |= other.reads_state;
  reads_inputs |= other.reads_inputs;
  reads_context |= other.reads_context;
  has_effects |= other.has_effects;
}

Terms::Terms(Model& its_model, const loops::Thresholds& its_thresholds)
    : model(its_model),
      thresholds(its_thresholds),
      calls(model),
      natures_(model.routines.size()),
      is_recursive_(find_recursive(model)),
      has_query_(model.routines.size()),
      updates_(model.functions.size(), Updates::None) {
  calls.propagate([&](RoutineId id) {
    const Nature found = nature_of(model.routines[id].body);
    return std::exchange(natures_[id], found) != found;
  });
  calls.propagate([&](RoutineId id) {
    if (has_query_[id.index] || depth_of_queries(model.routines[id].body) == 0) return false;
    has_query_[id.index] = true;
    return true;
  });
  std::vector<VariableId> selected;
  for (const Routine& routine : model.routines) note_updates(routine.body, selected);
}

void Terms::note_updates(const Node& node, std::vector<VariableId>& selected) {
  const bool passes_places = node.kind == NodeKind::Invoke ||
                             (node.kind == NodeKind::Call &&
                              model.routines[node.get<RoutineId>()].kind == RoutineKind::Rule);
  for (const Node& place :
       llvm::ArrayRef(node.children)
           .take_front(node.is_update() ? 1 : (passes_places ? node.children.size() : 0))) {
    if (core_of(place).kind != NodeKind::Read) continue;
    const bool is_bulk = node.is_update() && llvm::any_of(selected, [&](VariableId member) {
                           return mentions(place, member);
                         });
    Updates& known = updates_[core_of(place).get<FunctionId>()];
    known = std::max(known, is_bulk ? Updates::Bulk : Updates::Some);
  }
  const bool selects = node.is(QueryKind::Forall) && (!is_literal(node.guard(), true) ||
                                                      node.children[0].kind == NodeKind::Variable);
  if (selects) selected.push_back(node.variables[0]);
  for (const Node& child : node.children) note_updates(child, selected);
  if (selects) selected.pop_back();
}

Nature Terms::nature_of(const Node& term) const {
  Nature nature;
  switch (term.kind) {
    case NodeKind::Variable:
      nature.reads_context = model.variables[term.get<VariableId>()].binding == Binding::Dynamic;
      break;
    case NodeKind::Read: {
      const Role role = model.functions[term.get<FunctionId>()].role;
      (role == Role::Monitored || role == Role::Shared ? nature.reads_inputs : nature.reads_state) =
          true;
      break;
    }
    case NodeKind::Members:
    case NodeKind::Entries:
    case NodeKind::Apply:
      nature.reads_state = true;
      break;
    case NodeKind::Call:
      nature = natures_[term.get<RoutineId>()];
      break;
    case NodeKind::Operate:
      nature.has_effects = term.get<const Operation*>()->has(kImpure);
      break;
    case NodeKind::Let:
      nature.has_effects = model.variables[term.variables[0]].binding != Binding::Value;
      break;
    case NodeKind::Query:
      nature.has_effects = term.get<Query>().kind >= QueryKind::Forall;
      break;
    case NodeKind::If:
    case NodeKind::Fail:
    case NodeKind::Block:
    case NodeKind::Literal:
    case NodeKind::ShortCircuit:
    case NodeKind::Closure:
      break;
    default:
      nature.has_effects = !term.is_skip();
  }
  for (const Node& child : term.children) nature.include(nature_of(child));
  return nature;
}

bool Terms::is_closed(const Node& term, VariableId variable) const {
  Variables free;
  add_free_variables(term, free);
  free.erase(variable);
  return free.empty() && nature_of(term) == Nature{.reads_state = nature_of(term).reads_state};
}

bool Terms::is_total(const Node& term) const {
  if (term.kind == NodeKind::Variable) {
    return model.variables[term.get<VariableId>()].binding != Binding::Name;
  }
  if (term.kind == NodeKind::Read) {
    const auto& initial = model.functions[term.get<FunctionId>()].initial;
    if (nature_of(term).reads_inputs ||
        (initial && model.routines[*initial].body.kind != NodeKind::Literal)) {
      return false;
    }
  } else if (term.is(op::kNot)) {
    if (!term.children[0].is(op::kEqual)) return false;
  } else if (term.kind != NodeKind::Literal && !is_any_of(term, {&op::kEqual, &op::kIsTrue})) {
    return false;
  }
  return std::ranges::all_of(term.children, [&](const Node& child) { return is_total(child); });
}

bool Terms::is_small(const Node& term) const {
  std::size_t room = thresholds.largest_viewed_term;
  return fits_in(term, room);
}

int Terms::depth_of_queries(const Node& term) const {
  int depth = 0;
  for (const Node& child : term.children) depth = std::max(depth, depth_of_queries(child));
  const bool is_one = term.kind == NodeKind::Query ||
                      (term.kind == NodeKind::Call && has_query_[term.get<RoutineId>().index]);
  return depth + (is_one ? 1 : 0);
}

std::vector<Locations> Terms::reads_of_others(const Node& term, VariableId member) const {
  std::vector<Locations> reads = footprint_of(term, model, calls).reads;
  std::erase_if(reads, [&](const Locations& read) {
    return read.arguments.empty() || llvm::is_contained(read.arguments, Argument(member));
  });
  return reads;
}

std::optional<Node> Terms::unfolded(const Node& call) {
  const auto id = call.get<RoutineId>();
  if (is_recursive(id) || !is_small(model.routines[id].body)) return std::nullopt;
  return in_call(call, model.routines[id].body);
}

bool Terms::mentions_name(const Node& term) const {
  return llvm::any_of(free_variables(model, term), [&](VariableId variable) {
    return model.variables[variable].binding == Binding::Name;
  });
}

Node Terms::in_call(const Node& call, Node term) {
  const auto id = call.get<RoutineId>();
  Renaming renaming;
  Bindings parameters;
  for (const auto [parameter, argument] : llvm::zip(model.routines[id].parameters, call.children)) {
    parameters.emplace_back(renaming[parameter] = copy_of(parameter), argument);
  }
  rewrite_nodes(term, [&](Node& node) {
    for (VariableId& bound : node.variables) {
      if (model.variables[bound].binding != Binding::Value) continue;
      if (!renaming.contains(bound)) renaming[bound] = copy_of(bound);
      bound = renaming[bound];
    }
  });
  rewrite_nodes(term, [&](Node& node) { rename(node.payload, renaming); });
  return within(std::move(parameters), std::move(term));
}

Node Terms::after_evaluating(Node first, Node term) {
  const Build build{first.span};
  return build.let(model.add_variable("unused"), std::move(first), std::move(term));
}

VariableId Terms::copy_of(VariableId variable) {
  return model.add_variable(model.variables[variable].name);
}

std::size_t count_nodes(const Node& term) {
  std::size_t count = 0;
  for_each_node(term, [&](const Node&) { ++count; });
  return count;
}

bool are_alike(const Node& left, const Node& right) {
  Renaming renaming;
  return are_alike_under(left, right, renaming);
}

void add_once(std::vector<Node>& terms, Node term) {
  if (llvm::none_of(terms, [&](const Node& known) { return are_alike(known, term); })) {
    terms.push_back(std::move(term));
  }
}

Node substituted(Node term, VariableId variable, const Node& value) {
  substitute(term, variable, value, value);
  return term;
}

bool is_variable(const Node& term, VariableId variable) {
  return term.kind == NodeKind::Variable && term.get<VariableId>() == variable;
}

bool is_literal(const Node& term, const Constant& constant) {
  return term.kind == NodeKind::Literal && term.get<Constant>() == constant;
}

bool is_any_of(const Node& term, std::initializer_list<const Operation*> operations) {
  return (term.kind == NodeKind::Operate || term.kind == NodeKind::ShortCircuit) &&
         llvm::is_contained(operations, term.get<const Operation*>());
}

Node within(Bindings bindings, Node body) {
  for (auto& [variable, value] : llvm::reverse(bindings)) {
    const Build build{value.span};
    body = build.let(variable, std::move(value), std::move(body));
  }
  return body;
}

}  // namespace asmc::views
