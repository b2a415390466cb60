// Translates the do-blocks that span steps into rules over hidden counters. Every counter is undef
// while its block is not under way, so that a finished block leaves no trace in the state.
#include "sema/coreasm/translate.h"
#include "sema/modular/block.h"

namespace asmc::sema::modular {
namespace {

using ast::BlockMode;
using ast::Repeat;

/// The rule as a block that spans steps, if it is one under a stepwise parent.
const ast::DoBlockRule* as_spanning(const ast::Rule& rule) {
  const auto* block = ast::dyn_cast<ast::DoBlockRule>(&rule);
  const bool spans = block != nullptr &&
                     (block->mode == BlockMode::Stepwise || block->mode == BlockMode::Unwritten);
  return spans ? block : nullptr;
}

/// What one block does each time that it is reached: one rule of a pass if it is stepwise, else one
/// whole iteration.
class Turn {
 public:
  /// `holds_parent` is a Mutable that the turn sets if the block has not finished.
  Turn(Context& context, const ast::DoBlockRule& rule, std::optional<VariableId> holds_parent)
      : block_(context, rule), rule_(rule), build_(block_.build), holds_parent_(holds_parent) {
    const bool stepwise = rule.mode == BlockMode::Stepwise;
    if (stepwise) counter_ = block_.add_state("counter");
    if (stepwise && block_.tests_activity()) pass_activity_ = block_.add_state("activity");
    if (block_.keeps_pick() || (stepwise && block_.selects())) pick_ = block_.add_state("pick");
    if (rule.condition.test != ast::BlockTest::None) condition_ = block_.holds(rule.condition);
    if (rule.repeat == Repeat::Times) {
      progress_ = block_.add_state("left");
      left_ = context.temporary("left");
    } else if (rule.repeat == Repeat::Once) {
      progress_ = block_.add_state("once");
    } else if (retests_until()) {
      progress_ = block_.add_state("begun");
    }
  }

  Node translate_turn() {
    Node run = block_.with_pick(pick_, counter_ ? one_rule() : one_iteration());
    Node turn = admit(std::move(run));
    if (left_.valid()) {
      turn = build_.let(left_, build_.or_else(*progress_, block_.count()), std::move(turn));
    }
    return block_.with_activity(std::move(turn));
  }

 private:
  bool retests_until() const {
    return holds_parent_ && rule_.repeat == Repeat::Until &&
           rule_.condition.test == ast::BlockTest::Term;
  }

  Node in_mid_pass() const {
    return counter_ ? build_.is_defined(*counter_) : build_.boolean(false);
  }

  Node store(const std::optional<Node>& place, Node value) const {
    return place ? build_.update(*place, std::move(value)) : build_.skip();
  }

  Node hold() const {
    return holds_parent_ ? build_.assign(*holds_parent_, build_.boolean(true)) : build_.skip();
  }

  /// Runs `run` unless the block refuses.
  Node admit(Node run) const {
    const auto if_pass_may_begin = [&](Node test, Node refusal) {
      return build_.branch(build_.either(in_mid_pass(), std::move(test)), std::move(run),
                           std::move(refusal));
    };
    switch (rule_.repeat) {
      case Repeat::If:
        return build_.branch(condition_, std::move(run), build_.when(in_mid_pass(), hold()));
      case Repeat::While:
        return if_pass_may_begin(condition_, build_.skip());
      case Repeat::Times:
        return if_pass_may_begin(build_.less(build_.integer(0), build_.variable(left_)),
                                 build_.skip());
      case Repeat::Once:
        return if_pass_may_begin(build_.is_undef(*progress_), build_.skip());
      case Repeat::Until:
        if (!retests_until()) break;
        return if_pass_may_begin(
            build_.either(build_.is_undef(*progress_),
                          build_.branch(condition_, build_.boolean(false), build_.boolean(true))),
            store(progress_, build_.undef()));
      case Repeat::Always:
      case Repeat::Forever:
        break;
    }
    return run;
  }

  Node observed_if_tested(Node rule) const {
    return block_.tests_activity() ? block_.observed(std::move(rule)) : std::move(rule);
  }

  Node one_iteration() const {
    return build_.seq(nodes(observed_if_tested(block_.picked_rules()), end_pass()));
  }

