// Turns calls by name, and calls of rule and function values, into direct calls by value.
//
// An argument by name is passed by value where that is the same. Otherwise the callee is expanded
// in place, and if it is recursive or is a value, the argument becomes a thunk.

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lowering/translate/context.h"
#include "sema/ir/walk.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

enum class Passing : std::uint8_t { ByValue, AsThunk };

bool is_by_name(const Context& context, sema::VariableId parameter) {
  return context.model.variables[parameter].binding == sema::Binding::Name;
}

// Whether it does not matter when a term is evaluated, as far as its variables go.
bool has_only_fixed_variables(Context& context, const sema::Node& node, const Scope& scope) {
  for (const Binding* binding = scope.bindings; binding != nullptr; binding = binding->outer) {
    const auto* value = std::get_if<ByValue>(&binding->meaning);
    if ((value == nullptr || !context.program.is_fixed(value->variable)) &&
        mentions(node, binding->variable)) {
      return false;
    }
  }
  return true;
}

Passing passing_of(Context& context, Scoped argument, sema::RoutineId callee,
                   sema::VariableId parameter) {
  const auto& [node, scope] = argument;
  if (!is_by_name(context, parameter) || node->kind == NodeKind::Literal) return Passing::ByValue;
  const Usage& usage = context.usage;
  const Usage::Traits traits = usage.traits(*node);
  if (traits.is_impure || !has_only_fixed_variables(context, *node, scope)) return Passing::AsThunk;
  if (node->kind == NodeKind::Variable) return Passing::ByValue;
  // Without this, a recursion on `n - 1` would take time quadratic in its depth.
  const bool is_same_once = usage.is_recursive(callee) && usage.is_strict(callee, parameter) &&
                            !usage.is_place(parameter) && !usage.is_callee(parameter) &&
                            !usage.may_change(callee, traits.reads);
  return is_same_once ? Passing::ByValue : Passing::AsThunk;
}

// The size of an argument once those that it mentions stand in their places.
std::size_t expanded_size(Context& context, const sema::Node& node, const Scope& scope) {
  std::size_t size = 1;
  for (const sema::Node& child : node.children) size += expanded_size(context, child, scope);
  if (node.kind != NodeKind::Variable) return size;
  for (const Binding* binding = scope.bindings; binding != nullptr; binding = binding->outer) {
    if (binding->variable != node.get<sema::VariableId>()) continue;
    const auto* argument = std::get_if<Scoped>(&binding->meaning);
    return argument != nullptr ? expanded_size(context, *argument->node, argument->scope) : size;
  }
  return size;
}

bool is_cheap_to_expand(Context& context, llvm::ArrayRef<Scoped> arguments) {
  const Thresholds& thresholds = context.program.thresholds;
  return context.expansions < thresholds.most_expansions &&
         std::ranges::all_of(arguments, [&](const Scoped& argument) {
           return expanded_size(context, *argument.node, argument.scope) <=
                  thresholds.largest_expanded_argument;
         });
}

Node profiled(Context& context, sema::RoutineId id, Node body) {
  const sema::Routine& routine = context.model.routines[id];
  if (!context.options.profile || routine.kind != sema::RoutineKind::Rule || routine.name.empty())
    return body;
  auto& points = context.program.declarations.coverage;
  const auto [found, is_new] =
      context.profile_points.try_emplace(id, static_cast<std::uint32_t>(points.size()));
  if (is_new) points.push_back({routine.name, routine.span});
  return Build{}.indexed(Kind::Profile, found->second, nodes(std::move(body)));
}

Node expand_by_name(Context& context, const Build& build, sema::RoutineId id,
                    llvm::ArrayRef<Scoped> arguments, Moment moment) {
  ++context.expansions;
  const sema::Routine& routine = context.model.routines[id];
  Scope scope{nullptr, &routine, build.site, moment};
  Prelude prelude(context.program);
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const sema::VariableId parameter = routine.parameters[index];
    Meaning meaning = arguments[index];
    if (!is_by_name(context, parameter)) {
      meaning =
          ByValue{prelude.bind(translate(context, *arguments[index].node, arguments[index].scope),
                               context.model.variables[parameter].name)};
    }
    scope = context.bind(scope, parameter, meaning);
  }
  return prelude.around(profiled(context, id, translate(context, routine.body, scope)));
}

