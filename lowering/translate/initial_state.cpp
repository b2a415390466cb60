// Reads of the initial state, which a lazy initial value makes at any later time.
//
// A location gives its own initial value. An input gives its *first value*, the one that it had in
// the initial state, which a cache keeps. A rule that runs within an initial value works on
// *scratch* copies of the functions, which start from their initial values:
//
//   return r in r := base          let scratch_key = ... in
//                                    trial (update r'(scratch_key) := or_else (
//                                             read base'(scratch_key), call initial_base), ...)

#include <utility>

#include "lowering/translate/context.h"

namespace asmc::loops::translate {
namespace {

using sema::Role;
using sema::Source;

// A random number, a prompt's answer and a file's lines are to be had when they are first needed.
bool has_first_value(const sema::Function& function) {
  if (function.role == Role::Shared) return !function.initial;
  return function.role == Role::Monitored && function.source < Source::Random;
}

FunctionId first_values_of(Context& context, FunctionId input) {
  const auto [found, is_new] = context.first_values.try_emplace(input);
  if (is_new) {
    sema::Function cache = context.program.function(input);
    cache.name = "initial " + cache.name;
    cache.role = Role::Cache;
    cache.source = Source::Random;
    cache.shown = false;
    cache.initial = cache.check = std::nullopt;
    found->second = context.program.add_function(std::move(cache), true);
    context.program.storage[found->second].first_values_of = input;
  }
  return found->second;
}

FunctionId scratch_of(Context& context, FunctionId id) {
  const auto [found, is_new] = context.scratch_copies.try_emplace(id);
  if (is_new) {
    const sema::Function& original = context.program.function(id);
    found->second = context.program.add_function(
        {.name = original.name,
         .span = original.span,
         .role = original.role == Role::Hidden ? Role::Hidden : Role::Controlled,
         .source = Source::Scratch,
         .shown = false,
         .parameters = std::vector(original.parameters.size() + 1, sema::kAnyType)},
        true);
    context.originals[found->second] = id;
  }
  return found->second;
}

Node scratch_key(Context& context, const Build& build) {
  if (!context.scratch_key.valid()) {
    context.scratch_key = context.program.add_variable("scratch_key", Mutability::Dynamic);
  }
  return build.variable(context.scratch_key);
}

Node gather_from(Context& context, const Build& build, VariableId builder, Node collection,
                 llvm::function_ref<Node(const Node&)> is_wanted,
                 llvm::function_ref<Node(const Node&)> item) {
  const Node each = build.variable(context.program.add_variable("each"));
  Node gather = build.when(is_wanted(each), build.with(Kind::Gather, builder, nodes(item(each))));
  return build.with(Kind::ForEach, each.variable,
                    nodes(build.apply(op::kEnumerate, std::move(collection)), std::move(gather)));
}

Node item_at(const Build& build, const Node& list, std::size_t index) {
  return build.apply(op::kItemAt, list, build.integer(static_cast<std::int64_t>(index)));
}

}  // namespace

Node initial_value(Context& context, const Build& build, FunctionId id,
                   std::vector<Node> arguments) {
  const RoutineId routine =
      context.instance({*context.program.function(id).initial, Moment::Initial});
  context.program.routines[routine].is_initial_value = true;
  return build.call(routine, std::move(arguments));
}

Node read_initial(Context& context, const Build& build, FunctionId id,
                  std::vector<Node> arguments) {
  const sema::Function function = context.program.function(id);
  if (has_first_value(function)) {
    return read(context, build, first_values_of(context, id), std::move(arguments),
                Moment::Current);
  }
  if (function.role == Role::Monitored || function.role == Role::Static) {
    return read(context, build, id, std::move(arguments), Moment::Current);
  }
  if (function.role == Role::Universe) {
    return build.apply(op::kContains, members(context, build, id, Moment::Initial),
                       std::move(arguments[0]));
  }
  if (function.initial) return initial_value(context, build, id, std::move(arguments));
  arguments.push_back(build.undef());
  return build.node(Kind::Par, std::move(arguments));
}

FunctionId function_at(Context& context, FunctionId id, Moment moment) {
  const Role role = context.program.function(id).role;
  const bool is_copied =
      moment == Moment::Scratch && role != Role::Monitored && role != Role::Static;
  return is_copied ? scratch_of(context, id) : id;
}

Location location_at(Context& context, const Build& build, Location location, Moment moment) {
  const FunctionId function = function_at(context, location.function, moment);
  if (function == location.function) return location;
  return {function, prepended(scratch_key(context, build), std::move(location.arguments))};
}

// Two evaluations of one term are under way at once only in a recursion.
Node with_new_scratch(Context& context, const Build& build, Node term) {
  Node key = build.apply(op::kMakeList, build.integer(context.scratch_count++),
                         build.apply(op::kRecursionDepth));
  return build.let(scratch_key(context, build).variable, std::move(key), std::move(term));
}

Node scratch_entries(Context& context, const Build& build, FunctionId id) {
  const FunctionId copy = function_at(context, id, Moment::Scratch);
  if (copy == id) return build.about(Kind::Entries, id);
  const VariableId builder = context.program.add_variable("items");
  const auto is_own = [&](const Node& entry) {
    return build.apply(op::kEqual, item_at(build, entry, 0), scratch_key(context, build));
  };
  const auto without_key = [&](const Node& entry) {
    std::vector<Node> parts;
    while (parts.size() < context.program.function(copy).parameters.size()) {
      parts.push_back(item_at(build, entry, parts.size() + 1));
    }
    return build.operate(op::kMakeList, std::move(parts));
  };
  return build.collect(
      op::kMakeSet, builder,
      gather_from(context, build, builder, build.about(Kind::Entries, copy), is_own, without_key));
}

Node scratch_members(Context& context, const Build& build, FunctionId universe) {
  const VariableId builder = context.program.add_variable("items");
  const auto gather_members = [&](Node candidates, llvm::function_ref<Node(const Node&)> member) {
    const auto is_member = [&](const Node& candidate) {
      return read(context, build, universe, nodes(member(candidate)), Moment::Scratch);
    };
    return gather_from(context, build, builder, std::move(candidates), is_member, member);
  };
  Node first = gather_members(members(context, build, universe, Moment::Initial),
                              [](const Node& member) { return member; });
  Node written = gather_members(scratch_entries(context, build, universe),
                                [&](const Node& entry) { return item_at(build, entry, 0); });
  return build.collect(op::kMakeSet, builder, build.par(std::move(first), std::move(written)));
}

}  // namespace asmc::loops::translate
