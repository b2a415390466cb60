// Turns calls by name, and calls of rule and function values, into direct calls by value.
//
// An argument by name is passed by value where that is the same. Otherwise the callee is expanded
// in place, and if it is recursive or is a value, the argument becomes a thunk.
//
// A chain of thunks would make a recursion quadratic in its depth. So where the only difference is
// that an argument which is never used might fail, it is tried first:
//
//   Fill (x - 2)
//   if x - 2 does not fail then Fill (x - 2) else Fill (thunk of x - 2)
//
// Inference mostly shows that it cannot, and only the first call is left.
//
// A temporary, such as the `result` of `let x <- Sort (a, b)`, needs no thunk either. The callee
// knows its function, and gets its argument.

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lowering/ir/variables.h"
#include "lowering/translate/context.h"
#include "sema/ir/walk.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

enum class Passing : std::uint8_t { ByValue, ByValueUnlessItFails, AsThunk, AsTemporary };

/// In nodes, with those of the functions that it calls.
constexpr std::size_t kLargestTriedArgument = 100;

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

// Whether reading it asks for nothing, and gives the same throughout a run of the routine.
bool is_settled(const Context& context, FunctionId id, sema::RoutineId routine) {
  const sema::Function& function = context.model.functions[id];
  FunctionSet only;
  only.insert(id);
  return function.role == sema::Role::Controlled && !function.initial &&
         !context.usage.may_change(routine, only);
}

// A constructor behind the check of its fields, which looks at no part of a value twice.
bool is_checked_construction(const Context& context, const sema::Node& node,
                             sema::RoutineId callee) {
  if (node.kind != NodeKind::If || !node.children[1].is(op::kConstruct)) return false;
  const sema::Node& refusal = node.children[2];
  return refusal.kind == NodeKind::Let && refusal.children[1].kind == NodeKind::Fail &&
         std::ranges::all_of(context.usage.traits(node.children[0]).reads.members(),
                             [&](FunctionId id) { return is_settled(context, id, callee); });
}

// Whether it takes little time, and nobody can tell if it is evaluated ahead of the callee's run,
// unless it fails. The scope is null within a function that it calls.
bool can_be_tried(Context& context, const sema::Node& node, const Scope* scope,
                  sema::RoutineId callee, std::size_t& allowance) {
  if (allowance == 0) return false;
  --allowance;
  const auto inner = [&](const sema::Node& part, const Scope* its_scope) {
    return can_be_tried(context, part, its_scope, callee, allowance);
  };
  const auto children = [&] {
    return std::ranges::all_of(node.children,
                               [&](const sema::Node& child) { return inner(child, scope); });
  };
  if (is_checked_construction(context, node, callee)) return inner(node.children[1], scope);
  switch (node.kind) {
    case NodeKind::Literal:
    case NodeKind::If:
    case NodeKind::ShortCircuit:
    case NodeKind::Let:
      return children();
    case NodeKind::Operate:
      // The others that use the machine may list a great many members.
      return (node.is(op::kPlus) ||
              !node.get<const Operation*>()->has(sema::kEffect | sema::kMatchesRegex)) &&
             children();
    case NodeKind::Call:
      return inner(context.model.routines[node.get<sema::RoutineId>()].body, nullptr) && children();
    case NodeKind::Read:
      return is_settled(context, node.get<FunctionId>(), callee) && children();
    case NodeKind::Variable:
      break;
    default:
      return false;
  }
  const auto variable = node.get<sema::VariableId>();
  const sema::Binding kind = context.model.variables[variable].binding;
  if (kind == sema::Binding::Mutable || kind == sema::Binding::Dynamic) return false;
  for (const Binding* binding = scope != nullptr ? scope->bindings : nullptr; binding != nullptr;
       binding = binding->outer) {
    if (binding->variable != variable) continue;
    if (const auto* argument = std::get_if<Scoped>(&binding->meaning))
      return inner(*argument->node, &argument->scope);
    const auto* value = std::get_if<ByValue>(&binding->meaning);
    return value != nullptr && context.program.is_fixed(value->variable);
  }
  return true;
}

// The variable that locates it, if it is one of the temporaries that can be passed.
std::optional<VariableId> passed_temporary(Context& context, Scoped argument) {
  if (argument.node->kind != NodeKind::Variable) return std::nullopt;
  const Meaning meaning =
      context.meaning_of(argument.node->get<sema::VariableId>(), argument.scope);
  const auto* temporary = std::get_if<TemporaryLocation>(&meaning);
  if (temporary == nullptr || temporary->function != context.passed_temporaries)
    return std::nullopt;
  return temporary->argument;
}

