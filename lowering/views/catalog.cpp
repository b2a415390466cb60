#include "lowering/views/catalog.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

// The part of a row that makes it the view that it is.
Node identity_of(const Draft& draft) {
  Node row = draft.row;
  if (draft.is_tally) row.children.resize(1 + draft.view.keys);
  return Build{}.let(draft.member, draft.domain.term, std::move(row));
}

// A tally's sources grow with its columns, so it goes by its keys.
FunctionId first_read_in(const Node& term) {
  FunctionId first;
  for_each_node(term, [&](const Node& node) {
    if (!first.valid() && node.kind == NodeKind::Read) first = node.get<FunctionId>();
  });
  return first;
}

}  // namespace

Node number_of(const Build& build, ViewId view) { return build.integer(view.index); }

Entry Catalog::add(Draft draft) {
  const Node identity = identity_of(draft);
  const FunctionId source = first_read_in(identity);
  for (const auto& [its_source, id] : llvm::make_range(by_source_.equal_range(source))) {
    const loops::View& known = views_[id];
    if (known.first == draft.view.first && known.keys == draft.view.keys &&
        known.is_descending == draft.view.is_descending && drafts_[id].is_tally == draft.is_tally &&
        are_alike(identity_of(drafts_[id]), identity)) {
      return draft.is_tally ? add_to_tally(id, std::move(draft)) : Entry{id};
    }
  }
  const ViewId id = views_.add(draft.view);
  drafts_.add(std::move(draft));
  by_source_.emplace(source, id);
  return {id};
}

Entry Catalog::add_to_tally(ViewId tally, Draft draft) {
  if (draft.view.columns == 0) return {tally};
  loops::View& view = views_[tally];
  std::vector<Node>& parts = drafts_[tally].row.children;
  Node term = substituted(std::move(draft.row.children.back()), draft.member,
                          Build{}.variable(drafts_[tally].member));
  for (std::uint32_t column = 0; column != view.columns; ++column) {
    if (are_alike(parts[1 + view.keys + column], term)) return {tally, column};
  }
  parts.push_back(std::move(term));
  for (const loops::ViewSource& source : draft.view.sources) {
    if (!llvm::is_contained(view.sources, source)) view.sources.push_back(source);
  }
  return {tally, view.columns++};
}

Node Catalog::readiness(const Build& build, ViewId view, Node most_saved) const {
  return readiness(build, view, 0, std::move(most_saved));
}

Node Catalog::readiness_to_serve(const Build& build, ViewId view) const {
  constexpr std::int64_t kLeastSaved = 1024;
  return readiness(build, view, kLeastSaved, build.integer(kUnlimited));
}

Node Catalog::readiness(const Build& build, ViewId view, std::int64_t least_saved,
                        Node most_saved) const {
  const Draft& draft = drafts_[view];
  std::vector<Node> parts;
  for (const loops::ViewNeed& need : views_[view].needs) {
    parts.push_back(readiness_to_serve(build, need.view));
  }
  // `finish` puts the routines after those that there are, in the order of the views.
  const RoutineId refresh{static_cast<std::uint32_t>(model_.routines.size() + view.index)};
  const VariableId domain = model_.add_variable("domain");
  parts.push_back(build.let(
      domain, draft.domain.term,
      build.either(
          build.operate(op::kIsFresh, nodes(number_of(build, view), build.variable(domain))),
          build.call(refresh, nodes(build.variable(domain), build.integer(least_saved),
                                    std::move(most_saved))))));
  return conjunction(build, std::move(parts));
}

Routine Catalog::refresh_routine(ViewId view) {
  Draft& draft = drafts_[view];
  const Build build{draft.row.span};
  const Node number = number_of(build, view);
  const std::vector parameters{model_.add_variable("domain"), model_.add_variable("least_saved"),
                               model_.add_variable("most_saved")};
  const Node domain = build.variable(parameters[0]);
  Node stale = build.operate(op::kBeginRefresh, nodes(number, domain, build.variable(parameters[1]),
                                                      build.variable(parameters[2])));
  Node member = draft.domain.first
                    ? build.operate(op::kNextInRange,
                                    nodes(number, build.integer(*draft.domain.first), domain))
                    : build.operate(op::kNextMember, nodes(number, domain));
  Node rows = build.loop(
      QueryKind::Forall, model_.add_variable("row"),
      build.operate(op::kIntRange, nodes(build.integer(1), std::move(stale), build.integer(1))),
      build.let(draft.member, std::move(member), substituted(std::move(draft.row), self_, number)));
  return {
      .name = "refresh " + views_[view].name,
      .span = build.span,
      .parameters = parameters,
      .body = build.node(NodeKind::Block,
                         nodes(std::move(rows), build.operate(op::kEndRefresh, nodes(number))))};
}

IdVector<ViewId, loops::View> Catalog::finish() {
  for (const ViewId view : views_.ids()) model_.routines.add(refresh_routine(view));
  return std::move(views_);
}

}  // namespace asmc::views
