#include "lowering/views/rows.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {

using loops::Dependence;

Node behind_hurdles(const Build& build, const std::vector<Hurdle>& hurdles, Node wanted,
                    const Node& unwanted, const Node& unknown) {
  for (const auto& [checks, tests] : llvm::reverse(hurdles)) {
    if (!tests.empty()) {
      Node all = tests.front();
      for (const Node& test : llvm::drop_begin(tests)) {
        all = build.operate(op::kAnd, nodes(std::move(all), test));
      }
      wanted = build.branch(std::move(all), std::move(wanted), unwanted);
    }
    if (!checks.empty())
      wanted = build.branch(conjunction(build, checks), std::move(wanted), unknown);
  }
  return wanted;
}

Draft draft_of(const Selection& selection, const std::optional<Node>& summand,
               const Catalog& catalog) {
  const Filtered& filtered = selection.filtered;
  const Build build{filtered.span};
  Draft draft{filtered.member,
              filtered.domain,
              {.first = filtered.domain.first,
               .keys = static_cast<std::uint32_t>(selection.keys.size()),
               .columns = summand ? 1U : 0U}};
  std::vector<Node> parts = nodes(catalog.self());
  for (const Comparison& key : selection.keys) parts.push_back(key.of_member);
  for (const OrderPart& part : selection.order) {
    parts.push_back(part.of_member);
    draft.view.is_descending.push_back(part.is_descending);
  }
  if (summand) parts.push_back(*summand);
  draft.row =
      behind_hurdles(build, selection.of_member, build.operate(op::kKeepRow, std::move(parts)),
                     build.operate(op::kLeaveOut, nodes(catalog.self())),
                     build.operate(op::kGiveUpRow, nodes(catalog.self())));
  return draft;
}

Draft tally_of(const Selection& selection, const std::optional<Node>& summand,
               const Catalog& catalog) {
  const Build build{selection.filtered.span};
  const Node term = behind_hurdles(build, selection.of_member, summand.value_or(build.integer(1)),
                                   build.integer(0), build.undef());
  const bool counts_all = !summand && term.kind == NodeKind::Literal;
  Draft draft = draft_of({.filtered = selection.filtered, .keys = selection.keys},
                         counts_all ? std::nullopt : std::optional(term), catalog);
  draft.is_tally = true;
  return draft;
}

Dependencies::Dependencies(Draft& draft, Terms& terms, const Catalog& catalog)
    : draft_(draft),
      terms_(terms),
      catalog_(catalog),
      fuel_(4 * terms.thresholds.largest_viewed_term) {}

bool Dependencies::open(Node& node) {
  if (node.kind == NodeKind::Apply) {
    node = Build{node.span}.fail("a row applies a function value");
    return true;
  }
  if (node.kind == NodeKind::Let && is_variable(node.children[0], draft_.member)) {
    node = substituted(node.children[1], node.variables[0], node.children[0]);
    return true;
  }
  if (node.kind != NodeKind::Call || !terms_.reads_state(node.get<RoutineId>())) return false;
  std::optional<Node> body = terms_.unfolded(node);
  if (!body || count_nodes(*body) > fuel_) {
    obstacle_ = "it reads the state in a function that is recursive or large";
    return false;
  }
  fuel_ -= count_nodes(*body);
  node = std::move(*body);
  return true;
}

void Dependencies::note(Node& node) {
  if (node.kind == NodeKind::Read) {
    note_read(node);
  } else if (node.kind == NodeKind::Members || node.kind == NodeKind::Entries) {
    draft_.view.sources.push_back({node.get<FunctionId>(), Dependence::Whole});
  }
}

void Dependencies::note_read(Node& read) {
  const auto function = read.get<FunctionId>();
  std::vector<loops::ViewSource>& sources = draft_.view.sources;
  const auto member = std::ranges::find_if(
      read.children, [&](const Node& argument) { return is_variable(argument, draft_.member); });
  if (member != read.children.end()) {
    sources.push_back({function, Dependence::AtMember,
                       static_cast<std::uint32_t>(member - read.children.begin())});
    return;
  }
  if (read.children.empty() || !terms_.is_updated(function)) {
    sources.push_back({function, Dependence::Whole});
    return;
  }
  sources.push_back({function, Dependence::AsNoted});
  const Build build{read.span};
  Bindings arguments;
  std::vector<Node> noted = nodes(catalog_.self(), build.integer(function.index));
  for (Node& argument : read.children) {
    const VariableId variable = terms_.model.add_variable("argument");
    arguments.emplace_back(variable, std::exchange(argument, build.variable(variable)));
    noted.push_back(argument);
  }
  read = within(std::move(arguments),
                build.node(NodeKind::Block,
                           nodes(build.operate(op::kNoteRead, std::move(noted)), std::move(read))));
}

Node Dependencies::note_group(const Build& build, ViewId other, std::vector<Node> keys) {
  const bool is_at_member = keys.size() == 1 && is_variable(keys[0], draft_.member);
  const loops::ViewNeed need{other, is_at_member ? Dependence::AtMember : Dependence::AsNoted};
  if (!llvm::is_contained(draft_.view.needs, need)) draft_.view.needs.push_back(need);
  if (is_at_member) return build.skip();
  keys.insert(keys.begin(), {catalog_.self(), number_of(build, other)});
  return build.operate(op::kNoteGroup, std::move(keys));
}

const char* Dependencies::finish() {
  std::vector<loops::ViewSource>& sources = draft_.view.sources;
  std::ranges::sort(sources);
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
  // It is named after what it is about.
  const FunctionId first = sources.empty() ? FunctionId() : sources.front().function;
  draft_.view.name = first.valid() ? terms_.model.functions[first].name + " view" : "view";
  return obstacle_;
}

}  // namespace asmc::views
