#include "lowering/reductions/element_flow.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/reductions/operation_contents.h"
#include "sema/ir/operations.h"
#include "sema/ir/walk.h"

namespace asmc::reductions {
namespace {

namespace op = sema::op;
using sema::FunctionId;
using sema::NodeKind;
using sema::RoutineId;
using sema::ValueKind;
using sema::VariableId;

constexpr std::uint32_t kSortedKinds =
    sema::kind_mask(ValueKind::Set, ValueKind::Universe, ValueKind::Bag, ValueKind::Map);

/// The variable of a guard that is false for sets, bags and maps.
std::optional<VariableId> shown_unsorted_by(const sema::Node& guard) {
  if (!guard.is(op::kHasKind) || guard.children[0].kind != NodeKind::Variable) return std::nullopt;
  const auto mask = std::get<std::int64_t>(guard.children[1].get<sema::Constant>());
  if ((mask & kSortedKinds) != 0) return std::nullopt;
  return guard.children[0].get<VariableId>();
}

bool is_undef_literal(const sema::Node& term) {
  return term.kind == NodeKind::Literal && term.get<sema::Constant>() == sema::Constant();
}

}  // namespace

bool ElementFlow::Deeds::include(const Deeds& more) {
  const bool is_more = (more.has_mail && !has_mail) || (more.fetches && !fetches);
  has_mail |= more.has_mail;
  fetches |= more.fetches;
  return reductions::include(made, more.made) || is_more;
}

ElementFlow::ElementFlow(const sema::Model& model, const Routines& routines)
    : model_(model),
      variables_(model.variables.size()),
      routines_(model.routines.size()),
      functions_(model.functions.size()),
      asymmetries_(model.routines.size()) {
  // Callees tend to stand on one side of their callers, so rounds go both ways.
  std::vector<RoutineId> order(routines.begin(), routines.end());
  do {
    has_grown_ = false;
    visit_roots();
    for (const RoutineId routine : order) visit_routine(routine);
    std::ranges::reverse(order);
  } while (has_grown_);
}

// What the runtime hands to the model.
void ElementFlow::visit_roots() {
  for (const FunctionId id : model_.functions.ids()) {
    const sema::Function& function = model_.functions[id];
    Cell& cell = functions_[id];
    if (is_input(function)) grow(cell.result, input_of_type(function.result));
    if (function.initial) {
      Contents first = result_of(*function.initial);
      first.bias = {};
      const bool is_universe = function.role == sema::Role::Universe;
      grow(is_universe ? cell.arguments : cell.result, is_universe ? first.item() : first);
    }
    if (!function.check) continue;
    for (const VariableId parameter : model_.routines[*function.check].parameters) {
      grow(variables_[parameter].result, cell.arguments);
      grow(variables_[parameter].result, cell.result);
    }
  }
  for (const sema::Property& property : model_.properties) {
    Contents members;
    for (const sema::Subformula& part : property.formula) {
      if (part.routine && part.kind != sema::FormulaKind::Atom) {
        members.include(result_of(*part.routine).item());
      }
    }
    for (const RoutineId routine : routines_of(property.formula)) {
      for (const VariableId parameter : model_.routines[routine].parameters) {
        grow(variables_[parameter].result, members);
      }
    }
  }
  if (!model_.scheduling) return;
  grow(agents_, functions_[model_.scheduling->agents].arguments);
  grow(variables_[model_.routines[*model_.step].parameters[0]].result, agents_);
  if (const auto initial = model_.functions[model_.scheduling->program].initial) {
    grow(variables_[model_.routines[*initial].parameters[0]].result, agents_);
  }
}

Contents ElementFlow::input_of_type(sema::TypeId type) const {
  Contents parts;
  bool may_be_sorted = false;
  std::set<sema::TypeId> seen;
  for (std::vector open{type}; !open.empty();) {
    const sema::TypeId id = open.back();
    open.pop_back();
    if (!seen.insert(id).second) continue;
    const sema::Type& part = model_.types[id];
    llvm::append_range(open, part.components);
    parts.elements.insert(part.families.begin(), part.families.end());
    if (part.members) parts.include(result_of(*part.members).item());
    using enum sema::TypeKind;
    if (part.kind == Any || part.kind == String) parts.include(any_string());
    parts.has_set |= part.kind == Any;
    parts.has_map |= part.kind == Any || part.kind == Map;
    may_be_sorted |= part.kind == Set || part.kind == Bag || part.kind == Map;
    if (part.kind != Data) continue;
    for (const auto& variant : model_.data_types[part.data].variants) {
      for (const sema::DataField& field : variant) open.push_back(field.sort);
    }
  }
  parts.bias = {};
  const bool is_flat = parts.sorted_by == Contents().sorted_by;
  return may_be_sorted || !is_flat ? parts.blurred() : parts;
}

void ElementFlow::visit_routine(RoutineId id) {
  routine_ = id;
  asymmetries_[id].clear();
  deeds_ = {};
  const Node& body = model_.routines[id].body;
  grow(routines_[id].result, visit(body));
  if (model_.routines[id].kind == sema::RoutineKind::Term) assign(body, routines_[id].assigned);
  has_grown_ |= routines_[id].deeds.include(deeds_);
}

void ElementFlow::object(const Families& families, Asymmetry asymmetry) {
  if (!asymmetry.span.valid()) asymmetry.span = model_.routines[routine_].span;
  for (const sema::FamilyId family : families) {
    asymmetry.family = family;
    asymmetries_[routine_].push_back(asymmetry);
  }
}

void ElementFlow::settle(const Bias& bias) {
  object(bias.order, {.span = bias.origin, .reason = bias.reason});
  object(bias.value, {.span = bias.origin, .reason = bias.reason});
}

Contents ElementFlow::value_of(const Node& term) {
  Contents contents = visit(term);
  settle(std::exchange(contents.bias, {}));
  return contents;
}

Contents ElementFlow::values_of(llvm::ArrayRef<Node> terms) {
  Contents all;
  for (const Node& term : terms) all.include(value_of(term));
  return all;
}

Contents ElementFlow::visit(const Node& node) {
  const llvm::ArrayRef<Node> parts = node.children;
  if (node.kind == NodeKind::Literal || element_named_by(node, model_)) return visit_literal(node);
  switch (node.kind) {
    case NodeKind::Fail:  // The step fails, whatever its message says.
      return {};
    case NodeKind::If:
    case NodeKind::Switch:
      return visit_branches(node);
    case NodeKind::Let:
      grow(variables_[node.variables[0]].result, visit(parts[0]));
      return visit(parts[1]);
    case NodeKind::Variable:
    case NodeKind::Callee: {
      Contents contents = variables_[node.get<VariableId>()].result;
      deeds_.include(variables_[node.get<VariableId>()].deeds);
      if (unsorted_.contains(node.get<VariableId>())) contents.sorted_by.front().clear();
      return contents;
    }
    case NodeKind::Assign:
      grow(variables_[node.get<VariableId>()].result, visit(parts[0]));
      return {};
    case NodeKind::Operate:
      return visit_operation(node);
    case NodeKind::Query:
      return visit_query(node);
    case NodeKind::Read:
    case NodeKind::Members:
    case NodeKind::Entries:
      return visit_use_of_function(node);
    case NodeKind::Call:
    case NodeKind::Apply:
    case NodeKind::Invoke:
      return visit_call(node);
    case NodeKind::Fresh:
      return make(node.get<sema::FamilyId>(), node.span);
    case NodeKind::Closure: {
      const Contents captured = values_of(parts);
      for (const RoutineId routine : model_.codes[node.get<sema::CodeId>()].routines) {
        const llvm::ArrayRef<VariableId> parameters = model_.routines[routine].parameters;
        for (const auto [parameter, part] : llvm::zip(parameters, parts)) {
          grow(variables_[parameter].result, value_of(part));
        }
      }
      return captured.in_list();
    }
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove: {
      const bool may_add = value_of(parts[0]).has_set && node.kind == NodeKind::Add;
      const Contents value = value_of(parts[1]);
      assign(parts[0], node.kind == NodeKind::Update ? value
                       : may_add                     ? value.in_set()
                                                     : Contents());
      return {};
    }
    case NodeKind::Construct:
      return values_of(parts).in_list();
    case NodeKind::Project:
      return value_of(parts[0]).item();
    case NodeKind::NameArgument:
      return visit(parts[0]);
    case NodeKind::Block:
    case NodeKind::Return:
    case NodeKind::WithArguments:
      values_of(parts.drop_back());
      return visit(parts.back());
    case NodeKind::ShortCircuit:
      values_of(parts);
      return {};
    default:
      return node.kind >= NodeKind::Create ? visit_service(node) : values_of(parts);
  }
}

Contents ElementFlow::visit_branches(const Node& node) {
  const llvm::ArrayRef<Node> parts = node.children;
  value_of(parts[0]);
  Contents result = visit(parts.back());
  if (node.kind == NodeKind::Switch) {
    for (std::size_t guard = 1; guard + 1 < parts.size(); guard += 2) {
      value_of(parts[guard]);
      result.include(visit(parts[guard + 1]));
    }
    return result;
  }
  std::optional<VariableId> variable = shown_unsorted_by(parts[0]);
  if (variable && model_.variables[*variable].binding != sema::Binding::Value) variable.reset();
  if (variable) unsorted_.insert(*variable);
  result.include(visit(parts[1]));
  if (variable) unsorted_.erase(unsorted_.find(*variable));
  return result;
}

Contents ElementFlow::visit_literal(const Node& node) {
  if (const std::optional<sema::Element> element = element_named_by(node, model_)) {
    object({element->family},
           {.singled_out = {element->index}, .span = node.span, .reason = "it is named here"});
    return element_of(element->family);
  }
  return std::holds_alternative<std::string>(node.get<sema::Constant>()) ? any_string()
                                                                         : Contents();
}

Contents ElementFlow::visit_operation(const Node& node) {
  if (node.is(op::kAnswerOf)) {
    values_of(node.children);
    return outputs_.in_list();
  }
  // A set that is written out treats the elements in it alike.
  std::map<sema::FamilyId, std::vector<std::uint32_t>> written_out;
  std::vector<Contents> operands;
  for (const Node& operand : node.children) {
    const auto element = node.is(op::kMakeSet) ? element_named_by(operand, model_) : std::nullopt;
    if (element) written_out[element->family].push_back(element->index);
    operands.push_back(element ? element_of(element->family) : visit(operand));
  }
  for (auto& [family, indexes] : written_out) {
    object({family},
           {.singled_out = std::move(indexes), .span = node.span, .reason = "it is listed here"});
  }
  if (node.is(op::kEqual) && llvm::any_of(node.children, is_undef_literal)) return {};
  Outcome outcome = outcome_of(*node.get<const sema::Operation*>(), std::move(operands), node.span);
  for (const Bias& bias : outcome.biases) settle(bias);
  return std::move(outcome.result);
}

Contents ElementFlow::visit_use_of_function(const Node& node) {
  const auto id = node.get<FunctionId>();
  const sema::Function& function = model_.functions[id];
  const Cell& cell = functions_[id];
  deeds_.fetches |= function.role == sema::Role::Shared;
  if (function.initial) {
    settle(result_of(*function.initial).bias);
    deeds_.include(routines_[*function.initial].deeds);
  }
  if (node.kind == NodeKind::Members) return cell.arguments.in_set();
  if (node.kind == NodeKind::Entries) {
    Contents parts = cell.arguments;
    parts.include(cell.result);
    parts.include(ambients_);
    return (function.variadic ? parts.blurred() : parts).in_list().in_set();
  }
  for (std::size_t index = 0; index < node.children.size(); ++index) {
    const Contents argument = value_of(node.children[index]);
    if (!function.initial) continue;
    const std::vector<VariableId>& parameters = model_.routines[*function.initial].parameters;
    if (index < parameters.size()) grow(variables_[parameters[index]].result, argument);
  }
  return cell.result;
}

std::vector<RoutineId> ElementFlow::targets_of(const Node& call) const {
  if (call.kind == NodeKind::Call) return {call.get<RoutineId>()};
  std::vector<RoutineId> targets;
  for (const sema::Code& code : model_.codes) {
    if ((code.kind == sema::CodeKind::Rule) != (call.kind == NodeKind::Invoke)) continue;
    llvm::copy_if(code.routines, std::back_inserter(targets), [&](RoutineId routine) {
      return model_.routines[routine].parameters.size() == code.captures + call.children.size() - 1;
    });
  }
  return targets;
}

Contents ElementFlow::visit_call(const Node& node) {
  const llvm::ArrayRef<Node> arguments =
      llvm::ArrayRef<Node>(node.children).drop_front(node.kind == NodeKind::Call ? 0 : 1);
  const std::vector<RoutineId> targets = targets_of(node);
  Contents all;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Deeds outer = std::exchange(deeds_, {});
    const Contents argument = visit(arguments[index]);
    all.include(argument);
    for (const RoutineId target : targets) {
      const std::vector<VariableId>& parameters = model_.routines[target].parameters;
      const VariableId parameter = parameters[parameters.size() - arguments.size() + index];
      grow(variables_[parameter].result, argument);
      if (model_.variables[parameter].binding != sema::Binding::Name) continue;
      has_grown_ |= variables_[parameter].deeds.include(deeds_);
      assign(arguments[index], variables_[parameter].assigned);
    }
    deeds_.include(outer);
  }
  Contents result;
  for (const RoutineId target : targets) {
    result.include(result_of(target));
    deeds_.include(routines_[target].deeds);
  }
  if (node.kind == NodeKind::Call) return result;
  Contents callee = value_of(node.children[0]);
  const auto* fallback = std::get_if<const sema::Operation*>(&node.payload);
  if (fallback == nullptr || *fallback == nullptr) return result;
  settle(std::exchange(all.bias, {}));
  const Outcome outcome = outcome_of(**fallback, {std::move(callee), all.in_list()}, node.span);
  for (const Bias& bias : outcome.biases) settle(bias);
  result.include(outcome.result);
  return result;
}

