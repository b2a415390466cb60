// Answers queries over large domains from views, and keeps each query for when its view has no
// answer:
//
//   sum (collect w(x) for x in D with f(x) = k)   ->  consult (sum of group k), or else the same
//   exists x in D with f(x) = k                   ->  consult (count of group k > 0), or else ...
//   forall x in D with f(x) = k and g do r        ->  the same, with D narrowed to group k
//
// The queries in a row become lookups too, so that one view can stand on another.

#include "lowering/views/derive_views.h"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/views/activity.h"
#include "lowering/views/lookups.h"
#include "lowering/views/questions.h"
#include "lowering/views/stretches.h"

namespace asmc::views {
namespace {

bool share_a_function(const std::vector<Locations>& some, const std::vector<Locations>& others) {
  return llvm::any_of(some, [&](const Locations& one) {
    return llvm::any_of(others,
                        [&](const Locations& other) { return other.function == one.function; });
  });
}

/// They run only to explain a failure.
std::set<RoutineId> witnesses_of(const Model& model) {
  std::set<RoutineId> routines;
  for (const sema::Condition& invariant : model.invariants) {
    for (const Witness& witness : invariant.witnesses) routines.insert(witness.value);
  }
  return routines;
}

class Rewriter {
 public:
  Rewriter(Model& model, const loops::Thresholds& thresholds)
      : terms_(model, thresholds), comprehensions_(terms_), catalog_(model) {}

  loops::Views run() {
    std::vector<std::pair<RoutineId, Node>> bodies;
    const std::set<RoutineId> witnesses = witnesses_of(terms_.model);
    for (const RoutineId id : terms_.model.routines.ids()) {
      if (witnesses.contains(id)) continue;
      visit(bodies.emplace_back(id, terms_.model.routines[id].body).second, nullptr);
    }
    for (auto& [id, body] : bodies) terms_.model.routines[id].body = std::move(body);
    return {catalog_.finish(), std::move(notes_)};
  }

 private:
  /// `row` is null outside the row of a view.
  void visit(Node& node, Dependencies* row) {
    if (answer_aggregate(node, row)) return;
    if (node.kind == NodeKind::Query) return visit_query(node, row);
    if (row != nullptr && row->open(node)) return visit(node, row);
    visit_children(node, row);
    if (row != nullptr) row->note(node);
  }

  void visit_children(Node& node, Dependencies* row) {
    for (Node& child : node.children) visit(child, row);
  }

  std::optional<Lookup> ask(Question question, Span span, Dependencies* row) {
    if (const Obstacle obstacle = obstacle_to(question, terms_)) return note_scan(span, obstacle);
    const std::string description = describe(question);
    const Span own_span = question.selection.filtered.span;
    const auto rewrite = [&](Node& term, Dependencies* its_row) { visit(term, its_row); };
    auto found = Lookups(terms_, catalog_, rewrite).ask(std::move(question), row);
    if (const auto* obstacle = std::get_if<Obstacle>(&found)) return note_scan(span, *obstacle);
    notes_[span.valid() ? span : own_span] = {std::get<Lookup>(found).view, description};
    return std::move(std::get<Lookup>(found));
  }

  std::nullopt_t note_scan(Span span, Obstacle obstacle) {
    if (span.valid()) notes_.try_emplace(span, loops::QueryNote{{}, obstacle});
    return std::nullopt;
  }

  bool may_be_large(const Domain& domain) const {
    return domain.size.value_or(kUnlimited) >=
           static_cast<std::int64_t>(terms_.thresholds.smallest_viewed_domain);
  }

  /// What `use` makes of the lookup's answer, or if there is none, the scan. A row cannot scan.
  Node or_else(Lookup lookup, Dependencies* row, llvm::function_ref<Node(Node)> use,
               llvm::function_ref<Node()> scan) {
    const Build build{lookup.term.span};
    const VariableId found = terms_.model.add_variable("found");
    Node otherwise = row != nullptr ? build.fail("a view has no answer") : scan();
    if (!otherwise.children.empty())
      otherwise = build.operate(op::kScan, nodes(std::move(otherwise)));
    return build.let(found, std::move(lookup.term),
                     build.branch(build.is_undef(build.variable(found)), std::move(otherwise),
                                  use(build.variable(found))));
  }

