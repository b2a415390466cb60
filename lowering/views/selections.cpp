#include "lowering/views/selections.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

using Kind = Condition::Kind;

enum class Use : std::uint8_t { LeftOver, Filter, Gate, Key, Order, Rival };

struct Conjunct {
  const Condition* condition;
  std::size_t stage;
  Use use = Use::LeftOver;
};

class Selector {
 public:
  Selector(Filtered filtered, const SelectionOptions& options, Terms& terms,
           Comprehensions& comprehensions)
      : options_(options),
        terms_(terms),
        comprehensions_(comprehensions),
        conditions_(terms, filtered.member, options.later),
        stages_(conditions_.stages_of(filtered.guard)),
        filtered_(std::move(filtered)) {}

  // A stage with a conjunct that might fail unseen cannot be skipped, nor can any after it.
  Selection select() {
    for (std::size_t usable = stages_.size();; --usable) {
      selection_ = {.filtered = filtered_};
      assign_uses(usable);
      if (add_hurdles() || usable == 0) return std::move(selection_);
    }
  }

 private:
  void assign_uses(std::size_t usable) {
    conjuncts_.clear();
    for (std::size_t stage = 0; stage != usable; ++stage) {
      for (const Condition& condition : stages_[stage].conjuncts) {
        conjuncts_.push_back({&condition, stage, plain_use(condition)});
      }
    }
    if (!find_rival()) find_order();
    std::optional<std::size_t> last_indexed;
    for (const Conjunct& conjunct : conjuncts_) {
      if (conjunct.use >= Use::Key) last_indexed = conjunct.stage;
    }
    const bool has_index = last_indexed.has_value();
    for (Conjunct& conjunct : conjuncts_) {
      const Condition& condition = *conjunct.condition;
      if (has_index && is_better_left_over(conjunct, conjunct.stage > *last_indexed)) {
        conjunct.use = Use::LeftOver;
      } else if (conjunct.use == Use::LeftOver && conditions_.is_of_member(condition.term) &&
                 (!has_index || condition.kind == Kind::Search)) {
        // Beside an index, a filter that reads a probe would only make rows stale.
        conjunct.use = Use::Filter;
      }
      if (conjunct.use == Use::LeftOver) leave_over(obstacle_of(condition));
    }
    if (usable != stages_.size()) leave_over(obstacle_in(stages_[usable]));
    find_first_probe();
  }

  bool is_better_left_over(const Conjunct& conjunct, bool follows_index) const {
    const Node& term = conjunct.condition->term;
    if (conjunct.use != Use::Filter && conjunct.use != Use::LeftOver) return false;
    return (options_.is_coarse && reads_bulk_updates(term, terms_)) ||
           (options_.visits_each && follows_index &&
            !terms_.reads_of_others(term, filtered_.member).empty());
  }

  void find_first_probe() {
    const auto is_filter = [](const Conjunct& conjunct) { return conjunct.use == Use::Filter; };
    const auto first = std::ranges::find_if_not(conjuncts_, is_filter);
    if (first == conjuncts_.end() || first->use == Use::LeftOver) return;
    const Condition& condition = *first->condition;
    if (condition.kind != Kind::Comparison && condition.kind != Kind::OfProbes) return;
    const bool follows_filters = llvm::all_of(conjuncts_, [&](const Conjunct& conjunct) {
      return !is_filter(conjunct) || conjunct.stage < first->stage;
    });
    selection_.first_probe = {first->use == Use::Gate ? condition.term : condition.comparison.probe,
                              first->stage == 0
                                  ? Reached::Always
                                  : (follows_filters ? Reached::JustByRows : Reached::ByRows)};
  }

  static Use plain_use(const Condition& condition) {
    if (condition.kind == Kind::OfMember) return Use::Filter;
    if (condition.kind == Kind::OfProbes) return Use::Gate;
    const bool is_key = condition.kind == Kind::Comparison && !condition.comparison.sort &&
                        condition.comparison.outcomes == kSame;
    return is_key ? Use::Key : Use::LeftOver;
  }

