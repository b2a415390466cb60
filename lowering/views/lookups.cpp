#include "lowering/views/lookups.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

Node when_none_is_selected(const Build& build, const Question& question) {
  switch (question.answer) {
    case Answer::Count:
      return build.integer(0);
    case Answer::Members:
      return build.operate(op::kMakeSet);
    case Answer::Sum:
      return question.total == &op::kViewedRealSum ? build.literal(0.0) : build.integer(0);
    default:
      return build.boolean(false);
  }
}

Node applied(const Build& build, const Operation& operation, std::vector<Node> first,
             const std::vector<Node>& rest) {
  llvm::append_range(first, rest);
  return build.operate(operation, std::move(first));
}

// Inference learns from the domain what the members are.
Node members_of(const Build& build, const Domain& domain, Node found) {
  return domain.first
             ? build.operate(op::kOrRange,
                             nodes(std::move(found), build.integer(*domain.first), domain.term))
             : build.operate(op::kAmong, nodes(std::move(found), domain.term));
}

// The members that no other of their own group precedes are its foremost.
bool needs_no_bound(const Question& question, ViewId view, ViewId rival) {
  const Selection& selection = question.selection;
  const auto are_same = [](const Comparison& one, const Comparison& other) {
    return are_alike(one.probe, other.probe);
  };
  return question.answer == Answer::Members && view == rival &&
         std::ranges::equal(selection.keys, selection.rival[0].keys, are_same);
}

}  // namespace

// Questions by the same keys then share one view. All their terms go stale together, so each must
// be about the member's own locations; and every member gets keys, so they must hardly be able to
// fail.
bool Lookups::suits_tally(const Question& question) const {
  const Selection& selection = question.selection;
  const VariableId member = selection.filtered.member;
  const auto is_own = [&](const Node& term) {
    return llvm::all_of(footprint_of(term, terms_.model, terms_.calls).reads,
                        [&](const Locations& read) {
                          return llvm::is_contained(read.arguments, Argument(member));
                        });
  };
  const auto is_plain = [&](const Comparison& key) {
    return key.of_member.kind == NodeKind::Read && key.of_member.children.size() == 1 &&
           is_variable(key.of_member.children[0], member);
  };
  const auto has_own_terms = [&](const Hurdle& hurdle) {
    return llvm::all_of(hurdle.checks, is_own) && llvm::all_of(hurdle.tests, is_own);
  };
  return question.answer != Answer::Members && selection.order.empty() && !selection.keys.empty() &&
         !terms_.nature_of(selection.filtered.guard).reads_inputs &&
         llvm::all_of(selection.keys, is_plain) &&
         llvm::all_of(selection.of_member, has_own_terms) &&
         (!question.summand || is_own(*question.summand));
}

std::variant<Lookups::Found, Obstacle> Lookups::view_of(const Question& question) {
  const bool is_tally = suits_tally(question);
  Draft draft = (is_tally ? tally_of : draft_of)(question.selection, question.summand, catalog_);
  const bool selects_by_column = is_tally && draft.view.columns != 0;
  Dependencies dependencies(draft, terms_, catalog_);
  rewrite_(draft.row, &dependencies);
  if (const Obstacle obstacle = dependencies.finish()) return obstacle;
  // A view must come after those that it needs.
  draft.is_tally = is_tally && draft.view.needs.empty();
  return Found{catalog_.add(std::move(draft)), selects_by_column};
}

void Lookups::rewrite_probes(Selection& selection, Dependencies* row) {
  for (auto& [variable, value] : selection.filtered.bindings) rewrite_(value, row);
  for (Hurdle& hurdle : selection.of_probes) {
    for (Node& term : llvm::concat<Node>(hurdle.checks, hurdle.tests)) rewrite_(term, row);
  }
  for (Comparison& key : selection.keys) rewrite_(key.probe, row);
}

std::vector<Node> Lookups::bind_keys(const Selection& selection, ViewId view, Dependencies* row,
                                     Bindings& bindings) {
  const Build build{selection.filtered.span};
  std::vector<Node> keys;
  for (const Comparison& key : selection.keys) {
    Node probe = key.probe;
    // An argument that is handed down, perhaps through several calls.
    for (const auto& [variable, value] : llvm::reverse(selection.filtered.bindings)) {
      if (is_variable(probe, variable) && value.kind == NodeKind::Variable &&
          !terms_.mentions_name(value)) {
        probe = value;
      }
    }
    const bool is_member = row != nullptr && is_variable(probe, row->member());
    keys.push_back(
        is_member
            ? probe
            : build.variable(bindings.emplace_back(terms_.model.add_variable("key"), probe).first));
  }
  if (row != nullptr) {
    bindings.emplace_back(
        terms_.model.add_variable("noted"),
        build.node(NodeKind::Block, nodes(row->note_group(build, view, keys), build.undef())));
  }
  return keys;
}

