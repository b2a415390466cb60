// Translates the do-blocks that finish within a step into loops.
#include "sema/modular/block.h"

#include "absl/strings/str_cat.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::modular {
namespace {

using ast::BlockTest;
using ast::Repeat;

bool asks_activity(const ast::BlockCondition& condition) {
  return condition.test == BlockTest::NoUpdates || condition.test == BlockTest::Fixpoint;
}

bool ends_without_updates(Repeat repeat) {
  return repeat == Repeat::While || repeat == Repeat::Until || repeat == Repeat::Forever;
}

Node iteration(const Block& block) {
  std::optional<Node> stored;
  if (block.keeps_pick()) stored = block.add_state("pick");
  const bool observes = ends_without_updates(block.rule.repeat) || block.tests_activity();
  if (!observes && !stored) return block.with_pick(stored, block.picked_rules());

  std::vector<Node> parts =
      nodes(observes ? block.observed(block.picked_rules()) : block.picked_rules());
  if (stored) parts.push_back(block.renew_pick(*stored));
  return block.with_pick(stored, block.build.seq(std::move(parts)));
}

/// Whether a `while`, `until` or `forever` block makes another iteration.
Node goes_on(const Block& block) {
  const Build& build = block.build;
  const Node activity = build.variable(block.activity);
  Node was_active = build.negate(build.equal(activity, build.integer(kNoUpdates)));
  if (block.rule.repeat == Repeat::Forever) return was_active;

  Node condition = block.holds(block.rule.condition);
  if (block.rule.repeat == Repeat::Until) {
    condition =
        build.either(build.equal(activity, build.integer(kNotYetRun)),
                     build.branch(std::move(condition), build.boolean(false), build.boolean(true)));
  }
  return build.both(std::move(was_active), std::move(condition));
}

Node repeat_times(const Block& block, Node body) {
  const Build& build = block.build;
  const VariableId left = block.context.temporary("left", Binding::Mutable);
  Node round =
      build.par(nodes(build.assign(left, build.plus(build.variable(left), -1)), std::move(body)));
  Node guard = build.less(build.integer(0), build.variable(left));
  return build.let(left, block.count(),
                   build.node(NodeKind::While, nodes(std::move(guard), std::move(round))));
}

Node repeat(const Block& block, Node body) {
  const Build& build = block.build;
  switch (block.rule.repeat) {
    case Repeat::Always:
      return body;
    case Repeat::If:
      return build.when(block.holds(block.rule.condition), std::move(body));
    case Repeat::Times:
      return repeat_times(block, std::move(body));
    case Repeat::Once: {
      const Node spent = block.add_state("once");
      return build.when(
          build.is_undef(spent),
          build.par(nodes(build.update(spent, build.boolean(true)), std::move(body))));
    }
    case Repeat::While:
    case Repeat::Until:
    case Repeat::Forever:
      break;
  }
  return build.node(NodeKind::While, nodes(goes_on(block), std::move(body)));
}

}  // namespace

Node translate_block(Context& context, const ast::DoBlockRule& rule) {
  if (rule.mode == ast::BlockMode::Stepwise) return translate_stepwise(context, rule);
  const Block block(context, rule);
  return block.with_activity(repeat(block, iteration(block)));
}

Block::Block(Context& given_context, const ast::DoBlockRule& given_rule)
    : context(given_context),
      rule(given_rule),
      build{given_rule.span},
      activity(given_context.temporary("activity", Binding::Mutable)),
      pick(given_context.temporary("pick")) {}

Node Block::add_state(std::string_view purpose) const {
  const Position position = context.sources.locate(rule.span);
  std::string name =
      absl::StrCat("do@", position.line, ":", position.column, ".", std::string(purpose));
  const FunctionId function = add_hidden_function(context.model, std::move(name), 0);
  context.model.functions[function].span = rule.span;
  modular_of(context).block_state.insert(function);
  return build.read(function);
}

Node Block::with_activity(Node body) const {
  Variables used;
  add_free_variables(body, used);
  if (!used.contains(activity)) return body;
  return build.let(activity, build.integer(kNotYetRun), std::move(body));
}

Node Block::observed(Node body) const {
  return build.node(NodeKind::Observe, nodes(std::move(body)), activity);
}

bool Block::tests_activity() const {
  return (rule.repeat == Repeat::Until && asks_activity(rule.condition)) ||
         (keeps_pick() && asks_activity(rule.reset));
}

Node Block::holds(const ast::BlockCondition& condition) const {
  if (condition.test == BlockTest::Term) return translate(context, *condition.term);
  modular_of(context).tests_fixpoint |= condition.test == BlockTest::Fixpoint;
  const Activity least_excluded =
      condition.test == BlockTest::NoUpdates ? kTrivialUpdates : kChangingUpdates;
  return build.less(build.variable(activity), build.integer(least_excluded));
}

Node Block::count() const {
  const Build at{rule.count->span};
  return context.share(translate(context, *rule.count), "count", [&](const Node& count) {
    return at.branch(at.has_kind(count, kind_mask(ValueKind::Integer)),
                     at.operate(op::kIntIdentity, nodes(count)),
                     at.fail("a block cannot run {} times", nodes(count)));
  });
}

Node Block::with_pick(const std::optional<Node>& stored, Node body) const {
  if (!selects()) return body;
  const auto choose = [&](std::size_t count) {
    return build.operate(op::kChoose, nodes(build.number(count)));
  };
  Node drawn = rule.selection == ast::Selection::One
                   ? choose(rule.rules.size())
                   : build.list(std::vector<Node>(rule.rules.size(), choose(2)));
  if (stored) drawn = build.or_else(*stored, std::move(drawn));
  return build.let(pick, std::move(drawn), std::move(body));
}

Node Block::is_picked(Node position) const {
  if (rule.selection == ast::Selection::One) {
    return build.equal(build.variable(pick), std::move(position));
  }
  return build.equal(build.operate(op::kItemAt, nodes(build.variable(pick), std::move(position))),
                     build.integer(1));
}

Node Block::renew_pick(const Node& stored) const {
  if (!keeps_pick()) return build.update(stored, build.undef());
  return build.update(stored, build.branch(holds(rule.reset), build.undef(), build.variable(pick)));
}

Node Block::picked_rules() const {
  std::vector<Node> rules = translate(context, rule.rules);
  if (selects()) {
    for (std::size_t position = 0; position < rules.size(); ++position) {
      rules[position] = build.when(is_picked(build.number(position)), std::move(rules[position]));
    }
  }
  if (rules.size() == 1) return std::move(rules.front());
  const bool in_sequence =
      rule.mode == ast::BlockMode::Sequence && rule.selection != ast::Selection::One;
  return in_sequence ? build.seq(std::move(rules)) : build.par(std::move(rules));
}

}  // namespace asmc::sema::modular
