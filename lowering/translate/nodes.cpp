// Translates any node: the simple kinds here, and the rest by handing them on.

#include <stdexcept>
#include <utility>

#include "lowering/translate/context.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

Node translate_variable(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const Meaning meaning = context.meaning_of(node.get<sema::VariableId>(), scope);
  if (const auto* argument = std::get_if<Scoped>(&meaning)) {
    return translate(context, *argument->node, argument->scope);
  }
  if (const auto* thunk = std::get_if<ByThunk>(&meaning)) {
    return ask_thunk(context, build, thunk->variable, Facet::Value);
  }
  if (const auto* temporary = std::get_if<TemporaryLocation>(&meaning)) {
    return build.about(Kind::Read, temporary->function, nodes(build.variable(temporary->argument)));
  }
  return build.variable(std::get<ByValue>(meaning).variable);
}

// Membership in a range builds nothing. With constant bounds and step 1 it is a comparison.
std::optional<Node> translate_range_test(Context& context, const sema::Node& node,
                                         const Scope& scope) {
  const auto [range, range_scope] = resolve(context, node.children[0], scope);
  if (!range->is(op::kIntRange)) return std::nullopt;
  std::vector<Node> bounds = translate_all(context, range->children, range_scope);
  if (bounds[0].kind != Kind::Constant || bounds[1].kind != Kind::Constant ||
      bounds[2].constant != Constant(std::int64_t{1})) {
    bounds.push_back(translate(context, node.children[1], scope));
    return context.at(node, scope).operate(op::kIntRangeHas, std::move(bounds));
  }
  bounds.pop_back();
  return context.at(node, scope)
      .operate(op::kIsBetween,
               prepended(translate(context, node.children[1], scope), std::move(bounds)));
}

Node translate_operation(Context& context, const sema::Node& node, const Scope& scope) {
  if (node.is(op::kStepCount) && is_initial(scope.moment)) {
    return context.at(node, scope).integer(0);
  }
  // Views follow the current state only.
  if (node.is(op::kConsult) && scope.moment != Moment::Current)
    return context.at(node, scope).undef();
  if (node.is(op::kContains)) {
    if (const sema::Node& set = *resolve(context, node.children[0], scope).node;
        set.kind == NodeKind::Members) {
      return read(context, context.at(node, scope), set.get<FunctionId>(),
                  nodes(translate(context, node.children[1], scope)), scope.moment);
    }
    if (auto test = translate_range_test(context, node, scope)) return std::move(*test);
  }
  Node result =
      context.at(node, scope)
          .operate(*node.get<const Operation*>(), translate_all(context, node.children, scope));
  if (node.kind == NodeKind::ShortCircuit) result.kind = Kind::ShortCircuit;
  if (result.is(op::kIntoConduit) || result.is(op::kOutOfConduit)) {
    Constant& name = result.children[0].constant;
    const auto known =
        context.conduits.try_emplace(std::get<std::string>(name), context.program.conduits);
    if (known.second) ++context.program.conduits;
    result.children[0] = Build{result.site}.integer(known.first->second);
  }
  // Neither language has negative literals.
  if ((result.is(op::kIntNegate) || result.is(op::kNumberNegate)) &&
      result.children[0].kind == Kind::Constant) {
    const auto* value = std::get_if<std::int64_t>(&result.children[0].constant);
    if (value != nullptr && *value >= 0) return Build{result.site}.integer(-*value);
  }
  return result;
}

Node translate_closure(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Node code = build.constant(node.get<sema::CodeId>());
  if (node.children.empty()) return code;
  return build.operate(op::kMakeClosure,
                       prepended(std::move(code), translate_all(context, node.children, scope)));
}

}  // namespace

Scoped resolve(Context& context, const sema::Node& node, const Scope& scope) {
  if (node.kind == NodeKind::Variable) {
    const Meaning meaning = context.meaning_of(node.get<sema::VariableId>(), scope);
    if (const auto* argument = std::get_if<Scoped>(&meaning)) {
      return resolve(context, *argument->node, argument->scope);
    }
  } else if (node.kind == NodeKind::Call && node.children.empty()) {
    const auto id = node.get<sema::RoutineId>();
    const sema::Routine& routine = context.model.routines[id];
    if (!context.usage.is_recursive(id) &&
        (routine.body.kind == NodeKind::Literal || routine.body.kind == NodeKind::Members ||
         routine.body.is(op::kIntRange) || routine.body.is(op::kNumberRange))) {
      return {&routine.body, {nullptr, &routine, context.at(node, scope).site, scope.moment}};
    }
  }
  return {&node, scope};
}

