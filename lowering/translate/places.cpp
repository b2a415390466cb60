// Finds the location that a term stands for, and updates it. A location that is known only at run
// time is the list of its function's index and its arguments.

#include <utility>

#include "lowering/translate/context.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

Node not_a_location(const Build& build) {
  return build.fail("this is not a location, so it cannot be updated");
}

Node translate_location(Context& context, const sema::Node& place, const Scope& scope,
                        const PlaceUse& use) {
  const auto id = place.get<FunctionId>();
  const sema::Function& function = context.program.function(id);
  if (function.role == sema::Role::Monitored ||
      (function.role == sema::Role::Static && scope.moment != Moment::Start)) {
    const char* role = function.role == sema::Role::Static ? "static" : "monitored";
    return context.at(place, scope)
        .fail("'" + function.name + "' is " + role + ", so it cannot be updated");
  }
  Location location =
      location_at(context, context.at(place, scope),
                  {id, translate_all(context, place.children, scope)}, scope.moment);
  return use.known(location.function, std::move(location.arguments));
}

Node translate_parameter(Context& context, const sema::Node& place, const Scope& scope,
                         const PlaceUse& use) {
  const Build build = context.at(place, scope);
  const Meaning meaning = context.meaning_of(place.get<sema::VariableId>(), scope);
  if (const auto* argument = std::get_if<Scoped>(&meaning)) {
    return translate_place(context, *argument->node, argument->scope, use);
  }
  if (const auto* thunk = std::get_if<ByThunk>(&meaning)) {
    return use.computed(ask_thunk(context, build, thunk->variable, Facet::Location));
  }
  if (const auto* temporary = std::get_if<TemporaryLocation>(&meaning)) {
    return use.known(temporary->function, nodes(build.variable(temporary->argument)));
  }
  return not_a_location(build);
}

UpdateKind update_kind(const sema::Node& node) {
  if (node.kind == NodeKind::Add) return UpdateKind::Add;
  if (node.kind == NodeKind::Remove) return UpdateKind::Remove;
  return std::holds_alternative<sema::Constant>(node.payload) ? UpdateKind::Weak
                                                              : UpdateKind::Assign;
}

}  // namespace

Node translate_place(Context& context, const sema::Node& place, const Scope& scope,
                     const PlaceUse& use) {
  const Build build = context.at(place, scope);
  const auto recurse = [&](const sema::Node& inner, const Scope& inner_scope) {
    return translate_place(context, inner, inner_scope, use);
  };
  const auto expand = [&](sema::RoutineId routine, std::vector<Node> arguments) {
    if (!context.expanding_places.insert(routine).second) return not_a_location(build);
    Node body =
        expand_by_value(context, build, routine, std::move(arguments), scope.moment, recurse);
    context.expanding_places.erase(routine);
    return body;
  };
  switch (place.kind) {
    case NodeKind::Read:
      return translate_location(context, place, scope, use);
    case NodeKind::Variable:
      return translate_parameter(context, place, scope, use);
    case NodeKind::NameArgument:
      return recurse(place.children[0], scope);
    case NodeKind::Let:
      return translate_let(context, place, scope, recurse);
    case NodeKind::If:
      return translate_if(context, place, scope, recurse);
    case NodeKind::Fail:
      return translate(context, place, scope);
    case NodeKind::Call:
      return expand(place.get<sema::RoutineId>(), translate_all(context, place.children, scope));
    case NodeKind::Apply:
      return translate_apply(context, place, scope, expand,
                             [&](const Node&) { return not_a_location(build); });
    default:
      return not_a_location(build);
  }
}

Node translate_update(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const UpdateKind kind = update_kind(node);
  Node value = translate(context, node.children[1], scope);
  const auto [place, place_scope] = resolve(context, node.children[0], scope);
  // A place that is plainly one location takes the value as it is, and uses it once.
  const bool is_plain = place->kind == NodeKind::Read;
  Prelude prelude(context.program);
  if (!is_plain) value = prelude.share(std::move(value), "value");
  const auto known = [&](FunctionId function, std::vector<Node> arguments) {
    return write(context, build, function, kind, is_plain ? std::move(value) : value,
                 std::move(arguments));
  };
  const auto computed = [&](Node location) {
    const RoutineId routine = context.add_routine("update", build.site, {"location", "value"});
    context.computed_updates.push_back({routine, kind});
    return Build{}.call(routine, nodes(std::move(location), value));
  };
  return prelude.around(translate_place(context, *place, place_scope, {known, computed}));
}

void complete_computed_updates(Context& context) {
  for (const auto [id, kind] : std::vector(context.computed_updates)) {
    const Build build{context.program.routines[id].site};
    const std::vector<VariableId> parameters = context.program.routines[id].parameters;
    const auto part = [&](std::size_t index) {
      return build.apply(op::kItemAt, build.variable(parameters[0]),
                         build.integer(static_cast<std::int64_t>(index)));
    };
    Node body = not_a_location(build);
    for (const FunctionId function : context.escaped) {
      std::vector<Node> arguments;
      while (arguments.size() < context.program.function(function).parameters.size()) {
        arguments.push_back(part(arguments.size() + 1));
      }
      Node update = write(context, build, function, kind, build.variable(parameters[1]),
                          std::move(arguments));
      body = build.branch(build.apply(op::kEqual, part(0), build.integer(function.index)),
                          std::move(update), std::move(body));
    }
    context.program.routines[id].body = std::move(body);
  }
}

}  // namespace asmc::loops::translate