void ElementFlow::assign(const Node& place, const Contents& value) {
  const Node& core = sema::core_of(place);
  if (core.kind == NodeKind::Read) {
    Cell& cell = functions_[core.get<FunctionId>()];
    grow(cell.result, value);
    grow(cell.arguments, values_of(core.children));
  } else if (core.kind == NodeKind::Variable) {
    grow(variables_[core.get<VariableId>()].assigned, value);
    grow(variables_[core.get<VariableId>()].result, value);
  } else if (core.kind == NodeKind::If) {
    for (const Node& branch : llvm::drop_begin(core.children)) assign(branch, value);
  } else if (core.kind == NodeKind::NameArgument) {
    assign(core.children[0], value);
  } else if (core.kind == NodeKind::Call || core.kind == NodeKind::Apply) {
    for (const RoutineId target : targets_of(core)) grow(routines_[target].assigned, value);
  }
}

Contents ElementFlow::make(sema::FamilyId family, Span span) {
  growing_.insert(family);
  deeds_.made.insert(family);
  object(agents(), {.span = span,
                    .reason = "agents that move together make these elements in their own order",
                    .occasion = Occasion::JointMoves,
                    .made = family});
  return element_of(family);
}

Contents ElementFlow::visit_service(const Node& node) {
  const llvm::ArrayRef<Node> parts = node.children;
  const sema::Modular& modular = *model_.modular;
  switch (node.kind) {
    case NodeKind::Create: {
      Contents instance = make(modular.agents, node.span);
      grow(variables_[node.variables[0]].result, instance);
      visit(parts[0]);
      return instance;
    }
    case NodeKind::Initialize:
      for (const sema::DividedName& name : modular.names) {
        if (name.initialize) deeds_.include(routines_[*name.initialize].deeds);
      }
      return {};
    case NodeKind::Shift: {
      const sema::ShiftKind kind = modular.shifts[node.get<sema::ShiftId>()].kind;
      const Contents operands = values_of(parts.drop_back());
      if (kind != sema::ShiftKind::Loop) grow(ambients_, operands);
      if (kind == sema::ShiftKind::Insert || kind == sema::ShiftKind::Canonical) {
        object(ambients_.elements, {.span = node.span, .reason = "this ambient sorts them"});
      }
      return visit(parts.back());
    }
    case NodeKind::Send: {
      const sema::Element entry = node.get<sema::Request>().entry;
      value_of(parts[0]);
      const Contents arguments = values_of(parts.drop_front());
      grow(requests_[model_.families[entry.family].named[entry.index]], arguments);
      deeds_.has_mail = true;
      object(agents(), {.span = node.span,
                        .reason = "the requests of agents that move together queue in their order",
                        .occasion = Occasion::JointMoves});
      return node.get<sema::Request>().gives_handle ? agents_.in_list() : Contents();
    }
    case NodeKind::Accept: {
      const sema::Accept& accept = modular.accepts[node.get<sema::AcceptId>()];
      for (const VariableId variable : node.variables) {
        if (llvm::is_contained(accept.parameters, variable)) {
          grow(variables_[variable].result, requests_[accept.entry]);
        } else {
          grow(outputs_, variables_[variable].assigned);
        }
      }
      break;
    }
    case NodeKind::Await:
      for (const VariableId output : node.variables) grow(variables_[output].result, outputs_);
      break;
    case NodeKind::Callback:
      grow(variables_[node.variables[0]].result, outputs_.in_list());
      break;
    case NodeKind::Wait:
      break;
    default:
      return values_of(parts);
  }
  deeds_.has_mail = true;
  values_of(parts);
  return {};
}

}  // namespace asmc::reductions
