// The rules that look at the update sets of their parts: iterate, local, try and sync.
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

/// What a Try node lists for a written location. A bare name stands for all of the function's.
Node caught(Context& context, const ast::Term& location) {
  if (const ast::ApplyTerm* name = as_bare_name(&location)) context.resolve(name->name);
  Symbol* function = bare_symbol(context, &location);
  if (function == nullptr || !function->is_stored()) return translate_place(context, location);
  return Build{location.span}.node(NodeKind::Entries, {}, whole_function(context, *function));
}

/// A trial run tells whether a rule updates a place: only then does it clash with another update.
Node updates_place(Context& context, Node rule, const Node& place) {
  const Build build{rule.span};
  std::optional<Element>& probe = context.probe;
  if (!probe) probe = Element{context.model.families.add({"Probe", {"probe"}, true}), 0};
  const VariableId clashed = context.temporary("clashed", Binding::Mutable);
  Node both = build.par(nodes(std::move(rule), build.update(place, build.literal(*probe))));
  Node trial = build.node(
      NodeKind::Try, nodes(std::move(both), build.assign(clashed, build.boolean(true)), place));
  Node verdict = build.node(NodeKind::Return, nodes(std::move(trial), build.variable(clashed)));
  return build.let(clashed, build.boolean(false), operate(op::kIsTrue, std::move(verdict)));
}

Node synchronize(Context& context, const ast::SyncRule& sync, const Node& place) {
  const Build build{sync.span};
  std::vector<Node> rules = translate(context, sync.rules);
  for (Node& rule : rules) rule = context.extension->unsuspended(std::move(rule));
  const VariableId chosen = context.temporary("chosen");
  std::vector<Node> indices;
  std::vector<Node> tests;
  std::vector<Node> runs;
  for (const Node& rule : rules) {
    indices.push_back(build.integer(static_cast<std::int64_t>(indices.size())));
    const Node is_chosen = build.equal(build.variable(chosen), indices.back());
    tests.push_back(build.when(is_chosen, build.negate(updates_place(context, rule, place))));
    runs.push_back(build.when(is_chosen, rule));
  }
  return build.query({QueryKind::Choose}, {chosen},
                     nodes(build.operate(op::kMakeList, std::move(indices)),
                           chain(std::move(tests), build.boolean(false)),
                           chain(std::move(runs), build.skip()), build.par(rules)));
}

}  // namespace

Node iterate(Context& context, Node rule) {
  const Build build{rule.span};
  return build.iterate(context.temporary("activity", Binding::Mutable), std::move(rule));
}

Node translate(Context& context, const ast::LocalRule& rule) {
  const Build build{rule.span};
  std::vector<Node> preludes;
  for (const ast::LocalFunction& local : rule.functions) {
    if (local.initial_rule != nullptr) preludes.push_back(translate(context, *local.initial_rule));
    if (local.initial_value == nullptr) continue;
    Node value = translate(context, *local.initial_value);
    preludes.push_back(build.update(translate_place(context, local.name), std::move(value)));
  }
  Node body = translate(context, *rule.body);
  if (!preludes.empty()) body = build.seq(nodes(build.par(std::move(preludes)), std::move(body)));
  for (const ast::LocalFunction& local : rule.functions) {
    if (context.find_variable(local.name.text)) {
      context.diagnostics.report(local.name.span, diag::coreasm::kLocalVariable, local.name.text);
    }
    Symbol& function = context.resolve(local.name);
    if (!function.is_stored()) continue;
    body = build.node(NodeKind::Local, nodes(std::move(body)), whole_function(context, function));
  }
  return body;
}

Node translate(Context& context, const ast::TryRule& rule) {
  std::vector<Node> children = translate(context, ast::Rules{rule.body, rule.handler});
  for (const ast::Term* location : rule.locations) {
    Node place = caught(context, *location);
    // What cannot be updated cannot clash.
    if (place.kind != NodeKind::Fail) children.push_back(std::move(place));
  }
  return Build{rule.span}.node(NodeKind::Try, std::move(children));
}

Node translate(Context& context, const ast::SyncRule& rule) {
  return share_place(context, translate_place(context, *rule.location),
                     [&](const Node& place) { return synchronize(context, rule, place); });
}

}  // namespace asmc::sema::coreasm
