#include "sema/avalla/asmetal_scenarios.h"

#include <map>
#include <utility>

#include "frontend/ast/walk.h"
#include "frontend/parse.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/body.h"
#include "sema/asmetal/check.h"
#include "sema/asmetal/library.h"
#include "sema/asmetal/properties.h"
#include "sema/asmetal/rules.h"
#include "sema/avalla/commands.h"
#include "sema/avalla/first_inputs.h"

namespace asmc::sema::avalla {
namespace {

// Inputs of imported files must be set too, so a scenario also sees what the model's file does not.
asmetal::Scope scope_of_scenarios(const asmetal::Context& context) {
  asmetal::Scope scope = context.root().visible;
  asmetal::Scope imported;
  for (const asmetal::Module& module : context.modules) imported.add_all(module.visible);
  scope.domains.merge(imported.domains);
  scope.constants.merge(imported.constants);
  scope.functions.merge(imported.functions);
  scope.rules.merge(imported.rules);
  return scope;
}

class AsmetaL final : public Language {
 public:
  explicit AsmetaL(asmetal::Context& context)
      : context_(context), scope_(scope_of_scenarios(context)) {}

  Condition invariant(const ast::InvariantDecl& invariant) override {
    return check_invariant(context_, scope_, invariant);
  }
  Node condition(const ast::Term& term) override {
    asmetal::Body body = new_body();
    return check_as(body, term, context_.domains.boolean(), "the condition");
  }
  Node rule(const ast::Rule& rule) override {
    asmetal::Body body = new_body();
    return check_rule(body, rule);
  }
  Node update(const ast::SetCommand& command) override {
    asmetal::Body body = new_body();
    return check_update(body, *command.location, *command.value, command.span);
  }

  std::optional<std::vector<Choice>> choices(const ast::PickCommand& command) override {
    const asmetal::RuleSymbol* owner = nullptr;
    if (!command.rule.empty()) {
      asmetal::Body body = new_body();
      owner = find_rule(body, command.rule, command.parameter_domains);
      if (owner == nullptr) return std::nullopt;
    }
    std::vector<Choice> all;
    for (const asmetal::Choice& choice : context_.choices) {
      if (owner != nullptr && choice.rule != owner) continue;
      all.push_back({choice.variable, choice.span, choice.rule->name(), choice.is_unbounded});
    }
    return all;
  }
  Node picked_value(const ast::PickCommand& command, const Choice& choice) override {
    asmetal::Body body = new_body();
    const auto own =
        std::ranges::find(context_.choices, choice.variable, &asmetal::Choice::variable);
    return check_as(body, *command.value, own->domain, "the value");
  }

  std::vector<FunctionId> inputs() const override {
    std::vector<FunctionId> all;
    for (const asmetal::FunctionSymbol& function : context_.functions) {
      if (function.function_class == ast::FunctionClass::Monitored) all.push_back(function.stored);
    }
    return all;
  }

 private:
  asmetal::Body new_body() const {
    return {.context = context_, .scope = scope_, .may_update_inputs = true};
  }

  asmetal::Context& context_;
  asmetal::Scope scope_;
};

// The clock runs by itself, unless the scenario sets it.
asmetal::Inputs inputs_of(const ast::Commands& commands) {
  bool sets_clock = false;
  const auto visit = [&](const ast::Node& node) {
    const ast::Term* location = nullptr;
    if (const auto* set = ast::dyn_cast<ast::SetCommand>(&node)) location = set->location;
    if (const auto* update = ast::dyn_cast<ast::UpdateRule>(&node)) location = update->location;
    if (const auto* function = ast::dyn_cast_or_null<ast::ApplyTerm>(location)) {
      sets_clock = sets_clock || asmetal::clock_named(function->name.text) != Source::User;
    }
  };
  for (const ast::Command* command : commands) ast::walk(*command, visit);
  return sets_clock ? asmetal::Inputs::Set : asmetal::Inputs::SetExceptClocks;
}

}  // namespace

std::vector<Model> check_asmetal(FileId model, const std::vector<Script>& scripts, Sources& sources,
                                 Diagnostics& diagnostics, const Options& options) {
  std::map<asmetal::Inputs, std::vector<const Script*>> by_inputs;
  for (const Script& script : scripts) by_inputs[inputs_of(script.commands)].push_back(&script);
  std::vector<Model> models;
  for (const auto& [inputs, alike] : by_inputs) {
    asmetal::Context context{sources, diagnostics, options, inputs};
    if (!check_files(context, parse_asmetal(sources, model, diagnostics))) continue;
    AsmetaL language(context);
    add_scenarios(context.model, alike, language, sources, diagnostics);
    if (!complete_model(context)) continue;
    for (Model& each : split_by_initial_state(std::move(context.model)))
      models.push_back(std::move(each));
  }
  return models;
}

}  // namespace asmc::sema::avalla
