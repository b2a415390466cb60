#include "lowering/services/flow.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::services {
namespace {

/// Whether `into` has grown.
bool join(Situation& into, const Situation& other) {
  const Situation before = into;
  into.resize(other.size());
  for (Channel channel = 0; channel < other.size(); ++channel) into[channel] |= other[channel];
  return into != before;
}

/// The routines that are run from outside the model.
std::vector<RoutineId> roots_of(const Model& model) {
  std::vector<RoutineId> roots;
  const auto add = [&](const std::optional<RoutineId>& routine) {
    if (routine) roots.push_back(*routine);
  };
  add(model.start);
  add(model.step);
  for (const Type& type : model.types) add(type.members);
  for (const Function& function : model.functions) {
    add(function.initial);
    add(function.check);
  }
  const auto add_condition = [&](const Condition& condition) {
    add(condition.holds);
    for (const Witness& witness : condition.witnesses) add(witness.value);
  };
  llvm::for_each(model.invariants, add_condition);
  for (const Scenario& scenario : model.scenarios) {
    llvm::for_each(scenario.invariants, add_condition);
    for (const Command& command : scenario.commands) add_condition(command.condition);
  }
  for (const Property& property : model.properties) {
    llvm::append_range(roots, routines_of(property.formula));
  }
  for (const RoutineId routine : model.routines.ids()) {
    if (model.routines[routine].result_type) add(routine);
  }
  return roots;
}

}  // namespace

Flow::Flow(const Model& model)
    : model_(model),
      modular_(*model.modular),
      channels_(model),
      calls_(model),
      needs_(model_.routines.size()),
      entries_(model_.routines.size()) {
  find_needs();
  for (const RoutineId root : roots_of(model_)) reach(root, channels_.plain());
  start_programs();
  while (!unvisited_.empty()) {
    const RoutineId routine = unvisited_.extract(unvisited_.begin()).value();
    visit(model_.routines[routine].body, Situation(entries_[routine]));
  }
}

Situation Flow::on_entry(RoutineId routine) const {
  return entries_[routine].empty() ? channels_.plain() : entries_[routine];
}

bool Flow::hands_down(const Node& call, Channel channel) const {
  return llvm::any_of(calls_.targets(call), [&](RoutineId target) {
    return needs_[target].contains(channel) && !entries_[target].empty() &&
           !known_value(channel, entries_[target][channel]);
  });
}

bool Flow::extends_path(const Node& call) const {
  return call.kind != NodeKind::Call || calls_.is_shared(call.get<RoutineId>());
}

Possibilities Flow::owners_of(NameId name) const {
  const auto found = owners_.find(name);
  return found != owners_.end() ? found->second : 0;
}

Possibilities Flow::at_block(FunctionId function, Channel channel) const {
  const auto found = blocks_.find(function);
  return found != blocks_.end() ? found->second[channel] : kPlain;
}

void Flow::find_needs() {
  for (const RoutineId routine : model_.routines.ids()) {
    for_each_node(model_.routines[routine].body, [&](const Node& node) {
      if (const std::optional<NameId> name = modular_.divided_name(node)) {
        need(routine, kOwner);
        need(routine, channels_.ambient_of(*name));
      } else if (modular_.is_block_state(node)) {
        need(routine, kPath);
        need(routine, kAmbient);
      } else if (node.kind == NodeKind::Let && node.children[0].kind == NodeKind::Fresh) {
        fresh_.insert(node.variables.front());
      }
    });
  }
}

void Flow::need(RoutineId routine, Channel channel) {
  for (std::vector<RoutineId> open{routine}; !open.empty();) {
    const RoutineId next = open.back();
    open.pop_back();
    if (needs_[next].insert(channel).second) llvm::append_range(open, calls_.callers(next));
  }
}

void Flow::reach(RoutineId routine, const Situation& situation) {
  if (join(entries_[routine], situation)) unvisited_.insert(routine);
}

void Flow::visit(const Node& node, const Situation& situation) {
  if (node.kind == NodeKind::Move) return;
  if (node.kind == NodeKind::Shift) return visit_shift(node, situation);
  if (const std::optional<NameId> name = modular_.divided_name(node)) {
    owners_[*name] |= situation[kOwner];
  } else if (modular_.is_block_state(node)) {
    join(blocks_[node.get<FunctionId>()], situation);
  } else if (node.kind == NodeKind::Update) {
    note_program(node.children[0], &node.children[1], situation);
  }
  visit_call(node, situation);

  if (const std::optional<Channel> pinned = channels_.pinned_by(node)) {
    Situation inner = situation;
    inner[*pinned] = kPinned;
    return visit(node.children.front(), inner);
  }
  for (const Node& child : node.children) visit(child, situation);
}

void Flow::visit_shift(const Node& shift, const Situation& situation) {
  Situation inner = situation;
  for (Channel channel = 0; channel < inner.size(); ++channel) {
    if (channels_.changes(modular_.shifts[shift.get<ShiftId>()], channel)) {
      inner[channel] = channels_.after(shift, channel, inner[channel]);
    }
  }
  for (const Node& child : shift.children) {
    visit(child, &child == &shift.children.back() ? inner : situation);
  }
}

void Flow::visit_call(const Node& call, const Situation& situation) {
  const llvm::ArrayRef<RoutineId> targets = calls_.targets(call);
  if (targets.empty()) return;
  Situation inner = situation;
  if (extends_path(call)) inner[kPath] = kSomePath;
  for (const RoutineId target : targets) reach(target, inner);
  if (model_.routines[targets.front()].kind != RoutineKind::Rule) return;
  for (const Node& argument : llvm::drop_begin(call.children, call.kind == NodeKind::Invoke)) {
    note_program(argument, nullptr, situation);
  }
}

void Flow::start_programs() {
  for (const CodeId code : model_.codes.ids()) {
    const std::optional<ModuleId> module = modular_.module_of(code);
    run_as_program(model_.codes[code], module ? owner_bit(*module) : kPlain);
  }
}

// An instance may be given another program than its module's. `program` is null if it is unknown.
void Flow::note_program(const Node& place, const Node* program, const Situation& situation) {
  const Node& read = core_of(place);
  if (read.kind != NodeKind::Read || read.get<FunctionId>() != model_.scheduling->program) return;

  Possibilities owners = 0;
  for (const ModuleId module : modular_.modules.ids()) owners |= owner_bit(module);
  const Node& agent = read.children.front();
  if (agent.kind == NodeKind::Literal) return;
  if (agent.kind == NodeKind::Variable) {
    if (fresh_.contains(agent.get<VariableId>())) return;
    if (agent.get<VariableId>() == model_.modular->self) owners &= situation[kOwner];
  }
  if (owners == 0) return;

  if (const std::optional<CodeId> code = program != nullptr ? code_of(*program) : std::nullopt) {
    run_as_program(model_.codes[*code], owners);
  } else if (program == nullptr || program->kind != NodeKind::Literal) {
    for (const Code& any : model_.codes) run_as_program(any, owners);
  }
}

void Flow::run_as_program(const Code& code, Possibilities owner) {
  if (code.kind != CodeKind::Rule) return;
  Situation situation = channels_.plain();
  situation[kOwner] = owner;
  for (const RoutineId routine : code.routines) {
    if (model_.routines[routine].parameters.size() == code.captures) reach(routine, situation);
  }
}

}  // namespace asmc::services
