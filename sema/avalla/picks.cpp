#include "sema/avalla/picks.h"

#include <utility>

#include "frontend/diagnostics/avalla.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"
#include "sema/asmetal/rules.h"

namespace asmc::sema::avalla {

using asmetal::Choice;

std::optional<Pick> Picks::check(asmetal::Body& body, const ast::PickCommand& command,
                                 Duration duration) {
  const std::optional<Choice> choice = find_choice(body, command);
  if (!choice) return std::nullopt;
  if (ast::isa<ast::UndefLiteral>(command.value)) {
    context_.diagnostics.report(command.value->span, diag::avalla::kUndefPicked);
    return std::nullopt;
  }
  Node candidate = has_candidate(choice->variable);
  const Build build{command.span};
  const Node location = build.read(location_for(*choice));
  const bool is_dependent = !free_variables(context_.model, candidate).empty() ||
                            asmetal::depends_on_self(context_.model, candidate);
  if (is_dependent) candidate = build.boolean(true);
  if (is_dependent || duration == Duration::ManySteps) picked_[choice->variable].can_lapse = true;
  const Node is_clear = build.equal(location, build.undef());
  return Pick{
      .span = command.span,
      .fix = build.update(location, check_as(body, *command.value, choice->domain, "the value")),
      .release = build.update(location, build.undef()),
      .is_possible = build.branch(is_clear, build.boolean(false), std::move(candidate)),
      .stands = build.negate(is_clear)};
}

std::optional<Choice> Picks::find_choice(asmetal::Body& body, const ast::PickCommand& command) {
  const asmetal::RuleSymbol* rule = nullptr;
  if (!command.rule.empty()) {
    rule = find_rule(body, command.rule, command.parameter_domains);
    if (rule == nullptr) return std::nullopt;
  }
  const ast::Name& name = command.variable;
  std::vector<Choice> found;
  std::vector<std::string> names;
  for (const Choice& choice : context_.choices) {
    if (rule != nullptr && choice.rule != rule) continue;
    names.push_back(context_.model.variables[choice.variable].name);
    if (names.back() == name.text) found.push_back(choice);
  }
  if (found.size() == 1) return found.front();
  if (found.empty()) {
    const std::string where = "in " + (rule != nullptr ? rule->name() : "the model");
    context_.diagnostics.report(name.span, diag::avalla::kUnknownChoice, where, name.text)
        .suggest(name.text, names);
    return std::nullopt;
  }
  Diagnostic& error =
      context_.diagnostics.report(name.span, diag::avalla::kAmbiguousChoice, name.text);
  for (const Choice& choice : found) error.note(choice.span, "one is in " + choice.rule->name());
  if (rule == nullptr) error.hint("name the rule: 'pick " + name.text + " in RULE := ...'");
  return std::nullopt;
}

// The ranges and the guard of the variable's `choose`, as an `exists`.
Node Picks::has_candidate(VariableId variable) const {
  Node exists;
  for (const Routine& routine : context_.model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (!node.is(QueryKind::Choose) || !llvm::is_contained(node.variables, variable)) return;
      exists = Build{node.span}.query({QueryKind::Exists}, node.variables,
                                      llvm::ArrayRef<Node>(node.children).drop_back(2));
    });
  }
  return exists;
}

FunctionId Picks::location_for(const Choice& choice) {
  Picked& picked = picked_[choice.variable];
  if (!picked.location.valid()) {
    picked = {context_.model.functions.add(
                  {.name = "picked", .span = choice.span, .role = Role::Hidden, .shown = false}),
              choice.is_unbounded};
  }
  return picked.location;
}

void Picks::narrow_ranges() {
  const auto narrow = [&](Node& binder) {
    if (!binder.is(QueryKind::Choose) && !binder.is(QueryKind::Exists)) return;
    for (auto [variable, range] : llvm::zip(binder.variables, binder.children)) {
      const auto found = picked_.find(variable);
      if (found == picked_.end()) continue;
      const Build build{range.span};
      const Node value = build.read(found->second.location);
      Node narrowed = build.operate(op::kMakeSet, nodes(value));
      if (!found->second.is_unbounded) {
        narrowed = build.branch(build.operate(op::kContains, nodes(range, value)),
                                std::move(narrowed), build.operate(op::kMakeSet));
      }
      range =
          build.branch(build.equal(value, build.undef()), std::move(range), std::move(narrowed));
      if (found->second.can_lapse && binder.is(QueryKind::Choose)) {
        Node& if_none = binder.children.back();
        Node lapse = build.when(build.negate(build.equal(value, build.undef())),
                                build.update(value, build.undef()));
        if_none = build.par(nodes(std::move(lapse), std::move(if_none)));
      }
    }
  };
  for (Routine& routine : context_.model.routines) rewrite_nodes(routine.body, narrow);
}

}  // namespace asmc::sema::avalla
