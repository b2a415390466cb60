// `pre(t)`. A hidden function of the term's variables starts out equal to it, and follows it one
// step behind:
//
//   pre(f($x))   =>   shadow($x),   with   forall $x in D do shadow($x) := f($x)   in every step
#include <string>
#include <utility>

#include "frontend/diagnostics/common.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/expansions.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/rewrite.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal::expand {
namespace {

bool is_finite(const Domain* domain) {
  using enum DomainKind;
  if (domain->is(Product)) return llvm::all_of(domain->components, is_finite);
  return domain->is(Boolean) || domain->is(Enum) || domain->is(Abstract) || domain->is(Concrete) ||
         domain->is(Error);
}

std::vector<BoundVariable> variables_of(const BuiltinCall& call, const Node& term) {
  const std::vector<VariableId> free = free_variables(call.context.model, term);
  std::vector<BoundVariable> variables;
  for (const BoundVariable& variable : call.variables) {
    if (llvm::is_contained(free, variable.id)) variables.push_back(variable);
  }
  return variables;
}

// The term is evaluated outside its rule, so all values of its variables must be known there.
bool check_followable(Context& context, const Node& term, llvm::ArrayRef<BoundVariable> variables) {
  const auto refuse = [&](const std::string& what, const char* hint) {
    context.diagnostics
        .report(term.span, asmc::diag::common::kUnsupported,
                "'pre' of a term that depends on " + what)
        .hint(hint);
    return false;
  };
  constexpr const char* kBindFirst = "bind its present value with 'let', outside 'pre'";
  if (depends_on_self(context.model, term)) return refuse("'self'", kBindFirst);
  for (const BoundVariable& variable : variables) {
    const std::string name = "'" + variable.name.text + "'";
    if (!is_finite(variable.domain)) {
      return refuse(name + " of type " + variable.domain->name,
                    "let it range over an enum, an abstract domain or a subset");
    }
    if (context.model.variables[variable.id].binding == Binding::Name) {
      return refuse("the macro rule's parameter " + name, kBindFirst);
    }
  }
  return true;
}

}  // namespace

Node previous(BuiltinCall& call) {
  Context& context = call.context;
  const Build& build = call.build;
  Node term = call.take(0);
  const std::vector<BoundVariable> variables = variables_of(call, term);
  if (!check_followable(context, term, variables)) return build.undef();

  Ranges ranges;
  std::vector<Node> each;
  std::vector<Node> present;
  for (const BoundVariable& variable : variables) {
    ranges.variables.push_back(rebind(context.model, term, variable.id, Binding::Value));
    ranges.collections.push_back(members_of(context, variable.domain, build.span));
    each.push_back(build.variable(ranges.variables.back()));
    present.push_back(build.variable(variable.id));
  }
  const RoutineId initial = add_routine(context.model, RoutineKind::Term, ranges.variables, term);
  const FunctionId shadow =
      context.model.functions.add({.name = "pre",
                                   .span = build.span,
                                   .role = Role::Hidden,
                                   .shown = false,
                                   .parameters = std::vector<TypeId>(variables.size(), kAnyType),
                                   .initial = initial});
  Node follow = build.update(build.read(shadow, std::move(each)), std::move(term));
  if (!variables.empty()) {
    follow = std::move(ranges).query(build, {QueryKind::Forall},
                                     nodes(build.boolean(true), std::move(follow), build.skip()));
  }
  context.each_step.push_back(std::move(follow));
  return build.read(shadow, std::move(present));
}

}  // namespace asmc::sema::asmetal::expand