enum class Expansion : std::uint8_t { Allowed, Forbidden };

Node call_rule(Context& context, const Build& build, sema::RoutineId id, std::vector<Node> captured,
               llvm::ArrayRef<sema::Node> arguments, const Scope& scope, Expansion expansion) {
  const std::vector<sema::VariableId>& parameters = context.model.routines[id].parameters;
  Instance instance{id, scope.moment};
  std::vector<Scoped> resolved;
  for (const sema::Node& argument : arguments) {
    const std::size_t position = captured.size() + resolved.size();
    resolved.push_back(resolve(context, argument, scope));
    if (passing_of(context, resolved.back(), id, parameters[position]) == Passing::AsThunk) {
      instance.thunks.insert(position);
    }
  }
  if (!instance.thunks.empty() && expansion == Expansion::Allowed &&
      !context.usage.is_recursive(id) && is_cheap_to_expand(context, resolved)) {
    return expand_by_name(context, build, id, resolved, scope.moment);
  }
  std::vector<Node> values = std::move(captured);
  for (const Scoped& argument : resolved) {
    values.push_back(instance.thunks.contains(values.size())
                         ? make_thunk(context, argument, parameters[values.size()])
                         : translate(context, *argument.node, argument.scope));
  }
  return build.call(context.instance(std::move(instance)), std::move(values));
}

std::optional<sema::RoutineId> routine_of(const Context& context, const sema::Code& code,
                                          std::size_t arity) {
  const auto found = std::ranges::find_if(code.routines, [&](sema::RoutineId routine) {
    return context.model.routines[routine].parameters.size() == code.captures + arity;
  });
  return found == code.routines.end() ? std::nullopt : std::optional(*found);
}

using CodeCase =
    llvm::function_ref<std::optional<Node>(const sema::Code&, std::vector<Node> captured)>;

// Tests a callee, which must be a constant or a variable, against each code that has a case.
Node dispatch(Context& context, const Build& build, const Node& callee, CodeCase code_case,
              Node otherwise) {
  const auto* known =
      callee.kind == Kind::Constant ? std::get_if<sema::CodeId>(&callee.constant) : nullptr;
  for (const sema::CodeId id : context.model.codes.ids()) {
    if (known != nullptr && *known != id) continue;
    const sema::Code& code = context.model.codes[id];
    std::vector<Node> captured;
    for (std::uint32_t index = 1; index <= code.captures; ++index) {
      captured.push_back(build.apply(op::kItemAt, callee, build.integer(index)));
    }
    std::optional<Node> body = code_case(code, std::move(captured));
    if (!body) continue;
    if (known != nullptr) return std::move(*body);
    Node tested = code.captures == 0 ? callee : build.apply(op::kCodeOf, callee);
    otherwise = build.branch(build.apply(op::kEqual, std::move(tested), build.constant(id)),
                             std::move(*body), std::move(otherwise));
  }
  return otherwise;
}

}  // namespace

Node call_term(Context& context, const Build& build, sema::RoutineId routine,
               std::vector<Node> arguments, Moment moment) {
  return build.call(context.instance({routine, moment == Moment::Start ? Moment::Current : moment}),
                    std::move(arguments));
}

Node expand_by_value(Context& context, const Build& build, sema::RoutineId id,
                     std::vector<Node> arguments, Moment moment, ScopedBuilder inner) {
  const sema::Routine& routine = context.model.routines[id];
  Scope scope{nullptr, &routine, build.site, moment};
  Prelude prelude(context.program);
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const sema::VariableId parameter = routine.parameters[index];
    Node& argument = arguments[index];
    const bool is_variable =
        argument.kind == Kind::Variable && context.program.is_fixed(argument.variable);
    const VariableId variable =
        is_variable ? argument.variable
                    : prelude.bind(std::move(argument), context.model.variables[parameter].name);
    scope = context.bind(scope, parameter, ByValue{variable});
  }
  return prelude.around(inner(routine.body, scope));
}

