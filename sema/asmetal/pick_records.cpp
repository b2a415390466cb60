#include "sema/asmetal/pick_records.h"

#include <map>
#include <string>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/interface.h"
#include "sema/asmetal/rewrite.h"

namespace asmc::sema::asmetal {
namespace {

// As short as tells it from all other variables. Empty if nothing does.
std::string pick_name(const Context& context, const Choice& choice) {
  std::string name = context.model.variables[choice.variable].name;
  const auto is_namesake = [&](const Choice& other) {
    return &other != &choice && context.model.variables[other.variable].name == name;
  };
  if (llvm::none_of(context.choices, is_namesake)) return name;
  if (llvm::any_of(context.choices, [&](const Choice& other) {
        return is_namesake(other) && other.rule == choice.rule;
      })) {
    return "";
  }
  name += " in " + choice.rule->name();
  const char* separator = "(";
  for (const Domain* parameter : choice.rule->parameters) {
    name.append(std::exchange(separator, ",")).append(parameter->name);
  }
  return choice.rule->parameters.empty() ? name : name + ")";
}

}  // namespace

void record_picks(Context& context) {
  std::map<VariableId, FunctionId> records;
  for (const Choice& choice : context.choices) {
    Function record{.name = pick_name(context, choice),
                    .span = choice.span,
                    .role = Role::Monitored,
                    .shown = false,
                    .parameters = {type_of(context, choice.domain)},
                    .result = type_of(context, context.domains.boolean())};
    if (!record.name.empty())
      records[choice.variable] = context.model.functions.add(std::move(record));
  }
  const auto is_recorded = [&](VariableId variable) { return records.contains(variable); };
  const auto add_records = [&](Node& node) {
    if (node.kind != NodeKind::Choose || !llvm::all_of(node.variables, is_recorded)) return;
    const Build build{node.span};
    Node& body = node.children[node.variables.size() + 1];
    for (const VariableId variable : llvm::reverse(node.variables)) {
      body = build.branch(build.read(records[variable], nodes(build.variable(variable))),
                          std::move(body), build.skip());
    }
  };
  for (Routine& routine : context.model.routines) rewrite_nodes(routine.body, add_records);
}

}  // namespace asmc::sema::asmetal
