#include "lowering/views/conditions.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

using Kind = Condition::Kind;

constexpr Outcomes kAnyOutcome = kBelow | kSame | kAbove;
/// So many small integers add up without rounding, even as doubles.
constexpr std::size_t kMostSummands = 4;

struct Relation {
  const Operation* operation;
  Outcomes outcomes;
  NumberSort sort;
};

constexpr Relation kRelations[] = {
    {&op::kIntLess, kBelow, NumberSort::Integer},
    {&op::kLiftedIntLess, kBelow, NumberSort::Integer},
    {&op::kIntLessEqual, kBelow | kSame, NumberSort::Integer},
    {&op::kIntGreater, kAbove, NumberSort::Integer},
    {&op::kIntGreaterEqual, kAbove | kSame, NumberSort::Integer},
    {&op::kLiftedIntGreaterEqual, kAbove | kSame, NumberSort::Integer},
    {&op::kRealLess, kBelow, NumberSort::Real},
    {&op::kRealLessEqual, kBelow | kSame, NumberSort::Real},
    {&op::kRealGreater, kAbove, NumberSort::Real},
    {&op::kRealGreaterEqual, kAbove | kSame, NumberSort::Real},
    {&op::kNumberLess, kBelow, NumberSort::Either},
    {&op::kNumberLessEqual, kBelow | kSame, NumberSort::Either},
    {&op::kNumberGreater, kAbove, NumberSort::Either},
    {&op::kNumberGreaterEqual, kAbove | kSame, NumberSort::Either}};

const Relation* relation_of(const Node& term) {
  const auto* found = std::ranges::find_if(
      kRelations, [&](const Relation& relation) { return term.is(*relation.operation); });
  return found == std::end(kRelations) ? nullptr : found;
}

Outcomes mirrored(Outcomes outcomes) {
  return (outcomes & kSame) | ((outcomes & kBelow) != 0 ? kAbove : 0) |
         ((outcomes & kAbove) != 0 ? kBelow : 0);
}

Condition constant(bool holds, Checks checks = {}) {
  return {.kind = Kind::Constant,
          .term = Build{}.boolean(holds),
          .checks = std::move(checks),
          .holds = holds};
}

Condition negated(Condition condition) {
  condition.term = Build{condition.term.span}.negate(condition.term);
  condition.holds = !condition.holds;
  condition.comparison.outcomes ^= kAnyOutcome;
  if (!condition.parts.empty())
    condition.kind = condition.kind == Kind::All ? Kind::Any : Kind::All;
  for (Condition& part : condition.parts) part = negated(std::move(part));
  return condition;
}

Condition after(Checks checks, Condition condition) {
  checks.include(condition.checks);
  condition.checks = std::move(checks);
  return condition;
}

bool offers_no_index(const Condition& condition) {
  return condition.kind != Kind::Comparison && condition.kind != Kind::Search &&
         condition.kind != Kind::OfProbes && std::ranges::all_of(condition.parts, offers_no_index);
}

// A one-sided condition keeps its own term, since the checks account for the rest.
Condition standing_for(Node term, Condition condition) {
  if (condition.kind != Kind::OfMember && condition.kind != Kind::OfProbes) {
    condition.term = std::move(term);
  }
  return condition;
}

bool gives_up(const Node& branch) {
  return branch.kind == NodeKind::Fail || is_literal(branch, Undef{});
}

/// Whether it seems meant to give a Boolean.
bool gives_truth(const Node& term) {
  switch (term.kind) {
    case NodeKind::Let:
      return gives_truth(term.children[1]);
    case NodeKind::If:
      return gives_truth(term.children[1]) || gives_truth(term.children[2]);
    case NodeKind::Literal:
      return std::holds_alternative<bool>(term.get<Constant>());
    case NodeKind::Operate:
    case NodeKind::ShortCircuit:
      return term.get<const Operation*>()->yield() == Yield::Bool;
    default:
      return false;
  }
}

void put_under(const Node& premise, std::vector<Node>& checks) {
  if (checks.empty()) return;
  const Build build{premise.span};
  checks = nodes(build.branch(premise, conjunction(build, std::move(checks)), build.boolean(true)));
}

}  // namespace

Outcomes outcomes_of(const Node& term) {
  const Relation* relation = relation_of(term);
  return relation == nullptr ? 0 : relation->outcomes;
}

void Checks::include(const Checks& other) {
  for (const Node& check : other.of_member) add_once(of_member, check);
  for (const Node& check : other.of_probes) add_once(of_probes, check);
  are_unknown |= other.are_unknown;
}

Conditions::Conditions(Terms& terms, VariableId member, std::vector<VariableId> later)
    : terms_(terms),
      member_(member),
      later_(std::move(later)),
      fuel_(4 * terms.thresholds.largest_viewed_term) {}