  bool answer_aggregate(Node& node, Dependencies* row) {
    const std::optional<Aggregate> aggregate = comprehensions_.aggregate(node);
    if (!aggregate || !may_be_large(aggregate->of.filtered.domain)) return false;
    std::optional<Question> question = question_for(*aggregate, terms_, comprehensions_);
    std::optional<Lookup> lookup = question ? ask(*question, node.span, row) : std::nullopt;
    if (!lookup) return false;
    const auto use = [&](Node found) { return value_of(*aggregate, std::move(found)); };
    node = or_else(std::move(*lookup), row, use, [&] {
      const std::size_t before = answered_.size();
      if (needs_no_other_view(*aggregate)) {
        answered_.push_back(aggregate->of.filtered.span);
        llvm::append_range(answered_, aggregate->of.filtered.merged);
      }
      visit_children(node, row);
      answered_.resize(before);
      return std::move(node);
    });
    return true;
  }

  void visit_query(Node& query, Dependencies* row) {
    const bool is_open =
        !llvm::is_contained(answered_, query.span) && terms_.is_small(query.guard());
    if (!is_open || (row == nullptr && narrow_to_stretch(query, terms_)))
      return visit_children(query, row);
    if (!answer_nested(query, row)) narrow_ranges(query, row);
  }

  // Or answers the query, if it has one variable and that can be done.
  void narrow_ranges(Node& query, Dependencies* row) {
    std::vector<std::optional<Lookup>> narrowings(query.variables.size());
    for (std::size_t index = 0; index != narrowings.size(); ++index) {
      std::optional<Selection> selection = selection_for(query, index, false);
      if (!selection) continue;
      std::optional<Lookup> coarse = coarse_lookup(query, index, *selection, row);
      if (!coarse && answer_query(query, *selection, row)) return;
      narrowings[index] = narrowing(query, std::move(*selection), std::move(coarse), row);
    }
    for (Node& part : llvm::drop_begin(query.children, narrowings.size())) visit(part, row);
    for (auto [range, lookup] : llvm::zip(query.children, narrowings)) narrow(range, lookup, row);
  }

  std::optional<Selection> selection_for(const Node& query, std::size_t index, bool is_coarse) {
    const llvm::ArrayRef later = llvm::ArrayRef(query.variables).drop_front(index + 1);
    // Such a range might fail for a member that is skipped.
    for (const Node& range : query.ranges().drop_front(index + 1)) {
      if (!terms_.is_closed(range)) return std::nullopt;
    }
    const auto select_by = [&](Node guard) -> std::optional<Selection> {
      std::optional<Filtered> filtered = comprehensions_.filtered(
          query.variables[index], query.children[index], std::move(guard), query.span);
      if (!filtered || !may_be_large(filtered->domain)) return std::nullopt;
      Selection found =
          select(std::move(*filtered), {later, is_coarse, is_loop(query)}, terms_, comprehensions_);
      // Only the query's own guard is evaluated for the candidates.
      const bool can_narrow =
          found.filtered.merged.empty() || (found.is_exact && query.variables.size() == 1);
      return can_narrow ? std::optional(std::move(found)) : std::nullopt;
    };
    const Build build{query.span};
    if (query.is(QueryKind::Every)) return select_by(build.negate(query.guard()));
    if (is_loop(query) && query.otherwise().is_skip()) {
      const Node activity = activity_of(query.body(), terms_);
      if (auto found = select_by(build.both(query.guard(), activity))) return found;
    }
    return select_by(query.guard());
  }

  // A quantifier over several variables is one over the first, around one over the rest.
  bool answer_nested(Node& query, Dependencies* row) {
    const bool is_quantifier = query.is(QueryKind::Exists) || query.is(QueryKind::Every);
    if (!is_quantifier || query.variables.size() == 1 || !terms_.is_closed(query)) return false;
    Node inner = query;
    inner.variables.erase(inner.variables.begin());
    inner.children.erase(inner.children.begin());
    const Node outer = Build{query.span}.query(query.get<Query>(), {query.variables[0]},
                                               nodes(query.children[0], std::move(inner)));
    std::optional<Selection> selection = selection_for(outer, 0, false);
    if (!selection || !selection->is_exact) return false;
    std::optional<Lookup> lookup = ask({std::move(*selection), Answer::Any}, query.span, row);
    if (!lookup) return false;
    query = or_else(
        std::move(*lookup), row, [&](Node found) { return value_of(outer, std::move(found)); },
        [&] {
          narrow_ranges(query, row);
          return std::move(query);
        });
    return true;
  }

  static bool is_loop(const Node& query) {
    return query.is(QueryKind::Forall) || query.is(QueryKind::Foreach);
  }