Passing passing_of(Context& context, Scoped argument, sema::RoutineId callee,
                   sema::VariableId parameter) {
  const auto& [node, scope] = argument;
  if (!is_by_name(context, parameter) || node->kind == NodeKind::Literal) return Passing::ByValue;
  const Usage& usage = context.usage;
  if (usage.is_recursive(callee) && passed_temporary(context, argument))
    return Passing::AsTemporary;
  const Usage::Traits traits = usage.traits(*node);
  const bool is_timeless = !traits.is_impure && has_only_fixed_variables(context, *node, scope);
  if (is_timeless && node->kind == NodeKind::Variable) return Passing::ByValue;
  if (!usage.is_recursive(callee) || usage.is_place(parameter) || usage.is_callee(parameter))
    return Passing::AsThunk;
  if (is_timeless && usage.is_strict(callee, parameter) && !usage.may_change(callee, traits.reads))
    return Passing::ByValue;
  std::size_t allowance = kLargestTriedArgument;
  return can_be_tried(context, *node, &scope, callee, allowance) ? Passing::ByValueUnlessItFails
                                                                 : Passing::AsThunk;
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

// The terms are in a routine that is never inlined, so no pass can move them out of the attempt. To
// inference, an Escape comes to its end even if they always fail.
Node none_fails(Context& context, const Build& build, std::vector<Node> terms) {
  Program& program = context.program;
  Node all = build.with(Kind::Escape, program.add_variable("tried"),
                        nodes(build.node(Kind::Par, std::move(terms))));
  const std::vector<VariableId> mentioned = free_variables(all, program);
  const RoutineId routine = outline_routine(
      program, "try_arguments", build.par(std::move(all), build.constant(true)), mentioned);
  program.routines[routine].is_cold = true;
  return build.apply(op::kIsTrue,
                     build.apply(op::kAttempt, build.call(routine, build.variables(mentioned))));
}

Node call_instance(Context& context, const Build& build, Instance instance,
                   std::vector<Node> captured, llvm::ArrayRef<Scoped> arguments) {
  const auto& parameters = context.model.routines[instance.routine].parameters;
  std::vector<Node> values = std::move(captured);
  for (const Scoped& argument : arguments) {
    if (instance.thunks.contains(values.size())) {
      values.push_back(make_thunk(context, argument, parameters[values.size()]));
    } else if (instance.temporaries.contains(values.size())) {
      values.push_back(build.variable(passed_temporary(context, argument).value()));
    } else {
      values.push_back(translate(context, *argument.node, argument.scope));
    }
  }
  return build.call(context.instance(std::move(instance)), std::move(values));
}

Node call_rule(Context& context, const Build& build, sema::RoutineId id, std::vector<Node> captured,
               llvm::ArrayRef<sema::Node> arguments, const Scope& scope, Expansion expansion) {
  const std::vector<sema::VariableId>& parameters = context.model.routines[id].parameters;
  Instance eager{id, scope.moment};
  Instance lazy = eager;
  std::vector<Scoped> resolved;
  std::vector<Node> tried;
  for (const sema::Node& term : arguments) {
    const std::size_t position = captured.size() + resolved.size();
    const Scoped argument = resolved.emplace_back(resolve(context, term, scope));
    const Passing passing = passing_of(context, argument, id, parameters[position]);
    if (passing == Passing::AsTemporary) {
      eager.temporaries.insert(position);
      lazy.temporaries.insert(position);
    } else if (passing != Passing::ByValue) {
      lazy.thunks.insert(position);
    }
    if (passing == Passing::AsThunk) eager.thunks.insert(position);
    if (passing == Passing::ByValueUnlessItFails)
      tried.push_back(translate(context, *argument.node, argument.scope));
  }
  if (!lazy.thunks.empty() && expansion == Expansion::Allowed && !context.usage.is_recursive(id) &&
      is_cheap_to_expand(context, resolved)) {
    return expand_by_name(context, build, id, resolved, scope.moment);
  }
  Node call = call_instance(context, build, std::move(lazy), captured, resolved);
  if (tried.empty()) return call;
  Node guard = none_fails(context, build, std::move(tried));
  return build.branch(
      std::move(guard),
      call_instance(context, build, std::move(eager), std::move(captured), resolved),
      std::move(call));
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
      Meaning meaning = ByValue{variable};
      if (instance.thunks.contains(index)) meaning = ByThunk{variable};
      if (instance.temporaries.contains(index))
        meaning = TemporaryLocation{context.passed_temporaries, variable};
      scope = context.bind(scope, routine.parameters[index], meaning);
    }
    Node body = profiled(context, instance.routine, translate(context, routine.body, scope));
    context.program.routines[id].body = std::move(body);
  }
}

}  // namespace asmc::loops::translate