  Node one_rule() const {
    const VariableId at = block_.context.temporary("position", Binding::Mutable);
    const VariableId held = block_.context.temporary("held", Binding::Mutable);
    std::vector<Node> parts = nodes(seek(at), observed_if_tested(dispatch(at, held)));
    if (pass_activity_) {
      Node earlier = build_.or_else(*pass_activity_, build_.integer(kNoUpdates));
      parts.push_back(build_.assign(
          block_.activity, build_.larger(build_.variable(block_.activity), std::move(earlier))));
    }
    Node advance =
        build_.par(nodes(build_.assign(at, build_.plus(build_.variable(at), 1)), seek(at)));
    parts.push_back(build_.when(build_.negate(build_.variable(held)), std::move(advance)));
    parts.push_back(build_.branch(is_rule(at), suspend_pass(at), end_pass()));
    return build_.let(at, build_.or_else(*counter_, build_.integer(0)),
                      build_.let(held, build_.boolean(false), build_.seq(std::move(parts))));
  }

  Node is_rule(VariableId at) const {
    return build_.less(build_.variable(at), build_.number(rule_.rules.size()));
  }

  /// Moves on to the next picked rule, or past the last.
  Node seek(VariableId at) const {
    if (!block_.selects()) return build_.skip();
    Node passed_over =
        build_.both(is_rule(at), build_.negate(block_.is_picked(build_.variable(at))));
    return build_.node(
        NodeKind::While,
        nodes(std::move(passed_over), build_.assign(at, build_.plus(build_.variable(at), 1))));
  }

  Node dispatch(VariableId at, VariableId held) const {
    std::vector<Node> children;
    for (const ast::Rule* child : rule_.rules) {
      const ast::DoBlockRule* spanning = as_spanning(*child);
      children.push_back(spanning != nullptr
                             ? Turn(block_.context, *spanning, held).translate_turn()
                             : translate(block_.context, *child));
    }
    // An `any of` that picked nothing stands past the last rule.
    if (rule_.selection == ast::Selection::Any) children.push_back(build_.skip());
    return select(at, children, 0, children.size());
  }

  /// A balanced tree of tests, so that a long block nests no deeper than a short one.
  Node select(VariableId at, std::vector<Node>& rules, std::size_t begin, std::size_t end) const {
    if (end - begin == 1) return std::move(rules[begin]);
    const std::size_t middle = begin + (end - begin) / 2;
    return build_.branch(build_.less(build_.variable(at), build_.number(middle)),
                         select(at, rules, begin, middle), select(at, rules, middle, end));
  }

  Node suspend_pass(VariableId at) const {
    return build_.par(
        nodes(store(counter_, build_.variable(at)), store(pick_, build_.variable(block_.pick)),
              store(pass_activity_, build_.variable(block_.activity)),
              left_.valid() ? store(progress_, build_.variable(left_)) : build_.skip(), hold()));
  }

  Node end_pass() const {
    return build_.par(nodes(store(counter_, build_.undef()), store(pass_activity_, build_.undef()),
                            pick_ ? block_.renew_pick(*pick_) : build_.skip(), end_iteration()));
  }

  /// Finishes the block, or prepares its next iteration.
  Node end_iteration() const {
    const auto finish_if = [&](Node over, Node progress) {
      return build_.branch(std::move(over), store(progress_, build_.undef()),
                           build_.par(nodes(store(progress_, std::move(progress)), hold())));
    };
    switch (rule_.repeat) {
      case Repeat::Until:
        return finish_if(condition_, build_.boolean(true));
      case Repeat::Times:
        return finish_if(build_.equal(build_.variable(left_), build_.integer(1)),
                         build_.plus(build_.variable(left_), -1));
      case Repeat::Once:
        return store(progress_, build_.boolean(true));
      case Repeat::While:
      case Repeat::Forever:
        return hold();
      case Repeat::Always:
      case Repeat::If:
        break;
    }
    return build_.skip();
  }

  Block block_;
  const ast::DoBlockRule& rule_;
  Build build_;
  std::optional<VariableId> holds_parent_;
  Node condition_;
  /// For `times`: the iterations still to build, this one included.
  VariableId left_;

  // The places of the block's state, each only if it is needed.
  std::optional<Node> counter_;
  std::optional<Node> pick_;
  std::optional<Node> pass_activity_;
  /// The iterations left, or whether one has been made.
  std::optional<Node> progress_;
};

}  // namespace

Node translate_stepwise(Context& context, const ast::DoBlockRule& rule) {
  return Turn(context, rule, std::nullopt).translate_turn();
}

}  // namespace asmc::sema::modular
