// Finds the labels that one `switch` or `case` has twice. Both languages test them by
//
//   if subject = label then ... else ...
#include <variant>

#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/ir/operations.h"
#include "sema/ir/walk.h"
#include "sema/review/probes.h"

namespace asmc::sema::review {
namespace {

const Constant* constant_of(const Node& term, const Model& model) {
  const bool is_named = term.kind == NodeKind::Call && term.children.empty();
  const Node& value = is_named ? model.routines[term.get<RoutineId>()].body : term;
  return value.kind == NodeKind::Literal ? &value.get<Constant>() : nullptr;
}

}  // namespace

void note_repeated_cases(Probes& probes) {
  const Model& model = probes.model;
  // The tests of one construct have one subject, which stands in one place.
  using Label = std::variant<Constant, std::string>;
  std::map<Span, std::vector<std::pair<Label, Span>>> labels;
  const auto visit = [&](const Node& node) {
    if (node.kind != NodeKind::If || !node.children[0].is(op::kEqual)) return;
    const Node& subject = node.children[0].children[0];
    const Node& term = node.children[0].children[1];
    const bool is_case = probes.mark_of(node.children[1]).starts_with("case ") ||
                         (subject.kind == NodeKind::Variable && node.span == term.span &&
                          model.variables[subject.get<VariableId>()].name == "subject");
    if (!is_case || !probes.is_own(term.span)) return;
    const std::string text = one_line_text(probes.sources, term.span);
    const Constant* constant = constant_of(term, model);
    const Label label = constant != nullptr ? Label(std::in_place_index<0>, *constant)
                                            : Label(std::in_place_index<1>, text);
    auto& earlier = labels[subject.span];
    const auto same = llvm::find_if(earlier, [&](const auto& each) { return each.first == label; });
    if (same == earlier.end()) {
      earlier.emplace_back(label, term.span);
    } else if (same->second != term.span) {
      probes.add(term.span, {.kind = ProbeKind::RepeatedCase,
                             .text = text,
                             .subject = probes.sources.locate(same->second).line});
    }
  };
  for (const Routine& routine : model.routines) for_each_node(routine.body, visit);
}

}  // namespace asmc::sema::review