bool Conditions::is_of_member(const Node& term) const { return terms_.is_closed(term, member_); }

bool Conditions::is_probe(const Node& term) const {
  return !mentions(term, member_) && !terms_.nature_of(term).has_effects &&
         llvm::none_of(later_, [&](VariableId variable) { return mentions(term, variable); });
}

Checks Conditions::requiring(Node check) const {
  if (is_probe(check)) return {.of_probes = nodes(std::move(check))};
  if (is_of_member(check)) return {.of_member = nodes(std::move(check))};
  return {.are_unknown = true};
}

Checks Conditions::evaluation_of(const Node& term) const {
  if (terms_.is_total(term)) return {};
  return requiring(terms_.after_evaluating(term, Build{term.span}.boolean(true)));
}

Checks Conditions::checks_of(const Condition& condition) const {
  Checks checks = condition.checks;
  if (condition.kind == Kind::Comparison) {
    const auto& [of_member, probe, outcomes, sort] = condition.comparison;
    for (const Node* side : {&of_member, &probe}) {
      checks.include(sort ? requiring(is_of_sort(*side, *sort)) : evaluation_of(*side));
    }
  } else if (!condition.parts.empty()) {
    const Condition& first = condition.parts[0];
    Checks second = checks_of(condition.parts[1]);
    if (condition.is_lazy && (first.kind == Kind::OfMember || first.kind == Kind::OfProbes)) {
      put_under(condition.kind == Kind::All ? first.term : negated(first).term,
                first.kind == Kind::OfMember ? second.of_member : second.of_probes);
    }
    checks.include(checks_of(first));
    checks.include(second);
  } else if (condition.kind != Kind::Constant) {
    const Node& term = condition.term;
    if (term.kind == NodeKind::Operate && terms_.is_total(term)) return checks;
    checks.include(requiring(Build{term.span}.has_kind(term, kind_mask(ValueKind::Bool))));
  }
  return checks;
}

Condition Conditions::join(Kind kind, bool is_lazy, Condition first, Condition second) const {
  const Build build{first.term.span};
  const bool neutral = kind == Kind::All;
  Node term = is_lazy ? (neutral ? build.both(first.term, second.term)
                                 : build.either(first.term, second.term))
                      : build.operate(neutral ? op::kAnd : op::kOr, nodes(first.term, second.term));
  Condition joined{.kind = kind, .is_lazy = is_lazy};
  joined.parts = {std::move(first), std::move(second)};
  for (std::size_t side = 0; side != 2; ++side) {
    if (joined.parts[side].kind != Kind::Constant) continue;
    joined = joined.parts[side].holds == neutral
                 ? after(joined.parts[side].checks, joined.parts[1 - side])
                 : constant(!neutral, checks_of(joined));
    break;
  }
  return standing_for(std::move(term), std::move(joined));
}

Condition Conditions::analyze(const Node& term) {
  if (term.kind == NodeKind::Literal && std::holds_alternative<bool>(term.get<Constant>())) {
    return constant(std::get<bool>(term.get<Constant>()));
  }
  if (is_probe(term)) return {.kind = Kind::OfProbes, .term = term};
  Condition condition = take_apart(term);
  if (condition.kind != Kind::Constant && offers_no_index(condition) && is_of_member(term))
    return {.kind = Kind::OfMember, .term = term};
  return standing_for(term, std::move(condition));
}

Condition Conditions::take_apart(const Node& term) {
  const auto both_parts = [&](Kind kind, bool negates_first) {
    Condition first = analyze(term.children[0]);
    if (negates_first) first = negated(std::move(first));
    return join(kind, term.kind == NodeKind::ShortCircuit, std::move(first),
                analyze(term.children[1]));
  };
  if (term.kind == NodeKind::Let) return analyze_let(term);
  if (term.kind == NodeKind::If) return analyze_conditional(term);
  if (term.kind == NodeKind::Call) {
    const std::optional<Node> body = fuel_ == 0 ? std::nullopt : terms_.unfolded(term);
    return body ? analyze(*body) : Condition();
  }
  if (term.is(QueryKind::Exists) || term.is(QueryKind::Every)) {
    Condition found{.kind = Kind::Search, .holds = term.is(QueryKind::Exists), .search = term};
    found.search.payload = Query{QueryKind::Exists};
    if (!found.holds) found.search.guard() = Build{term.span}.negate(term.guard());
    return found;
  }
  if (is_any_of(term, {&op::kNot, &op::kLiftedNot})) return negated(analyze(term.children[0]));
  if (is_any_of(term, {&op::kAnd, &op::kKleeneAnd, &op::kStrictAnd})) {
    return both_parts(Kind::All, false);
  }
  if (is_any_of(term, {&op::kOr, &op::kKleeneOr, &op::kStrictOr})) {
    return both_parts(Kind::Any, false);
  }
  if (is_any_of(term, {&op::kKleeneImplies, &op::kStrictImplies})) {
    return both_parts(Kind::Any, true);
  }
  if (term.is(op::kIsTrue)) return analyze_truth(term.children[0]);
  if (term.is(op::kEqual)) return analyze_equality(term);
  const Relation* relation = relation_of(term);
  if (relation == nullptr) return {};
  return compare(term.children[0], term.children[1], relation->outcomes, relation->sort);
}

