#include "sema/avalla/picks.h"

#include <utility>

#include "frontend/ast/terms.h"
#include "frontend/diagnostics/avalla.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"
#include "sema/ir/build.h"

namespace asmc::sema::avalla {

std::optional<Pick> Picks::check(const ast::PickCommand& command, Duration duration) {
  const std::optional<Choice> choice = find_choice(command);
  if (!choice) return std::nullopt;
  if (ast::isa<ast::UndefLiteral>(command.value)) {
    diagnostics_.report(command.value->span, diag::avalla::kUndefPicked);
    return std::nullopt;
  }
  Node candidate = has_candidate(choice->variable);
  const Build build{command.span};
  const Node location = build.read(location_for(*choice));
  // In CoreASM, what a term reads may depend on the instance and the ambient that it is in.
  const bool is_dependent = model_.dialect == Dialect::CoreAsm ||
                            !free_variables(model_, candidate).empty() ||
                            asmetal::depends_on_self(model_, candidate);
  if (is_dependent) candidate = build.boolean(true);
  if (is_dependent || duration == Duration::ManySteps) picked_[choice->variable].can_lapse = true;
  const Node is_clear = build.equal(location, build.undef());
  return Pick{.span = command.span,
              .fix = build.update(location, language_.picked_value(command, *choice)),
              .release = build.update(location, build.undef()),
              .is_possible = build.branch(is_clear, build.boolean(false), std::move(candidate)),
              .stands = build.negate(is_clear)};
}

std::optional<Choice> Picks::find_choice(const ast::PickCommand& command) {
  const std::optional<std::vector<Choice>> choices = language_.choices(command);
  if (!choices) return std::nullopt;
  const ast::Name& name = command.variable;
  std::vector<Choice> found;
  std::vector<std::string> names;
  for (const Choice& choice : *choices) {
    if (names.emplace_back(model_.variables[choice.variable].name) == name.text)
      found.push_back(choice);
  }
  if (found.size() == 1) return found.front();
  if (found.empty()) {
    const std::string where = "in " + (command.rule.empty() ? "the model" : command.rule.text);
    diagnostics_.report(name.span, diag::avalla::kUnknownChoice, where, name.text)
        .suggest(name.text, names);
    return std::nullopt;
  }
  Diagnostic& error = diagnostics_.report(name.span, diag::avalla::kAmbiguousChoice, name.text);
  for (const Choice& choice : found) error.note(choice.span, "one is in " + choice.rule);
  if (command.rule.empty()) error.hint("name the rule: 'pick " + name.text + " in RULE := ...'");
  return std::nullopt;
}

// The ranges and the guard of the variable's `choose`, as an `exists`.
Node Picks::has_candidate(VariableId variable) const {
  Node exists;
  for (const Routine& routine : model_.routines) {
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
    picked = {model_.functions.add(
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
        const Node members =
            model_.dialect == Dialect::CoreAsm ? build.operate(op::kToSet, nodes(range)) : range;
        narrowed = build.branch(build.operate(op::kContains, nodes(members, value)),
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
  for (Routine& routine : model_.routines) rewrite_nodes(routine.body, narrow);
}

}  // namespace asmc::sema::avalla