Node translate_call(Context& context, const sema::Node& node, const Scope& scope) {
  if (const Scoped named = resolve(context, node, scope); named.node->kind == NodeKind::Literal) {
    return translate(context, *named.node, named.scope);
  }
  const Build build = context.at(node, scope);
  const auto routine = node.get<sema::RoutineId>();
  if (std::ranges::none_of(
          context.model.routines[routine].parameters,
          [&](sema::VariableId parameter) { return is_by_name(context, parameter); }) &&
      context.model.routines[routine].kind == sema::RoutineKind::Term) {
    return call_term(context, build, routine, translate_all(context, node.children, scope),
                     scope.moment);
  }
  return call_rule(context, build, routine, {}, node.children, scope, Expansion::Allowed);
}

Node translate_invoke(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const auto arguments = llvm::ArrayRef(node.children).drop_front();
  Prelude prelude(context.program);
  const Node callee = prelude.share(translate(context, node.children[0], scope), "rule");
  const auto code_case = [&](const sema::Code& code,
                             std::vector<Node> captured) -> std::optional<Node> {
    const auto routine = routine_of(context, code, arguments.size());
    if (code.kind != sema::CodeKind::Rule || !routine) return std::nullopt;
    return call_rule(context, build, *routine, std::move(captured), arguments, scope,
                     Expansion::Forbidden);
  };
  Node otherwise =
      build.fail(absl::StrCat("{} cannot be run: it is not a rule that takes ", arguments.size(),
                              arguments.size() == 1 ? " argument" : " arguments"),
                 nodes(callee));
  return prelude.around(dispatch(context, build, callee, code_case, std::move(otherwise)));
}

Node translate_apply(Context& context, const sema::Node& node, const Scope& scope, Enter enter,
                     llvm::function_ref<Node(Node)> otherwise) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const Node callee = prelude.share(translate(context, node.children[0], scope), "function");
  const std::vector<Node> arguments = prelude.share_all(
      translate_all(context, llvm::ArrayRef(node.children).drop_front(), scope), "argument");
  const auto code_case = [&](const sema::Code& code,
                             std::vector<Node> values) -> std::optional<Node> {
    if (code.kind == sema::CodeKind::Rule) return std::nullopt;
    const auto routine = routine_of(context, code, arguments.size());
    if (!routine) return otherwise(build.undef());
    values.insert(values.end(), arguments.begin(), arguments.end());
    return enter(*routine, std::move(values));
  };
  const auto* fallback = std::get_if<const Operation*>(&node.payload);
  Node other = fallback != nullptr && *fallback != nullptr
                   ? build.apply(**fallback, callee, build.operate(op::kMakeList, arguments))
                   : build.fail("{} is not a function", nodes(callee));
  return prelude.around(dispatch(context, build, callee, code_case, otherwise(std::move(other))));
}

void translate_pending(Context& context) {
  for (; !context.pending.empty(); context.pending.pop_front()) {
    const auto [instance, id] = context.pending.front();
    const sema::Routine& routine = context.model.routines[instance.routine];
    Scope scope{nullptr, &routine, kNoSite, instance.moment};
    for (std::size_t index = 0; index < routine.parameters.size(); ++index) {
      const VariableId variable = context.program.routines[id].parameters[index];
      scope = context.bind(
          scope, routine.parameters[index],
          instance.thunks.contains(index) ? Meaning(ByThunk{variable}) : ByValue{variable});
    }
    Node body = profiled(context, instance.routine, translate(context, routine.body, scope));
    context.program.routines[id].body = std::move(body);
  }
}

}  // namespace asmc::loops::translate
