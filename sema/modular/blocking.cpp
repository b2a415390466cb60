#include "sema/modular/blocking.h"

#include "frontend/diagnostics/modular.h"
#include "sema/ir/blocking.h"

namespace asmc::sema::modular {
namespace {

/// Names the culprit, and shows the way to its request.
void report(Context& context, const Blocking& blocking, const Node& rule, const char* place) {
  const Node& cause = blocking.culprit(rule);
  if (cause.kind != NodeKind::Call) {
    context.diagnostics.report(cause.span, diag::modular::kBlocksWhereForbidden,
                               cause.kind == NodeKind::Wait ? "wait" : "request", place);
    return;
  }
  const auto callee = cause.get<RoutineId>();
  context.diagnostics
      .report(cause.span, diag::modular::kBlocksWhereForbidden, context.model.routines[callee].name,
              place)
      .note(blocking.origin(callee), "it waits here");
}

}  // namespace

void check_blocking(Context& context) {
  const Blocking blocking(context.model);
  const auto check = [&](const Node& node) {
    for (std::size_t position = 0; position < node.children.size(); ++position) {
      const char* place = forbidding_place(node, position);
      const Node& rule = node.children[position];
      if (place != nullptr && blocking.of(rule) == Blocks::ByItsText) {
        report(context, blocking, rule, place);
      }
    }
  };
  for (const Routine& routine : context.model.routines) for_each_node(routine.body, check);
}

}  // namespace asmc::sema::modular
