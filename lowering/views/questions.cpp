#include "lowering/views/questions.h"

#include <array>
#include <utility>

#include "absl/strings/str_cat.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

bool any_filter(const Selection& selection, llvm::function_ref<bool(const Node&)> test) {
  return llvm::any_of(selection.of_member,
                      [&](const Hurdle& hurdle) { return llvm::any_of(hurdle.tests, test); });
}

// An inner query stands both in the lookup and in the scan, so each level doubles the code.
bool is_nested_too_deep(const Filtered& filtered, const Terms& terms) {
  constexpr int kDeepest = 3;
  return terms.depth_of_queries(within(filtered.bindings, filtered.guard)) > kDeepest;
}

// In a list, only integers have a sum that does not depend on their order.
void ask_for_sum(const Aggregate& sum, Question& question) {
  const bool takes_reals = sum.operation != &op::asmetal::kIntSum && sum.of.kind != ValueKind::List;
  question.selection.require_of_member(
      nodes(is_of_sort(sum.of.item, takes_reals ? NumberSort::Either : NumberSort::Integer)));
  question.answer = Answer::Sum;
  question.summand = sum.of.item;
  question.total = &op::kViewedNumberSum;
  if (sum.operation == &op::asmetal::kIntSum) question.total = &op::kViewedIntSum;
  if (sum.operation == &op::asmetal::kRealSum) question.total = &op::kViewedRealSum;
}

}  // namespace

std::optional<Question> question_for(const Aggregate& aggregate, Terms& terms,
                                     Comprehensions& comprehensions) {
  const AggregateKind kind = aggregate.kind;
  const Node& item = aggregate.of.item;
  Filtered filtered = aggregate.of.filtered;
  const Build build{filtered.span};
  const bool counts_each = kind == AggregateKind::Size || kind == AggregateKind::Sum;
  if ((counts_each && aggregate.of.drops_duplicates) || !terms.is_closed(item, filtered.member) ||
      (aggregate.operation == &op::asmetal::kRealSum && aggregate.of.kind == ValueKind::List)) {
    return std::nullopt;
  }
  if (kind == AggregateKind::Contains) {
    // The set of the members is the better view for that.
    if (aggregate.of.lists_members()) return std::nullopt;
    const VariableId wanted = terms.model.add_variable("wanted");
    filtered.bindings.emplace_back(wanted, aggregate.wanted);
    filtered.guard = build.both(filtered.guard, build.equal(item, build.variable(wanted)));
  }
  Question question{select(std::move(filtered), {}, terms, comprehensions),
                    kind == AggregateKind::Size ? Answer::Count : Answer::Any};
  Selection& selection = question.selection;
  const bool may_be_bounded = kind == AggregateKind::IsEmpty || kind == AggregateKind::Contains;
  if (!selection.is_exact || (!selection.order.empty() && !may_be_bounded)) return std::nullopt;
  if (kind == AggregateKind::Sum) {
    ask_for_sum(aggregate, question);
  } else if (kind == AggregateKind::Least || kind == AggregateKind::Greatest) {
    question.answer = Answer::Extreme;
    selection.order.push_back({item, {}, NumberSort::Either, kind == AggregateKind::Greatest});
    selection.require_of_member(nodes(is_of_sort(item, NumberSort::Either)));
  } else if (!terms.is_total(item)) {
    selection.require_of_member(nodes(terms.after_evaluating(item, build.boolean(true))));
  }
  return question;
}

Node value_of(const Aggregate& aggregate, Node answer) {
  const Build build{answer.span};
  if (aggregate.kind == AggregateKind::IsEmpty) return build.negate(std::move(answer));
  if (aggregate.kind != AggregateKind::Least && aggregate.kind != AggregateKind::Greatest) {
    return answer;
  }
  return build.branch(build.equal(answer, build.boolean(false)), build.undef(), answer);
}

bool needs_no_other_view(const Aggregate& aggregate) {
  return aggregate.operation != &op::coreasm::kExactSum || aggregate.of.kind != ValueKind::List;
}

std::optional<Answer> answer_for(const Node& query, const Selection& selection) {
  if (!selection.is_exact || query.variables.size() != 1) return std::nullopt;
  if (query.is(QueryKind::Exists) || query.is(QueryKind::Every)) return Answer::Any;
  const Domain& domain = selection.filtered.domain;
  // In a range that may be very wide, a choice tries members instead of listing them.
  constexpr std::int64_t kAlwaysListed = std::int64_t{1} << 26;
  const bool chooses = query.is(QueryKind::Choose) &&
                       (!domain.first || domain.size.value_or(kUnlimited) <= kAlwaysListed);
  const bool lists = query.is(QueryKind::Collect) &&
                     is_variable(query.body(), query.variables[0]) &&
                     (query.get<Query>().collection == &op::kMakeSet ||
                      query.get<Query>().collection == &op::kMakeList);
  return chooses || lists ? std::optional(Answer::Members) : std::nullopt;
}

Node value_of(const Node& query, Node answer) {
  const Build build{query.span};
  if (query.is(QueryKind::Every)) return build.negate(std::move(answer));
  const bool is_list = query.get<Query>().collection == &op::kMakeList;
  return is_list ? build.operate(op::kToList, nodes(std::move(answer))) : answer;
}

Obstacle obstacle_to(const Question& question, const Terms& terms) {
  const Selection& selection = question.selection;
  const auto reads_state = [&](const Node& term) { return terms.nature_of(term).reads_state; };
  const bool is_worth_it =
      !selection.keys.empty() || any_filter(selection, reads_state) ||
      (question.summand && reads_state(*question.summand)) ||
      (!selection.order.empty() &&
       (question.answer != Answer::Extreme || reads_state(selection.order[0].of_member)));
  if (is_worth_it) {
    return is_nested_too_deep(selection.filtered, terms) ? "it has four levels of queries within it"
                                                         : nullptr;
  }
  if (selection.obstacle != nullptr) return selection.obstacle;
  return selection.has_filters() ? "its guard reads no state" : "every member takes part";
}

bool has_bulk_filter(const Selection& selection, const Terms& terms) {
  return any_filter(selection, [&](const Node& test) { return reads_bulk_updates(test, terms); });
}

std::string describe(const Question& question) {
  constexpr std::array kAnswers{"whether there is a member", "a count", "the members", "a sum",
                                "the least or greatest"};
  const Selection& selection = question.selection;
  const bool is_bounded = !selection.order.empty() && question.answer != Answer::Extreme;
  const char* order = selection.rival.empty() ? ", up to a bound" : ", that no other precedes";
  return absl::StrCat(
      selection.is_exact ? kAnswers.at(static_cast<std::size_t>(question.answer)) : "candidates",
      selection.keys.empty() ? "" : ", by key", is_bounded ? order : "");
}

}  // namespace asmc::views
