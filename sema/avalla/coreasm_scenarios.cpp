#include "sema/avalla/coreasm_scenarios.h"

#include <map>
#include <utility>

#include "frontend/diagnostics/avalla.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"
#include "sema/avalla/commands.h"
#include "sema/avalla/first_inputs.h"
#include "sema/coreasm/check.h"
#include "sema/ir/build.h"
#include "sema/ir/sorts.h"

namespace asmc::sema::avalla {
namespace {

/// The declarations that stand for the parts of scenarios, under names that no text can spell.
class Annex {
 public:
  explicit Annex(ast::Unit& unit) : unit_(unit) {}

  void add(const Script& script) {
    for (const ast::InvariantDecl* invariant : script.scenario->invariants) {
      unit_.decls.push_back(invariant);
    }
    for (const ast::Command* command : script.commands) add(*command);
  }

  const std::string& name_of(const ast::Node& part) const { return names_.at(&part); }

 private:
  void add(const ast::Command& command) {
    if (const auto* set = ast::dyn_cast<ast::SetCommand>(&command)) {
      auto* update = unit_.arena.make<ast::UpdateRule>(set->span);
      update->location = set->location;
      update->value = set->value;
      if (auto* rule = declare<ast::RuleDecl>(*set)) rule->body = update;
    } else if (const auto* exec = ast::dyn_cast<ast::ExecCommand>(&command)) {
      if (auto* rule = declare<ast::RuleDecl>(*exec->rule)) rule->body = exec->rule;
    } else if (const auto* check = ast::dyn_cast<ast::CheckCommand>(&command)) {
      add(check->condition);
    } else if (const auto* step = ast::dyn_cast<ast::StepCommand>(&command)) {
      add(step->until);
    } else {
      add(ast::cast<ast::PickCommand>(command).value);
    }
  }

  void add(const ast::Term* term) {
    if (term == nullptr) return;
    if (auto* derived = declare<ast::FunctionDefinition>(*term)) derived->body = term;
  }

  /// Null if the part has one already, since its block runs twice.
  template <class Declaration>
  Declaration* declare(const ast::Node& part) {
    const auto [place, is_new] =
        names_.try_emplace(&part, "command " + std::to_string(names_.size() + 1));
    if (!is_new) return nullptr;
    auto* declaration = unit_.arena.make<Declaration>(part.span);
    declaration->name = {place->second, part.span};
    unit_.decls.push_back(declaration);
    return declaration;
  }

  ast::Unit& unit_;
  std::map<const ast::Node*, std::string> names_;
};

bool is_mail(const Node& node) {
  return node.kind == NodeKind::Send || node.kind == NodeKind::Wait ||
         node.kind == NodeKind::Accept;
}

class CoreAsm final : public Language {
 public:
  /// Takes what the scenarios have added out of the model.
  CoreAsm(Model& model, const Annex& annex, const Options& options, Diagnostics& diagnostics)
      : model_(model), annex_(annex), diagnostics_(diagnostics) {
    const auto is_added = [&](Span span) { return options.scenario_files.contains(span.file); };
    for (Routine& routine : model.routines) {
      if (is_added(routine.span)) {
        bodies_.emplace(routine.name, routine.body);
      } else {
        note_choices(routine);
      }
    }
    std::erase_if(model.invariants, [&](const Condition& invariant) {
      return is_added(invariant.span) && invariants_.emplace(invariant.span, invariant).second;
    });
  }

  Condition invariant(const ast::InvariantDecl& invariant) override {
    return invariants_.at(invariant.condition->span);
  }
  Node condition(const ast::Term& term) override { return body_of(term); }
  Node rule(const ast::Rule& rule) override {
    Node body = body_of(rule);
    if (asmetal::reaches(model_, body, is_mail))
      diagnostics_.report(rule.span, diag::avalla::kMailInExec);
    return body;
  }
  Node update(const ast::SetCommand& command) override { return body_of(command); }

  std::optional<std::vector<Choice>> choices(const ast::PickCommand& command) override {
    std::vector<Choice> all = choices_;
    std::erase_if(all, [&](const Choice& choice) {
      return !command.rule.empty() && choice.rule != command.rule.text;
    });
    return all;
  }
  Node picked_value(const ast::PickCommand& command, const Choice& /*choice*/) override {
    return body_of(*command.value);
  }

  std::vector<FunctionId> inputs() const override { return {}; }

 private:
  const Node& body_of(const ast::Node& part) const { return bodies_.at(annex_.name_of(part)); }

  void note_choices(const Routine& routine) {
    for_each_node(routine.body, [&](const Node& node) {
      // A `pick` term has no rule for when there is no candidate.
      if (!node.is(QueryKind::Choose) || node.otherwise().kind == NodeKind::Literal) return;
      for (const VariableId variable : node.variables)
        choices_.push_back({variable, node.span, routine.name});
    });
  }

  Model& model_;
  const Annex& annex_;
  Diagnostics& diagnostics_;
  std::map<std::string, Node> bodies_;
  std::map<Span, Condition> invariants_;
  std::vector<Choice> choices_;
};

/// Nothing if the model or any of the scripts has an error of its text.
std::optional<Model> check_together(FileId file, const std::vector<const Script*>& scripts,
                                    Sources& sources, Diagnostics& diagnostics,
                                    const Options& options) {
  const std::unique_ptr<ast::Unit> unit = parse_model(sources, file, diagnostics);
  if (unit == nullptr) return std::nullopt;
  Annex annex(*unit);
  for (const Script* script : scripts) annex.add(*script);
  std::optional<Model> model = coreasm::check(*unit, sources, diagnostics, options);
  if (!model) return std::nullopt;
  CoreAsm language(*model, annex, options, diagnostics);
  add_scenarios(*model, scripts, language, sources, diagnostics);
  complete_sorts(*model);
  return model;
}

}  // namespace

std::optional<CoreAsmVocabulary> vocabulary_of(FileId model, Sources& sources,
                                               Diagnostics& diagnostics) {
  const std::unique_ptr<ast::Unit> unit = parse_model(sources, model, diagnostics);
  if (unit == nullptr) return std::nullopt;
  return CoreAsmVocabulary{unit->plugins, find_own_names(sources, model, unit->plugins)};
}

std::vector<Model> check_coreasm(FileId model, const std::vector<Script>& scripts, Sources& sources,
                                 Diagnostics& diagnostics, const Options& options) {
  const auto check = [&](const std::vector<const Script*>& some) {
    return check_together(model, some, sources, diagnostics, options);
  };
  std::vector<const Script*> sound;
  for (const Script& script : scripts) sound.push_back(&script);
  std::optional<Model> checked = check(sound);
  if (!checked && sound.size() > 1) {
    std::erase_if(sound, [&](const Script* script) { return !check({script}); });
    if (!sound.empty()) checked = check(sound);
  }
  return checked ? split_by_initial_state(std::move(*checked)) : std::vector<Model>();
}

}  // namespace asmc::sema::avalla