Node translate_let(Context& context, const sema::Node& node, const Scope& scope,
                   ScopedBuilder inner) {
  Node value = translate(context, node.children[0], scope);
  Scope body_scope = scope;
  const VariableId variable = context.bind_value(body_scope, node.variables[0]);
  return context.at(node, scope)
      .let(variable, std::move(value), inner(node.children[1], body_scope));
}

Node translate_if(Context& context, const sema::Node& node, const Scope& scope,
                  ScopedBuilder inner) {
  Node guard = translate(context, node.children[0], scope);
  Node then_node = inner(node.children[1], scope);
  return context.at(node, scope)
      .branch(std::move(guard), std::move(then_node), inner(node.children[2], scope));
}

std::vector<Node> translate_all(Context& context, llvm::ArrayRef<sema::Node> nodes,
                                const Scope& scope) {
  std::vector<Node> all;
  all.reserve(nodes.size());
  for (const sema::Node& node : nodes) all.push_back(translate(context, node, scope));
  return all;
}

Node translate(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const auto children = [&] { return translate_all(context, node.children, scope); };
  const auto recurse = [&](const sema::Node& inner, const Scope& inner_scope) {
    return translate(context, inner, inner_scope);
  };
  const auto call = [&](sema::RoutineId routine, std::vector<Node> arguments) {
    return call_term(context, build, routine, std::move(arguments), scope.moment);
  };
  switch (node.kind) {
    case NodeKind::If:
      return translate_if(context, node, scope, recurse);
    case NodeKind::Let:
      return translate_let(context, node, scope, recurse);
    case NodeKind::Call:
      return translate_call(context, node, scope);
    case NodeKind::Operate:
    case NodeKind::ShortCircuit:
      return translate_operation(context, node, scope);
    case NodeKind::Fail:
      return build.fail(std::get<std::string>(node.get<Constant>()), children());
    case NodeKind::Block:
    case NodeKind::Par:
      return build.node(Kind::Par, children());
    case NodeKind::Literal:
      return build.constant(node.get<Constant>());
    case NodeKind::Variable:
      return translate_variable(context, node, scope);
    case NodeKind::Read:
      return read(context, build, node.get<FunctionId>(), children(), scope.moment);
    case NodeKind::Members:
      return members(context, build, node.get<FunctionId>(), scope.moment);
    case NodeKind::Entries:
      return entries(context, build, node.get<FunctionId>(), scope.moment);
    case NodeKind::Fresh:
      return build.indexed(Kind::Fresh, node.get<sema::FamilyId>().index);
    case NodeKind::Closure:
      return translate_closure(context, node, scope);
    case NodeKind::Apply:
      return translate_apply(context, node, scope, call, [](Node value) { return value; });
    case NodeKind::NameArgument:
      return translate(context, node.children[0], scope);
    case NodeKind::Callee:
      return callee_of(context, node, scope);
    case NodeKind::Query:
      return translate_query(context, node, scope);
    case NodeKind::Return:
      return translate_return(context, node, scope);
    case NodeKind::Seq:
      return translate_seq(context, node, scope);
    case NodeKind::Update:
    case NodeKind::Add:
    case NodeKind::Remove:
      return translate_update(context, node, scope);
    case NodeKind::Invoke:
      return translate_invoke(context, node, scope);
    case NodeKind::While:
      return translate_while(context, node, scope);
    case NodeKind::Assign: {
      const Meaning meaning = context.meaning_of(node.get<sema::VariableId>(), scope);
      return build.with(Kind::Assign, std::get<ByValue>(meaning).variable, children());
    }
    case NodeKind::Local:
      return build.about(Kind::Local, function_at(context, node.get<FunctionId>(), scope.moment),
                         children());
    case NodeKind::Temporary:
      return translate_temporary(context, node, scope);
    case NodeKind::Try:
      return translate_try(context, node, scope);
    default:
      throw std::logic_error(std::string("a node '") + name_of(node.kind) +
                             "' cannot be translated");
  }
}

}  // namespace asmc::loops::translate
