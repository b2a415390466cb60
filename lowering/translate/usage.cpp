#include "lowering/translate/usage.h"

#include <algorithm>

#include "lowering/analysis/graph.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

using sema::NodeKind;

void collect_calls(const sema::Node& node, std::vector<std::uint32_t>& callees) {
  if (node.kind == NodeKind::Call) callees.push_back(node.get<sema::RoutineId>().index);
  for (const sema::Node& child : node.children) collect_calls(child, callees);
}

void include(Usage::Traits& traits, const Usage::Traits& more) {
  traits.reads.insert_all(more.reads);
  traits.writes.insert_all(more.writes);
  traits.changes_state |= more.changes_state;
  traits.is_impure |= more.is_impure;
  traits.counts_steps |= more.counts_steps;
}

bool surely_evaluates(const sema::Node& node, sema::VariableId variable, const sema::Model& model) {
  const auto in = [&](const sema::Node& child) { return surely_evaluates(child, variable, model); };
  const auto& children = node.children;
  switch (node.kind) {
    case NodeKind::Variable:
      return node.get<sema::VariableId>() == variable;
    case NodeKind::If:
      return in(children[0]) || (in(children[1]) && in(children[2]));
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove:
      return in(children[1]) || (children[0].kind == NodeKind::Read && in(children[0]));
    case NodeKind::Call:
      return model.routines[node.get<sema::RoutineId>()].kind == sema::RoutineKind::Term &&
             std::ranges::any_of(children, in);
    case NodeKind::Let:
    case NodeKind::Operate:
    case NodeKind::Block:
    case NodeKind::Read:
    case NodeKind::Par:
    case NodeKind::Assign:
    case NodeKind::Local:
    case NodeKind::Temporary:
      return std::ranges::any_of(children, in);
    default:
      return !children.empty() && in(children[0]);
  }
}

}  // namespace

Usage::Usage(const sema::Model& model)
    : model_(model), parameters_(model.variables.size()), routines_(model.routines.size()) {
  Graph calls(model.routines.size());
  for (const sema::RoutineId id : model.routines.ids())
    collect_calls(model.routines[id].body, calls[id.index]);
  const GraphOrder order = order_graph(calls);
  on_cycle_ = order.on_cycle;
  do {
    changed_ = false;
    for (const std::uint32_t index : order.callees_first) {
      const sema::RoutineId id{index};
      note_uses(model.routines[id].body);
      const Traits found = traits(model.routines[id].body);
      changed_ |= std::exchange(routines_[id], found) != found;
    }
    const Traits before = code_traits_;
    for (const sema::Code& code : model.codes) {
      for (const sema::RoutineId routine : code.routines) include(code_traits_, routines_[routine]);
    }
    changed_ |= before != code_traits_;
  } while (changed_);
}

bool Usage::is_strict(sema::RoutineId routine, sema::VariableId parameter) const {
  return surely_evaluates(model_.routines[routine].body, parameter, model_);
}

Usage::Traits Usage::traits(const sema::Node& node) const {
  Traits found;
  accumulate(node, found);
  return found;
}

bool Usage::may_change(sema::RoutineId routine, const FunctionSet& functions) const {
  const Traits& found = routines_[routine];
  return found.changes_state &&
         (functions.intersects(found.writes) || functions.intersects(passed_as_places_));
}

FunctionSet Usage::places_of(const sema::Node& term) const {
  if (term.kind != NodeKind::Read) return traits(term).reads;
  FunctionSet function;
  function.insert(term.get<FunctionId>());
  return function;
}

void Usage::accumulate(const sema::Node& node, Traits& found) const {
  // The query beside a lookup does all that counts.
  if (node.is(op::kConsult)) return;
  switch (node.kind) {
    case NodeKind::Read:
    case NodeKind::Members:
    case NodeKind::Entries:
      found.reads.insert(node.get<FunctionId>());
      break;
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove:
      found.writes.insert_all(places_of(node.children[0]));
      break;
    case NodeKind::Seq:
    case NodeKind::While:
    case NodeKind::Return:
      found.changes_state = true;
      break;
    case NodeKind::Query:
      found.changes_state |= node.is(sema::QueryKind::Foreach);
      found.is_impure |= node.is(sema::QueryKind::Choose);
      break;
    case NodeKind::Fresh:
    case NodeKind::Assign:
      found.is_impure = true;
      break;
    case NodeKind::Variable: {
      const sema::Binding binding = model_.variables[node.get<sema::VariableId>()].binding;
      found.is_impure |= binding == sema::Binding::Mutable || binding == sema::Binding::Dynamic;
      break;
    }
    case NodeKind::Operate:
      found.is_impure |= node.get<const sema::Operation*>()->has(sema::kImpure);
      found.counts_steps |= node.get<const sema::Operation*>() == &sema::op::kStepCount;
      break;
    case NodeKind::Call:
      include(found, routines_[node.get<sema::RoutineId>()]);
      break;
    case NodeKind::Apply:
    case NodeKind::Invoke:
      include(found, code_traits_);
      break;
    default:
      break;
  }
  for (const sema::Node& child : node.children) accumulate(child, found);
}

void Usage::note(sema::VariableId variable, ParameterUse use) {
  ParameterUse& known = parameters_[variable];
  const ParameterUse both{known.is_place || use.is_place, known.is_callee || use.is_callee};
  changed_ |= std::exchange(known, both) != both;
}

void Usage::note_place(const sema::Node& place) {
  if (place.kind == NodeKind::Variable) note(place.get<sema::VariableId>(), {.is_place = true});
  if (place.kind == NodeKind::Let || place.kind == NodeKind::If) {
    for (const sema::Node& branch : llvm::ArrayRef(place.children).drop_front()) note_place(branch);
  }
}

void Usage::note_argument(const sema::Node& argument, sema::VariableId parameter) {
  const ParameterUse use = parameters_[parameter];
  if (use.is_place) {
    note_place(argument);
    passed_as_places_.insert_all(places_of(argument));
  }
  if (use.is_callee && argument.kind == NodeKind::Variable) {
    note(argument.get<sema::VariableId>(), {.is_callee = true});
  }
}

void Usage::note_uses(const sema::Node& node) {
  // The arguments go to the last parameters: any before them are captured values.
  const auto pass = [&](llvm::ArrayRef<sema::Node> arguments, sema::RoutineId callee) {
    const llvm::ArrayRef parameters = model_.routines[callee].parameters;
    if (parameters.size() < arguments.size()) return;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      note_argument(arguments[index], parameters.take_back(arguments.size())[index]);
    }
  };
  switch (node.kind) {
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove:
      note_place(node.children[0]);
      break;
    case NodeKind::Try:
      for (const sema::Node& caught : llvm::ArrayRef(node.children).drop_front(2)) {
        note_place(caught);
      }
      break;
    case NodeKind::Callee:
      note(node.get<sema::VariableId>(), {.is_callee = true});
      break;
    case NodeKind::Call:
      pass(node.children, node.get<sema::RoutineId>());
      break;
    case NodeKind::Invoke:
      for (const sema::Code& code : model_.codes) {
        for (const sema::RoutineId routine : code.routines)
          pass(llvm::ArrayRef(node.children).drop_front(), routine);
      }
      break;
    default:
      break;
  }
  for (const sema::Node& child : node.children) note_uses(child);
}

}  // namespace asmc::loops
