#include "sema/circular_values.h"

#include <cstdint>
#include <utility>
#include <vector>

#include "frontend/diagnostics/common.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema {
namespace {

/// A read or a call that evaluating a routine is certain to come to, with the same arguments.
struct Need {
  const Node* use;
  RoutineId routine;
};

bool passes_on(const Routine& routine, const Node& use) {
  const auto is_parameter = [](const Node& argument, VariableId parameter) {
    return argument.kind == NodeKind::Variable && argument.get<VariableId>() == parameter;
  };
  return use.children.empty() || std::ranges::equal(use.children, routine.parameters, is_parameter);
}

void find_needs(const Model& model, const Routine& routine, const Node& term,
                std::vector<Need>& needs) {
  using enum NodeKind;
  if (term.kind == If || term.kind == ShortCircuit) {
    return find_needs(model, routine, term.children[0], needs);
  }
  if (!llvm::is_contained(llvm::ArrayRef{Let, Operate, Read, Call}, term.kind)) return;
  for (const Node& child : term.children) find_needs(model, routine, child, needs);
  std::optional<RoutineId> needed;
  if (term.kind == Call) needed = term.get<RoutineId>();
  if (term.kind == Read) needed = model.functions[term.get<FunctionId>()].initial;
  if (needed && passes_on(routine, term)) needs.push_back({&term, *needed});
}

const std::string& name_of(const Model& model, const Node& use) {
  return use.kind == NodeKind::Call ? model.routines[use.get<RoutineId>()].name
                                    : model.functions[use.get<FunctionId>()].name;
}

void report(const Model& model, Diagnostics& diagnostics, llvm::ArrayRef<const Node*> cycle) {
  const auto* read =
      llvm::find_if(llvm::reverse(cycle), [&](const Node* use) {
        return use->kind == NodeKind::Read && model.functions[use->get<FunctionId>()].shown;
      }).base();
  if (read == cycle.begin()) return;
  const Node& closing = **std::prev(read);
  Diagnostic& warning =
      diagnostics.report(closing.span, diag::common::kCircularValue, name_of(model, closing));
  for (const Node* use : cycle) {
    if (use == &closing || name_of(model, *use).empty()) continue;
    warning.note(use->span, "it does so through '" + name_of(model, *use) + "'");
  }
}

}  // namespace

void warn_of_circular_values(const Model& model, Diagnostics& diagnostics) {
  struct Frame {
    RoutineId routine;
    std::vector<Need> needs;
  };
  enum class Search : std::uint8_t { Due, Open, Done };
  IdVector<RoutineId, Search> search(model.routines.size(), Search::Due);
  std::vector<Frame> frames;
  std::vector<const Node*> uses;  // The one that led to each frame.
  const auto enter = [&](const Need& need) {
    search[need.routine] = Search::Open;
    const Routine& routine = model.routines[need.routine];
    find_needs(model, routine, routine.body, frames.emplace_back(Frame{need.routine}).needs);
    uses.push_back(need.use);
  };
  for (const Function& function : model.functions) {
    if (function.initial && search[*function.initial] == Search::Due)
      enter({{}, *function.initial});
    while (!frames.empty()) {
      if (frames.back().needs.empty()) {
        search[frames.back().routine] = Search::Done;
        frames.pop_back();
        uses.pop_back();
        continue;
      }
      const Need need = frames.back().needs.back();
      frames.back().needs.pop_back();
      if (search[need.routine] == Search::Due) {
        enter(need);
      } else if (search[need.routine] == Search::Open) {
        const auto start =
            std::ranges::find(frames, need.routine, &Frame::routine) - frames.begin();
        std::vector<const Node*> cycle(uses.begin() + start + 1, uses.end());
        cycle.push_back(need.use);
        report(model, diagnostics, cycle);
        frames.back().needs.clear();
      }
    }
  }
}

}  // namespace asmc::sema