Node Lookups::answer_of(const Question& question, const Found& found, std::optional<ViewId> rival,
                        Dependencies* row) {
  const Selection& selection = question.selection;
  const Build build{selection.filtered.span};
  const auto [view, column] = found.entry;
  const Node number = number_of(build, view);
  const std::vector<Node> of_column = nodes(number, build.integer(column));
  Bindings bindings;
  std::vector<Node> operands = bind_keys(selection, view, row, bindings);
  const Node count = found.selects_by_column
                         ? applied(build, op::kViewedColumnCount, of_column, operands)
                         : applied(build, op::kViewedCount, nodes(number), operands);
  Node answer = build.operate(op::kIntGreater, nodes(count, build.integer(0)));
  if (rival) {
    llvm::append_range(bindings, selection.rival[0].filtered.bindings);
    const std::vector<Node> keys = bind_keys(selection.rival[0], *rival, row, bindings);
    const std::size_t parts = needs_no_bound(question, view, *rival) ? 0 : selection.order.size();
    for (std::size_t part = 0; part != parts; ++part) {
      operands.push_back(
          applied(build, op::kForemost, nodes(number_of(build, *rival), build.number(part)), keys));
    }
  } else if (question.answer != Answer::Extreme) {
    for (const OrderPart& part : selection.order) rewrite_(operands.emplace_back(part.probe), row);
  }
  const std::vector<Node> bounded = nodes(number, build.boolean(selection.is_inclusive));
  switch (question.answer) {
    case Answer::Any:
      if (!selection.order.empty()) answer = applied(build, op::kHasBounded, bounded, operands);
      break;
    case Answer::Count:
      answer = count;
      break;
    case Answer::Members:
      answer = members_of(build, selection.filtered.domain,
                          applied(build, op::kViewedMembers, bounded, operands));
      break;
    case Answer::Sum:
      answer = applied(build, *question.total, of_column, operands);
      break;
    case Answer::Extreme:
      answer = build.both(std::move(answer),
                          applied(build, op::kForemost, nodes(number, build.integer(0)), operands));
      break;
  }
  return within(std::move(bindings), std::move(answer));
}

bool Lookups::can_ask_ahead(const Node& term, const Filtered& filtered) const {
  const Nature nature = terms_.nature_of(term);
  return nature.reads_inputs && !nature.has_effects && !terms_.mentions_name(term) &&
         llvm::none_of(filtered.bindings,
                       [&](const auto& binding) { return mentions(term, binding.first); });
}

// A lookup asks for no input, but gives up on one that is unset. So one that the scan would be sure
// to ask for first is asked for ahead of it.
Node Lookups::consultation(const Question& question, ViewId view, std::optional<ViewId> rival,
                           Node answer) {
  const Selection& selection = question.selection;
  const Filtered& filtered = selection.filtered;
  const Build build{filtered.span};
  const std::optional<FirstProbe>& first = selection.first_probe;
  const bool asks_probe =
      first && filtered.bindings.empty() && can_ask_ahead(first->term, filtered);
  const bool may_skip_probe = asks_probe && first->reached == Reached::JustByRows;
  std::vector<Node> conditions;
  // Where inputs come by position, even an operand that decides nothing asks for its own.
  if ((!selection.is_exact || selection.has_gates() || may_skip_probe) &&
      (terms_.nature_of(filtered.guard).reads_inputs || terms_.mentions_name(filtered.guard))) {
    conditions.push_back(build.negate(build.operate(op::kHasPositionalInputs)));
  }
  if (rival && rival != view) conditions.push_back(catalog_.readiness_to_serve(build, *rival));
  conditions.push_back(
      catalog_.readiness(build, view, question.most_saved.value_or(build.integer(kUnlimited))));
  const Node is_ready = conjunction(build, std::move(conditions));
  const Node has_rows = build.operate(op::kHasRows, nodes(number_of(build, view)));
  if (may_skip_probe) {
    answer = build.branch(has_rows, std::move(answer), when_none_is_selected(build, question));
  }
  Node term = build.operate(
      op::kConsult,
      nodes(within(filtered.bindings, build.branch(is_ready, std::move(answer), build.undef()))));
  if (asks_probe) {
    Node is_reached = build.operate(
        op::kConsult,
        nodes(first->reached == Reached::Always ? is_ready : build.both(is_ready, has_rows)));
    return terms_.after_evaluating(
        build.branch(build.operate(op::kIsTrue, nodes(std::move(is_reached))), first->term,
                     build.undef()),
        std::move(term));
  }
  return term;
}

std::variant<Lookup, Obstacle> Lookups::ask(Question question, Dependencies* row) {
  Selection& selection = question.selection;
  const Build build{selection.filtered.span};
  std::optional<ViewId> rival;
  if (!selection.rival.empty()) {
    const auto found = view_of({selection.rival[0], Answer::Members});
    if (const auto* obstacle = std::get_if<Obstacle>(&found)) return *obstacle;
    rival = std::get<Found>(found).entry.view;
  }
  const auto found = view_of(question);
  if (const auto* obstacle = std::get_if<Obstacle>(&found)) return *obstacle;
  const ViewId view = std::get<Found>(found).entry.view;

  const Bindings& bindings = selection.filtered.bindings;
  std::optional<Node> argument;
  if (!bindings.empty() && can_ask_ahead(bindings[0].second, selection.filtered)) {
    argument = bindings[0].second;
  }
  rewrite_probes(selection, row);
  if (rival) rewrite_probes(selection.rival[0], row);
  Node answer = behind_hurdles(build, selection.of_probes,
                               answer_of(question, std::get<Found>(found), rival, row),
                               when_none_is_selected(build, question), build.undef());
  if (row != nullptr) return Lookup{within(bindings, std::move(answer)), view};
  Node term = consultation(question, view, rival, std::move(answer));
  return Lookup{argument ? terms_.after_evaluating(std::move(*argument), std::move(term)) : term,
                view};
}

}  // namespace asmc::views