// Where only truth counts, an undef conjunct or operand is as regular as a false one.
Condition Conditions::analyze_truth(const Node& term) {
  const Build build{term.span};
  if (term.is(op::kStrictAnd)) {
    const auto part = [&](const Node& conjunct) {
      const bool is_truth = conjunct.kind == NodeKind::Operate &&
                            conjunct.get<const Operation*>()->yield() == Yield::Bool;
      if (conjunct.is(op::kEqual)) return analyze(conjunct);
      return analyze(build.operate(
          op::kIsTrue,
          nodes(is_truth ? conjunct
                         : build.operate(op::kLiftedNot,
                                         nodes(build.operate(op::kLiftedNot, nodes(conjunct)))))));
    };
    return join(Kind::All, false, part(term.children[0]), part(term.children[1]));
  }
  Condition condition = analyze(term);
  const Relation* relation = relation_of(term);
  if (relation == nullptr || relation->sort != NumberSort::Either ||
      condition.kind != Kind::Comparison || !condition.checks.of_member.empty()) {
    return condition;
  }
  const Checks of_probe = requiring(is_of_sort(condition.comparison.probe, NumberSort::Either));
  Condition is_defined{.kind = Kind::OfMember,
                       .term = build.is_defined(condition.comparison.of_member)};
  return after(of_probe, join(Kind::All, true, std::move(is_defined), std::move(condition)));
}

Condition Conditions::analyze_let(const Node& let) {
  const Node& value = let.children[0];
  if (terms_.model.variables[let.variables[0]].binding != Binding::Value) return {};
  const Node body = substituted(let.children[1], let.variables[0], value);
  const std::size_t size = count_nodes(body);
  if (size >= fuel_) {
    fuel_ = 0;
    return {};
  }
  fuel_ -= size;
  Checks checks = checks_of_value(value);
  return after(std::move(checks), analyze(body));
}

// To evaluate it whole for each member might be to read a probe, such as the time, for each.
Checks Conditions::checks_of_value(const Node& value) {
  if (is_probe(value)) return evaluation_of(value);
  std::vector<Summand> summands;
  if (add_summands(value, false, summands) && summands.size() > 1)
    return checks_of_summands(summands);
  if (!is_of_member(value)) return checks_of(analyze(value));
  const Condition condition = gives_truth(value) ? analyze(value) : Condition();
  return offers_no_index(condition) ? evaluation_of(value) : checks_of(condition);
}

Condition Conditions::analyze_conditional(const Node& term) {
  const Node& test = term.children[0];
  for (std::size_t branch = 1; branch != 3; ++branch) {
    if (!gives_up(term.children[branch])) continue;
    return after(requiring(branch == 1 ? Build{test.span}.negate(test) : test),
                 analyze(term.children[3 - branch]));
  }
  Condition premise = analyze(test);
  Condition yes = analyze(term.children[1]);
  Condition no = analyze(term.children[2]);
  if (no.kind == Kind::Constant) {
    return after(no.checks, no.holds ? join(Kind::Any, true, negated(premise), std::move(yes))
                                     : join(Kind::All, true, premise, std::move(yes)));
  }
  if (yes.kind == Kind::Constant) {
    return after(yes.checks, yes.holds ? join(Kind::Any, true, premise, std::move(no))
                                       : join(Kind::All, true, negated(premise), std::move(no)));
  }
  return join(Kind::Any, true, join(Kind::All, true, premise, std::move(yes)),
              join(Kind::All, true, negated(premise), std::move(no)));
}

Condition Conditions::analyze_equality(const Node& term) {
  for (std::size_t side = 0; side != 2; ++side) {
    const Node& other = term.children[1 - side];
    const bool is_undef = is_literal(term.children[side], Undef{});
    const bool is_false = is_literal(term.children[side], false);
    if (!is_undef && !is_false && !is_literal(term.children[side], true)) continue;
    Condition truth = analyze(other);
    if (truth.kind == Kind::OfMember || truth.kind == Kind::Opaque) break;
    if (is_undef) return constant(false, checks_of(truth));
    return is_false ? negated(std::move(truth)) : truth;
  }
  return compare(term.children[0], term.children[1], kSame, std::nullopt);
}

