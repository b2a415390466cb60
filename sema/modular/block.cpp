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
  return block.with_pick(stored, block.make.seq(std::move(parts)));
}

/// Whether a `while`, `until` or `forever` block makes another iteration.
Node goes_on(const Block& block) {
  const Make& make = block.make;
  const Node activity = make.variable(block.activity);
  Node was_active = make.negate(make.equal(activity, make.integer(kNoUpdates)));
  if (block.rule.repeat == Repeat::Forever) return was_active;

  Node condition = block.holds(block.rule.condition);
  if (block.rule.repeat == Repeat::Until) {
    condition =
        make.either(make.equal(activity, make.integer(kNotYetRun)),
                    make.branch(std::move(condition), make.boolean(false), make.boolean(true)));
  }
  return make.both(std::move(was_active), std::move(condition));
}

Node repeat_times(const Block& block, Node body) {
  const Make& make = block.make;
  const VariableId left = block.context.temporary("left", Binding::Mutable);
  Node round =
      make.par(nodes(make.assign(left, make.plus(make.variable(left), -1)), std::move(body)));
  Node guard = make.less(make.integer(0), make.variable(left));
  return make.let(left, block.count(),
                  make.node(NodeKind::While, nodes(std::move(guard), std::move(round))));
}

Node repeat(const Block& block, Node body) {
  const Make& make = block.make;
  switch (block.rule.repeat) {
    case Repeat::Always:
      return body;
    case Repeat::If:
      return make.when(block.holds(block.rule.condition), std::move(body));
    case Repeat::Times:
      return repeat_times(block, std::move(body));
    case Repeat::Once: {
      const Node spent = block.add_state("once");
      return make.when(make.is_undef(spent),
                       make.par(nodes(make.update(spent, make.boolean(true)), std::move(body))));
    }
    case Repeat::While:
    case Repeat::Until:
    case Repeat::Forever:
      break;
  }
  return make.node(NodeKind::While, nodes(goes_on(block), std::move(body)));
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
      make{given_rule.span},
      activity(given_context.temporary("activity", Binding::Mutable)),
      pick(given_context.temporary("pick")) {}

Node Block::add_state(std::string_view purpose) const {
  const Position position = context.sources.locate(rule.span);
  std::string name =
      absl::StrCat("do@", position.line, ":", position.column, ".", std::string(purpose));
  const FunctionId function = add_hidden_function(context.model, std::move(name), 0);
  context.model.functions[function].span = rule.span;
  plan_of(context).block_state.insert(function);
  return make.read(function);
}

Node Block::with_activity(Node body) const {
  Variables used;
  add_free_variables(body, used);
  if (!used.contains(activity)) return body;
  return make.let(activity, make.integer(kNotYetRun), std::move(body));
}

Node Block::observed(Node body) const {
  return make.node(NodeKind::Observe, nodes(std::move(body)), activity);
}

bool Block::tests_activity() const {
  return (rule.repeat == Repeat::Until && asks_activity(rule.condition)) ||
         (keeps_pick() && asks_activity(rule.reset));
}

Node Block::holds(const ast::BlockCondition& condition) const {
  if (condition.test == BlockTest::Term) return translate(context, *condition.term);
  plan_of(context).tests_fixpoint |= condition.test == BlockTest::Fixpoint;
  const Activity least_excluded =
      condition.test == BlockTest::NoUpdates ? kTrivialUpdates : kChangingUpdates;
  return make.less(make.variable(activity), make.integer(least_excluded));
}

Node Block::count() const {
  const Make at{rule.count->span};
  return context.share(translate(context, *rule.count), "count", [&](const Node& count) {
    return at.branch(at.has_kind(count, kind_mask(ValueKind::Integer)),
                     at.operate(op::kIntIdentity, nodes(count)),
                     at.fail("a block cannot run {} times", nodes(count)));
  });
}

Node Block::with_pick(const std::optional<Node>& stored, Node body) const {
  if (!selects()) return body;
  const auto choose = [&](std::size_t count) {
    return make.operate(op::kChoose, nodes(make.number(count)));
  };
  Node drawn = rule.selection == ast::Selection::One
                   ? choose(rule.rules.size())
                   : make.list(std::vector<Node>(rule.rules.size(), choose(2)));
  if (stored) drawn = make.or_else(*stored, std::move(drawn));
  return make.let(pick, std::move(drawn), std::move(body));
}

Node Block::is_picked(Node position) const {
  if (rule.selection == ast::Selection::One) {
    return make.equal(make.variable(pick), std::move(position));
  }
  return make.equal(make.operate(op::kItemAt, nodes(make.variable(pick), std::move(position))),
                    make.integer(1));
}

Node Block::renew_pick(const Node& stored) const {
  if (!keeps_pick()) return make.update(stored, make.undef());
  return make.update(stored, make.branch(holds(rule.reset), make.undef(), make.variable(pick)));
}

Node Block::picked_rules() const {
  std::vector<Node> rules = translate(context, rule.rules);
  if (selects()) {
    for (std::size_t position = 0; position < rules.size(); ++position) {
      rules[position] = make.when(is_picked(make.number(position)), std::move(rules[position]));
    }
  }
  if (rules.size() == 1) return std::move(rules.front());
  const bool in_sequence =
      rule.mode == ast::BlockMode::Sequence && rule.selection != ast::Selection::One;
  return in_sequence ? make.seq(std::move(rules)) : make.par(std::move(rules));
}

}  // namespace asmc::sema::modular
