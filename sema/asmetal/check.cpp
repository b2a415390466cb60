#include "sema/asmetal/check.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/agents.h"
#include "sema/asmetal/context.h"
#include "sema/asmetal/definitions.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/initial_states.h"
#include "sema/asmetal/interface.h"
#include "sema/asmetal/misfits.h"
#include "sema/asmetal/modules.h"
#include "sema/asmetal/overrides.h"
#include "sema/asmetal/pick_records.h"
#include "sema/asmetal/properties.h"
#include "sema/asmetal/rewrite.h"
#include "sema/asmetal/updated_variables.h"
#include "sema/circular_values.h"
#include "sema/claims.h"
#include "sema/clashes.h"
#include "sema/conditions.h"
#include "sema/ir/sorts.h"

namespace asmc::sema::asmetal {
namespace {

void check_header(Context& context, const Module& module) {
  if (module.unit == nullptr || !module.unit->is_module) return;
  if (module.main_rule != nullptr) {
    context.diagnostics.report(module.main_rule->declaration->name.span, diag::kRunnableModule,
                               "a main rule");
  }
  for (const auto* state : module.select<ast::InitialStateDecl>()) {
    context.diagnostics.report(state->name.span, diag::kRunnableModule, "an initial state");
  }
}

void choose_step(Context& context) {
  const Module& root = context.root();
  if (root.main_rule == nullptr) {
    if (root.unit->asynchronous && !context.agents.programs.empty()) schedule_agents(context);
    return;
  }
  const ast::RuleDecl& main = *root.main_rule->declaration;
  if (!main.parameters.empty()) {
    context.diagnostics.report(main.parameters.front().name.span, diag::kMainWithParameters);
  }
  context.model.step = root.main_rule->routine;
}

void add_bookkeeping(Context& context) {
  if (context.each_step.empty() || !context.model.step) return;
  Node& step = context.model.routines[*context.model.step].body;
  const Build build{step.span};
  context.each_step.insert(context.each_step.begin(), std::move(step));
  step = build.par(std::move(context.each_step));
}

// Warns once of each function or domain that is needed, but has no value.
void warn_of_failures(Context& context) {
  const Model& model = context.model;
  if (!model.step) return;  // What a module leaves undefined, its importer may define.
  std::vector<RoutineId> roots;
  for (const Property& property : model.properties) {
    llvm::append_range(roots, routines_of(property.formula));
  }
  for (const Condition& invariant : model.invariants) roots.push_back(invariant.holds);
  roots.push_back(*model.step);
  walk_reachable(model, std::move(roots), InitialValues::Follow, [&](const Node& node) {
    if (node.kind != NodeKind::Call) return;
    if (const auto failing = context.failing.extract(node.get<RoutineId>())) {
      context.diagnostics.report(node.span, diag::kFailsWhenReached, failing.mapped());
    }
  });
}

// A review speaks also of the domains that no function has.
void describe_domains(Context& context) {
  for (std::size_t index = 0; index < context.extents.size(); ++index) {
    const Domain* domain = context.extents[index].domain;
    if (has_known_members(context, domain)) type_of(context, domain);
  }
}

}  // namespace

bool check_files(Context& context, std::unique_ptr<ast::Unit> root) {
  const std::size_t errors = context.diagnostics.error_count();
  if (!load_modules(context, std::move(root))) return false;
  context.model.name = context.root().name;
  if (!apply_overrides(context)) return false;
  for (const Module& module : context.modules) check_header(context, module);
  check_definitions(context);
  check_initial_states(context);
  check_properties(context);
  choose_step(context);
  if (context.diagnostics.error_count() != errors) return false;
  warn_of_clashes(context.model, context.sources, context.diagnostics, diag::kCertainClash);
  warn_of_circular_values(context.model, context.diagnostics);
  return context.diagnostics.error_count() == errors;
}

bool complete_model(Context& context) {
  const std::size_t errors = context.diagnostics.error_count();
  add_bookkeeping(context);
  if (context.options.record_picks) record_picks(context);
  finish_agents(context);
  locate_updated_variables(context);
  describe_functions(context);
  if (context.options.coverage != Coverage::None) describe_domains(context);
  finish_extents(context);
  warn_of_misfits(context);
  warn_of_failures(context);
  tolerate_undef_in_claims(context.model);
  complete_sorts(context.model);
  return context.diagnostics.error_count() == errors;
}

std::optional<Model> check(std::unique_ptr<ast::Unit> root, Sources& sources,
                           Diagnostics& diagnostics, const Options& options) {
  Context context{sources, diagnostics, options};
  if (!check_files(context, std::move(root)) || !complete_model(context)) return std::nullopt;
  return std::move(context.model);
}

}  // namespace asmc::sema::asmetal