  void leave_over(const char* obstacle) {
    selection_.is_exact = selection_.is_exact_before_bound = false;
    if (selection_.obstacle == nullptr) selection_.obstacle = obstacle;
  }

  const char* obstacle_of(const Condition& condition) const {
    const Nature nature = terms_.nature_of(condition.term);
    if (nature.has_effects) return "its guard chooses, runs a rule or reads the step's number";
    if (nature.reads_inputs) return "its guard reads an input";
    return "its guard ties the member to another variable, and not by = or an order";
  }

  const char* obstacle_in(const Stage& stage) const {
    for (const Condition& condition : stage.conjuncts) {
      if (conditions_.checks_of(condition).are_unknown) return obstacle_of(condition);
    }
    return obstacle_of({.term = filtered_.guard});
  }

  void find_order() {
    std::vector<const Condition*> all;
    for (const Conjunct& conjunct : conjuncts_) {
      if (conjunct.use == Use::LeftOver && only_compares(*conjunct.condition)) {
        all.push_back(conjunct.condition);
      }
    }
    if (!take_order(all)) {
      (void)llvm::any_of(all, [&](const Condition* one) { return take_order(one); });
    }
  }

  bool take_order(llvm::ArrayRef<const Condition*> conditions) {
    std::optional<Ordering> ordering = ordering_of(conditions, filtered_.member);
    if (!ordering) return false;
    for (Conjunct& conjunct : conjuncts_) {
      if (llvm::is_contained(conditions, conjunct.condition)) conjunct.use = Use::Order;
    }
    selection_.order = std::move(ordering->parts);
    selection_.is_inclusive = ordering->tie != Tie::False;
    selection_.is_exact = ordering->tie != Tie::Unknown;
    return true;
  }

  bool find_rival() {
    for (Conjunct& conjunct : conjuncts_) {
      const Condition& condition = *conjunct.condition;
      if (condition.kind == Kind::Search && !condition.holds && take_rival(condition.search)) {
        conjunct.use = Use::Rival;
        return true;
      }
    }
    return false;
  }

  // No rival may come before the member, whose terms are the bound of the search for one.
  bool take_rival(const Node& search) {
    if (search.variables.size() != 1 || mentions(search.children[0], filtered_.member))
      return false;
    std::optional<Filtered> others = comprehensions_.filtered(
        search.variables[0], search.children[0], search.guard(), search.span);
    if (!others) return false;
    Selection rival = views::select(std::move(*others), {}, terms_, comprehensions_);
    const auto is_bound = [&](const OrderPart& part) {
      return conditions_.is_of_member(part.probe);
    };
    const auto is_probe = [&](const Comparison& key) { return conditions_.is_probe(key.probe); };
    if (rival.order.empty() || !rival.is_exact_before_bound || !rival.rival.empty() ||
        rival.has_gates() || !llvm::all_of(rival.order, is_bound) ||
        !llvm::all_of(rival.keys, is_probe)) {
      return false;
    }
    rival_checks_ = {};
    for (Hurdle& hurdle : std::exchange(rival.of_probes, {})) {
      for (Node& check : hurdle.checks) {
        const bool is_own = mentions(check, filtered_.member);
        if (!(is_own ? conditions_.is_of_member(check) : conditions_.is_probe(check))) return false;
        add_once(is_own ? rival_checks_.of_member : rival_checks_.of_probes, std::move(check));
      }
    }
    // Its bindings are in scope only in its own lookup.
    if (!rival.filtered.bindings.empty() && !rival_checks_.of_probes.empty()) return false;
    for (const OrderPart& part : rival.order) {
      selection_.order.push_back({part.probe, {}, part.sort, part.is_descending});
    }
    selection_.is_inclusive = true;
    selection_.is_exact = rival.is_exact && !rival.is_inclusive;
    selection_.rival.push_back(std::move(rival));
    return true;
  }

