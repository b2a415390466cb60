#include "lowering/translate/translate.h"

#include <utility>

#include "lowering/translate/context.h"

namespace asmc::loops {
namespace translate {
namespace {

// A routine for the runtime to call, which checks its arguments and hands them on.
RoutineId make_root(Context& context, Instance instance, llvm::ArrayRef<sema::TypeId> types) {
  const RoutineId target = context.instance(std::move(instance));
  const Routine callee = context.program.routines[target];
  const RoutineId id = context.add_routine(
      callee.name, callee.site, std::vector<std::string>(callee.parameters.size(), "argument"));
  Routine& root = context.program.routines[id];
  const Build build;
  std::vector<Node> arguments = build.variables(root.parameters);
  for (std::size_t index = 0; index < types.size(); ++index) {
    arguments[index] = Build{callee.site}.indexed(Kind::Admit, types[index].index,
                                                  nodes(std::move(arguments[index])));
  }
  root.body = build.call(target, std::move(arguments));
  root.gives_value = callee.gives_value;
  return id;
}

std::uint32_t add_entry(Program& program, RoutineId routine) {
  program.entries.push_back({routine});
  return static_cast<std::uint32_t>(program.entries.size() - 1);
}

void expose(Context& context, sema::RoutineId routine, llvm::ArrayRef<sema::TypeId> types = {},
            Moment moment = Moment::Current) {
  if (!routine.valid() || context.program.entry_of.contains(routine)) return;
  const RoutineId root = context.model.routines[routine].parameters.empty()
                             ? context.instance({routine, moment})
                             : make_root(context, {routine, moment}, types);
  context.program.entry_of[routine] = add_entry(context.program, root);
}

void expose(Context& context, const sema::Condition& condition) {
  expose(context, condition.holds);
  for (const sema::Witness& witness : condition.witnesses) expose(context, witness.value);
}

void expose(Context& context, const sema::Formula& formula) {
  for (const sema::RoutineId routine : routines_of(formula)) expose(context, routine);
}

void expose_declarations(Context& context) {
  const sema::Model& model = context.model;
  for (const sema::Type& type : model.types) {
    if (type.members) expose(context, *type.members);
  }
  for (const sema::Function& function : model.functions) {
    if (!function.initial || function.role == sema::Role::Universe) continue;
    context.program.routines[context.instance({*function.initial, Moment::Initial})]
        .is_initial_value = true;
    expose(context, *function.initial, function.parameters, Moment::Initial);
  }
  for (const sema::Condition& invariant : model.invariants) expose(context, invariant);
  for (const sema::Property& property : model.properties) expose(context, property.formula);
  for (const sema::Scenario& scenario : model.scenarios) {
    for (const sema::Command& command : scenario.commands) {
      if (command.kind != sema::CommandKind::Step) expose(context, command.condition);
    }
    for (const sema::Condition& invariant : scenario.invariants) expose(context, invariant);
  }
}

void export_functions(Context& context) {
  for (const sema::RoutineId id : context.model.routines.ids()) {
    const sema::Routine& routine = context.model.routines[id];
    if (!routine.result_type) continue;
    expose(context, id, routine.parameter_types);
    context.program.exports.push_back({routine.name, routine.parameter_types, *routine.result_type,
                                       context.program.entry_of[id]});
  }
}

// The universes get their first members, and then the model's own start rule runs.
RoutineId make_start(Context& context) {
  const Build build;
  Node fill = build.skip();
  for (const FunctionId id : context.model.functions.ids()) {
    const sema::Function& function = context.model.functions[id];
    if (function.role != sema::Role::Universe || !function.initial) continue;
    const VariableId member = context.program.add_variable("member");
    fill.children.push_back(
        build.with(Kind::ForEach, member,
                   nodes(build.apply(op::kEnumerate, members(context, build, id, Moment::Initial)),
                         build.update(id, UpdateKind::Assign, build.constant(true),
                                      nodes(build.variable(member))))));
  }
  Node parts = build.par(build.commit(std::move(fill)));
  if (context.model.start) {
    parts.children.push_back(
        build.commit(build.call(context.instance({*context.model.start, Moment::Start}))));
  }
  const RoutineId start = context.add_routine("start", kNoSite, {});
  context.program.routines[start].body = build.node(Kind::Seq, nodes(std::move(parts)));
  return start;
}

}  // namespace
}  // namespace translate

Program translate_model(const sema::Model& model, const Options& options) {
  translate::Context context(model, options);
  Program& program = context.program;
  program.step = model.step ? translate::make_root(context, {*model.step}, {})
                            : context.add_routine("step", kNoSite, {});
  program.routines[program.step].name = "step";
  program.start_entry = translate::add_entry(program, translate::make_start(context));
  translate::expose_declarations(context);
  if (options.export_functions) translate::export_functions(context);
  for (const sema::RoutineId routine : options.entries) translate::expose(context, routine);
  // A computed update runs its function's check, which may call routines that nothing else does.
  while (!context.pending.empty()) {
    translate::translate_pending(context);
    translate::complete_computed_updates(context);
  }
  translate::complete_thunk_dispatchers(context);
  return std::move(program);
}

}  // namespace asmc::loops