  // The members that it selects are all that some queries want to know.
  bool answer_query(Node& query, const Selection& selection, Dependencies* row) {
    const std::optional<Answer> answer = answer_for(query, selection);
    std::optional<Lookup> lookup =
        answer ? ask({selection, *answer}, query.span, row) : std::nullopt;
    if (!lookup) return false;
    const Build build{query.span};
    if (!query.is(QueryKind::Choose)) {
      const Node asked{query.kind, query.span, query.payload};
      query = or_else(
          std::move(*lookup), row, [&](Node found) { return value_of(asked, std::move(found)); },
          [&] {
            visit_children(query, row);
            return std::move(query);
          });
      return true;
    }
    visit_children(query, row);
    const VariableId member = terms_.copy_of(query.variables[0]);
    Node guard = substituted(std::exchange(query.guard(), build.boolean(true)), query.variables[0],
                             build.variable(member));
    query.children[0] = or_else(std::move(*lookup), row, std::identity(), [&] {
      return build.query({QueryKind::Collect, &op::kMakeList}, {member},
                         nodes(query.children[0], std::move(guard), build.variable(member)));
    });
    query.children[0].span = query.span;
    return true;
  }

  // Where whole groups are updated at once, a view that ignores those updates may be all that pays.
  std::optional<Lookup> coarse_lookup(const Node& query, std::size_t index, const Selection& fine,
                                      Dependencies* row) {
    const bool visits_all =
        is_loop(query) || query.is(QueryKind::Collect) || query.is(QueryKind::Fold);
    if (row != nullptr || !visits_all || fine.keys.empty() || !has_bulk_filter(fine, terms_) ||
        obstacle_to_narrowing(query, fine) != nullptr) {
      return std::nullopt;
    }
    std::optional<Selection> coarse = selection_for(query, index, true);
    if (!coarse || coarse->keys.empty()) return std::nullopt;
    return ask({std::move(*coarse), Answer::Members}, query.span, row);
  }

  std::optional<Lookup> narrowing(const Node& query, Selection selection,
                                  std::optional<Lookup> coarse, Dependencies* row) {
    Question question{std::move(selection), Answer::Members};
    if (obstacle_to(question, terms_) == nullptr) {
      if (const Obstacle obstacle = obstacle_to_narrowing(query, question.selection)) {
        return note_scan(query.span, obstacle);
      }
    }
    if (!coarse) return ask(std::move(question), query.span, row);
    const Build build{query.span};
    const Node wider = build.variable(terms_.model.add_variable("candidates"));
    question.most_saved = build.branch(build.is_undef(wider), build.integer(kUnlimited),
                                       build.operate(op::kItemCount, nodes(wider)));
    if (std::optional<Lookup> fine = ask(std::move(question), query.span, row)) {
      coarse->term =
          build.let(wider.get<VariableId>(), std::move(coarse->term),
                    or_else(std::move(*fine), row, std::identity(), [&] { return wider; }));
    }
    return coarse;
  }

  Obstacle obstacle_to_narrowing(const Node& query, const Selection& selection) const {
    const bool only_filters = selection.keys.empty() && selection.order.empty();
    if (!query.is(QueryKind::Foreach) && !(query.is(QueryKind::Forall) && only_filters))
      return nullptr;
    const Filtered& filtered = selection.filtered;
    const Footprint body = footprint_of(query.body(), terms_.model, terms_.calls);
    if (query.is(QueryKind::Foreach)) {
      const auto reads = footprint_of(filtered.guard, terms_.model, terms_.calls).reads;
      const bool may_tell = share_a_function(reads, body.writes) ||
                            !body.updated_variables.empty() || terms_.mentions_name(filtered.guard);
      return may_tell ? "its rounds may update what its guard reads" : nullptr;
    }
    // This is how a grid is swept, which a plain loop does best.
    return share_a_function(terms_.reads_of_others(filtered.guard, filtered.member), body.writes)
               ? "its rounds update what its guard reads of other members"
               : nullptr;
  }

  void narrow(Node& range, std::optional<Lookup>& lookup, Dependencies* row) {
    const auto scan = [&] {
      visit(range, row);
      return std::move(range);
    };
    if (!lookup) return visit(range, row);
    if (row != nullptr || !domain_of(range, terms_)) {
      range = or_else(std::move(*lookup), row, std::identity(), scan);
    } else {
      range = Build{range.span}.operate(op::kNarrowed, nodes(std::move(lookup->term), range));
    }
  }

  Terms terms_;
  Comprehensions comprehensions_;
  Catalog catalog_;
  std::map<Span, loops::QueryNote> notes_;
  /// The comprehensions whose aggregate has a view, and which need none of their own.
  std::vector<Span> answered_;
};

}  // namespace

loops::Views derive_views(sema::Model& model, const loops::Thresholds& thresholds) {
  return Rewriter(model, thresholds).run();
}

}  // namespace asmc::views
