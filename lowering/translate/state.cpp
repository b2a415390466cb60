// Reads and writes of one location: lazy initial values, inputs and checks become explicit here.

#include <utility>

#include "lowering/translate/context.h"

namespace asmc::loops::translate {
namespace {

using sema::Role;

// The arguments must be constants or variables.
Node unset_value(Context& context, const Build& build, FunctionId id,
                 const std::vector<Node>& arguments) {
  if (const auto copy = context.originals.find(id); copy != context.originals.end()) {
    return read_initial(context, build, copy->second, {arguments.begin() + 1, arguments.end()});
  }
  const sema::Function& function = context.program.function(id);
  return function.initial && function.role != Role::Monitored
             ? initial_value(context, build, id, arguments)
             : build.about(Kind::Fetch, id, arguments);
}

Node read_stored(Context& context, const Build& build, Location location) {
  if (!context.program.storage[location.function].is_lazy) {
    return build.about(Kind::Read, location.function, std::move(location.arguments));
  }
  Prelude prelude(context.program);
  const std::vector<Node> shared = prelude.share_all(std::move(location.arguments), "argument");
  return prelude.around(
      build.node(Kind::OrElse, nodes(build.about(Kind::Read, location.function, shared),
                                     unset_value(context, build, location.function, shared))));
}

}  // namespace

Node read(Context& context, const Build& build, FunctionId function, std::vector<Node> arguments,
          Moment moment) {
  Location location = location_at(context, build, {function, std::move(arguments)}, moment);
  if (is_initial(moment) && location.function == function) {
    return read_initial(context, build, function, std::move(location.arguments));
  }
  Node value = read_stored(context, build, std::move(location));
  const bool is_universe = context.program.function(function).role == Role::Universe;
  return is_universe ? build.apply(op::kIsTrue, std::move(value)) : value;
}

Node members(Context& context, const Build& build, FunctionId universe, Moment moment) {
  if (moment == Moment::Scratch) return scratch_members(context, build, universe);
  if (moment != Moment::Initial) return build.about(Kind::Members, universe);
  return context.program.function(universe).initial ? initial_value(context, build, universe, {})
                                                    : build.apply(op::kMakeSet);
}

Node entries(Context& context, const Build& build, FunctionId function, Moment moment) {
  if (moment == Moment::Scratch) return scratch_entries(context, build, function);
  return moment == Moment::Initial ? build.apply(op::kMakeSet)
                                   : build.about(Kind::Entries, function);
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

}  // namespace asmc::loops::translate
