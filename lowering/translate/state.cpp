// Reads and writes of one location: lazy initial values, inputs and checks become explicit here.

#include <utility>

#include "lowering/translate/context.h"

namespace asmc::ir::translate {
namespace {

using sema::Role;

Node initial_value(Context& context, const Build& build, FunctionId id,
                   std::vector<Node> arguments) {
  const RoutineId routine =
      context.instance({*context.program.function(id).initial, Moment::Initial});
  context.program.routines[routine].is_initial_value = true;
  return build.call(routine, std::move(arguments));
}

// The arguments must be constants or variables.
Node unset_value(Context& context, const Build& build, FunctionId id,
                 const std::vector<Node>& arguments) {
  const sema::Function& function = context.program.function(id);
  return function.initial && function.role != Role::Monitored
             ? initial_value(context, build, id, arguments)
             : build.about(Kind::Fetch, id, arguments);
}

Node read_initial(Context& context, const Build& build, FunctionId id,
                  std::vector<Node> arguments) {
  const sema::Function& function = context.program.function(id);
  if (function.role == Role::Universe) {
    return build.apply(op::kContains, members(context, build, id, Moment::Initial),
                       std::move(arguments[0]));
  }
  if (function.initial) return initial_value(context, build, id, std::move(arguments));
  arguments.push_back(build.undef());
  return build.node(Kind::Par, std::move(arguments));
}

bool differs_initially(const sema::Function& function) {
  if (function.role == Role::Shared) return function.initial.has_value();
  return function.role != Role::Monitored && function.role != Role::Static;
}

}  // namespace

Node read(Context& context, const Build& build, FunctionId function, std::vector<Node> arguments,
          Moment moment) {
  if (moment == Moment::Initial && differs_initially(context.program.function(function))) {
    return read_initial(context, build, function, std::move(arguments));
  }
  if (!context.program.storage[function].is_lazy) {
    Node value = build.about(Kind::Read, function, std::move(arguments));
    const bool is_universe = context.program.function(function).role == Role::Universe;
    return is_universe ? build.apply(op::kIsTrue, std::move(value)) : value;
  }
  Prelude prelude(context.program);
  const std::vector<Node> shared = prelude.share_all(std::move(arguments), "argument");
  return prelude.around(
      build.node(Kind::OrElse, nodes(build.about(Kind::Read, function, shared),
                                     unset_value(context, build, function, shared))));
}

Node members(Context& context, const Build& build, FunctionId universe, Moment moment) {
  if (moment != Moment::Initial) return build.about(Kind::Members, universe);
  return context.program.function(universe).initial ? initial_value(context, build, universe, {})
                                                    : build.apply(op::kMakeSet);
}

Node write(Context& context, const Build& build, FunctionId function, UpdateKind kind, Node value,
           std::vector<Node> arguments) {
  const auto check = context.program.function(function).check;
  const bool is_partial = kind == UpdateKind::Add || kind == UpdateKind::Remove;
  if (is_partial ? !context.program.storage[function].is_lazy : !check) {
    return build.update(function, kind, std::move(value), std::move(arguments));
  }
  Prelude prelude(context.program);
  const Node shared_value = prelude.share(std::move(value), "value");
  std::vector<Node> shared = prelude.share_all(std::move(arguments), "argument");
  Node update = build.update(function, kind, shared_value, shared);
  if (is_partial) {
    // The runtime merges partial updates into what the cell holds, so the cell must be set.
    Node fill = build.about(Kind::Remember, function,
                            prepended(unset_value(context, build, function, shared), shared));
    Node current =
        build.node(Kind::OrElse, nodes(build.about(Kind::Read, function, shared), std::move(fill)));
    return prelude.around(build.par(std::move(current), std::move(update)));
  }
  // A check is expanded in place, so that what it proves is known at the update.
  shared.push_back(shared_value);
  return prelude.around(
      build.par(expand_by_value(context, build, *check, std::move(shared), Moment::Current,
                                [&](const sema::Node& body, const Scope& scope) {
                                  return translate(context, body, scope);
                                }),
                std::move(update)));
}

}  // namespace asmc::ir::translate
