#include "sema/asmetal/expansions.h"

#include "sema/asmetal/agents.h"
#include "sema/asmetal/extents.h"
#include "sema/regexes.h"

namespace asmc::sema::asmetal::expand {
namespace {

// Any member of the set that meets the guard, or undef.
Node choose(const Build& build, VariableId variable, Node set, Node guard) {
  return build.query(
      {QueryKind::Choose}, {variable},
      nodes(std::move(set), std::move(guard), build.variable(variable), build.undef()));
}

}  // namespace

Node item(BuiltinCall& call, std::int64_t index) {
  Node whole = call.arguments.size() == 1 ? call.take(0) : call.operate(op::kMakeTuple);
  return call.build.operate(op::kItemAt, nodes(std::move(whole), call.build.integer(index)));
}

Node clock(BuiltinCall& call, Source source) {
  Model& model = call.context.model;
  const std::string name(call.builtin.name);
  FunctionId& function = call.context.library_locations[name];
  if (!function.valid()) {
    function = model.functions.add(
        {.name = name,
         .role = Role::Monitored,
         .source = source,
         .result = model.types.add({.name = "Integer", .kind = TypeKind::Integer})});
  }
  return call.build.read(function);
}

Node is_undef(BuiltinCall& call) { return call.build.equal(call.take(0), call.build.undef()); }

Node is_empty(BuiltinCall& call) {
  return call.build.equal(call.operate(op::kItemCount), call.build.integer(0));
}

// An integer equals the real of the same value, and undef only undef.
Node equal_numbers(BuiltinCall& call) {
  const Build& build = call.build;
  std::vector<Node> reals;
  for (Node& argument : call.arguments) {
    const VariableId number = call.context.model.variables.add({"number"});
    Node real = build.branch(build.equal(build.variable(number), build.undef()), build.undef(),
                             build.operate(op::kToReal, nodes(build.variable(number))));
    reals.push_back(build.let(number, std::move(argument), std::move(real)));
  }
  return build.operate(op::kEqual, std::move(reals));
}

Node half_open_range(BuiltinCall& call) {
  const Build& build = call.build;
  Node last = build.operate(op::kIntSubtract, nodes(call.take(1), build.integer(1)));
  return build.operate(op::kIntRange, nodes(call.take(0), std::move(last), build.integer(1)));
}

Node split(BuiltinCall& call) {
  const Node& separator = call.arguments[1];
  if (const auto* pattern = std::get_if<std::string>(std::get_if<Constant>(&separator.payload))) {
    if (const std::optional<std::string> fault = regex_fault(*pattern, RegexUse::JavaSplit)) {
      call.context.diagnostics.report(separator.span, diag::kFailsWhenReached,
                                      "this regular expression cannot be used: " + *fault);
    }
  }
  return call.operate(lib::kSplit);
}

Node choose_one(BuiltinCall& call) {
  return choose(call.build, call.context.model.variables.add({"member"}), call.take(0),
                call.build.boolean(true));
}

Node print(BuiltinCall& call) {
  const Build& build = call.build;
  std::vector<Node> pieces;
  for (Node& argument : call.arguments) {
    if (!pieces.empty()) pieces.push_back(build.string(" "));
    pieces.push_back(std::move(argument));
  }
  Node output = build.operate(op::kPrint, nodes(build.operate(op::kFormat, std::move(pieces))));
  Node count = build.integer(static_cast<std::int64_t>(call.arguments.size()));
  return build.node(NodeKind::Block, nodes(std::move(output), std::move(count)));
}

Node result(BuiltinCall& call) { return call.build.read(result_function(call.context)); }

Node self(BuiltinCall& call) { return self_term(call.context, call.build.span); }

Node program(BuiltinCall& call) { return program_term(call.context, call.take(0)); }

Node agent_named(BuiltinCall& call) {
  Context& context = call.context;
  const Build& build = call.build;
  const VariableId name = context.model.variables.add({"name"});
  const VariableId agent = context.model.variables.add({"agent"});
  Node has_name =
      build.equal(build.operate(op::kFormat, nodes(build.variable(agent))), build.variable(name));
  Node agents = members_of(context, context.domains.agent(), build.span);
  return build.let(name, call.take(0),
                   choose(Build{}, agent, std::move(agents), std::move(has_name)));
}

}  // namespace asmc::sema::asmetal::expand