  // False if a check is unknown.
  bool add_hurdles() {
    std::size_t stages = selection_.is_exact ? stages_.size() : 0;
    for (const Conjunct& conjunct : conjuncts_) {
      if (conjunct.use != Use::LeftOver) stages = std::max(stages, conjunct.stage + 1);
    }
    for (std::size_t stage = 0; stage != stages; ++stage) {
      Checks checks = stages_[stage].checks;
      Hurdle& of_member = selection_.of_member.emplace_back();
      Hurdle& of_probes = selection_.of_probes.emplace_back();
      for (const Conjunct& conjunct : conjuncts_) {
        if (conjunct.stage == stage) add(conjunct, checks, of_member, of_probes);
      }
      if (checks.are_unknown) return false;
      of_member.checks = std::move(checks.of_member);
      of_probes.checks = std::move(checks.of_probes);
    }
    for (const OrderPart& part : selection_.order) {
      selection_.require_of_member(nodes(is_of_sort(part.of_member, part.sort)));
      if (selection_.rival.empty()) {
        add_once(selection_.of_probes.back().checks, is_of_sort(part.probe, part.sort));
      }
    }
    return true;
  }

  void add(const Conjunct& conjunct, Checks& checks, Hurdle& of_member, Hurdle& of_probes) {
    const Condition& condition = *conjunct.condition;
    if (conjunct.use == Use::Filter || conjunct.use == Use::Gate) {
      (conjunct.use == Use::Filter ? of_member : of_probes).tests.push_back(condition.term);
      if (condition.kind == Kind::OfMember || condition.kind == Kind::OfProbes) {
        checks.include(condition.checks);
      }
    } else if (conjunct.use == Use::Key) {
      checks.include(condition.checks);
      selection_.keys.push_back(condition.comparison);
      // A later test may keep the key from being worked out, where the guard would have done so.
      const auto tests_later = [&](Use use) {
        return llvm::any_of(conjuncts_, [&](const Conjunct& other) {
          return other.use == use && other.stage >= conjunct.stage;
        });
      };
      if (tests_later(Use::Filter)) {
        checks.include(conditions_.evaluation_of(condition.comparison.of_member));
      }
      if (tests_later(Use::Gate)) {
        checks.include(conditions_.evaluation_of(condition.comparison.probe));
      }
    } else if (conjunct.use == Use::Rival) {
      checks.include(condition.checks);
      checks.include(rival_checks_);
    } else {
      checks.include(conditions_.checks_of(condition));
    }
  }

  const SelectionOptions& options_;
  Terms& terms_;
  Comprehensions& comprehensions_;
  Conditions conditions_;
  std::vector<Stage> stages_;
  Filtered filtered_;
  std::vector<Conjunct> conjuncts_;
  Checks rival_checks_;
  Selection selection_;
};

bool has_tests(const Hurdle& hurdle) { return !hurdle.tests.empty(); }

}  // namespace

bool Selection::has_filters() const { return std::ranges::any_of(of_member, has_tests); }
bool Selection::has_gates() const { return std::ranges::any_of(of_probes, has_tests); }

void Selection::require_of_member(std::vector<Node> checks) {
  for (Node& check : checks) {
    const auto has_it = [&](const Hurdle& hurdle) {
      return llvm::any_of(hurdle.checks, [&](const Node& each) { return are_alike(each, check); });
    };
    if (llvm::any_of(of_member, has_it)) continue;
    if (of_member.empty() || has_tests(of_member.back())) of_member.emplace_back();
    of_member.back().checks.push_back(std::move(check));
  }
}

Selection select(Filtered filtered, const SelectionOptions& options, Terms& terms,
                 Comprehensions& comprehensions) {
  return Selector(std::move(filtered), options, terms, comprehensions).select();
}

bool reads_bulk_updates(const Node& term, const Terms& terms) {
  bool reads = false;
  for_each_node(term, [&](const Node& node) {
    reads =
        reads || (node.kind == NodeKind::Read && terms.is_updated_in_bulk(node.get<FunctionId>()));
  });
  return reads;
}

}  // namespace asmc::views