// A sum is taken apart if that sets a probe free, as in `now - stamp(x) > 9`.
bool Conditions::add_summands(const Node& term, bool is_negative,
                              std::vector<Summand>& summands) const {
  const bool subtracts = is_any_of(term, {&op::kIntSubtract, &op::kNumberSubtract});
  if (!is_probe(term) && (subtracts || is_any_of(term, {&op::kIntAdd, &op::kPlus}))) {
    std::vector<Summand> parts;
    const auto is_free = [&](const Summand& part) {
      return is_probe(part.term) &&
             !(terms_.is_closed(part.term) && terms_.nature_of(part.term).is_timeless());
    };
    if (add_summands(term.children[0], is_negative, parts) &&
        add_summands(term.children[1], is_negative != subtracts, parts) &&
        llvm::any_of(parts, is_free)) {
      llvm::append_range(summands, parts);
      return summands.size() <= kMostSummands;
    }
  }
  summands.push_back({term, is_negative});
  return summands.size() <= kMostSummands && (is_probe(term) || is_of_member(term));
}

Checks Conditions::checks_of_summands(const std::vector<Summand>& summands) const {
  Checks checks;
  for (const Summand& summand : summands) {
    checks.include(requiring(is_of_sort(summand.term, NumberSort::Integer)));
  }
  return checks;
}

Condition Conditions::compare(const Node& left, const Node& right, Outcomes outcomes,
                              std::optional<NumberSort> sort) {
  std::vector<Summand> summands;
  if (!add_summands(left, false, summands) || !add_summands(right, true, summands)) return {};
  const auto is_of_probes = [&](const Summand& summand) { return is_probe(summand.term); };
  const auto of_member = std::ranges::find_if_not(summands, is_of_probes);
  if (of_member == summands.end() || llvm::none_of(summands, is_of_probes)) return {};
  const bool is_mirrored = of_member->is_negative;
  const Build build{left.span};
  std::optional<Node> sums[2];
  for (const Summand& summand : summands) {
    std::optional<Node>& sum = sums[is_of_probes(summand) ? 1 : 0];
    const bool is_added = (summand.is_negative != is_mirrored) == is_of_probes(summand);
    sum = is_added && !sum ? summand.term
                           : build.operate(is_added ? op::kIntAdd : op::kIntSubtract,
                                           nodes(sum.value_or(build.integer(0)), summand.term));
  }
  Condition found{.kind = Kind::Comparison,
                  .comparison = {sums[0].value_or(Node()), sums[1].value_or(Node()),
                                 is_mirrored ? mirrored(outcomes) : outcomes, sort}};
  const Node& probe = found.comparison.probe;
  // A comparison with a constant only filters, unless it is part of something else.
  if (terms_.is_closed(probe) && terms_.nature_of(probe).is_timeless()) return {};
  if (summands.size() > 2) found.checks = checks_of_summands(summands);
  return found;
}

std::vector<Stage> Conditions::stages_of(const Node& guard) { return stages_in(analyze(guard)); }

std::vector<Stage> Conditions::stages_in(Condition condition) const {
  if (condition.kind == Kind::Constant && condition.holds) return {{std::move(condition.checks)}};
  if (condition.kind != Kind::All) return {{{}, {std::move(condition)}}};
  std::vector<Stage> stages = stages_in(condition.parts[0]);
  std::vector<Stage> second = stages_in(condition.parts[1]);
  Checks checks = condition.checks;
  if (!condition.is_lazy && stages.size() == 1 && second.size() == 1) {
    stages[0].checks.include(second[0].checks);
    llvm::append_range(stages[0].conjuncts, second[0].conjuncts);
  } else {
    // Neither part keeps the other from being evaluated, so both are checked first.
    if (!condition.is_lazy) checks = checks_of(condition);
    llvm::append_range(stages, second);
  }
  checks.include(stages[0].checks);
  stages[0].checks = std::move(checks);
  return stages;
}

Node is_of_sort(Node term, NumberSort sort) {
  const Build build{term.span};
  return build.operate(op::kIsOfSort,
                       nodes(std::move(term), build.integer(static_cast<std::int64_t>(sort))));
}

Node conjunction(const Build& build, std::vector<Node> terms) {
  if (terms.empty()) return build.boolean(true);
  Node all = std::move(terms.back());
  terms.pop_back();
  for (Node& term : llvm::reverse(terms)) all = build.both(std::move(term), std::move(all));
  return all;
}

}  // namespace asmc::views
