#include "sema/modular/initializers.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/state.h"
#include "sema/modular/ambients.h"
#include "sema/modular/flow.h"

namespace asmc::sema::modular {
namespace {

bool may_read_state(const Node& term) {
  return term.kind == NodeKind::Read || term.kind == NodeKind::Call ||
         term.kind == NodeKind::Apply || term.kind == NodeKind::Invoke ||
         llvm::any_of(term.children, may_read_state);
}

/// A Seq in the order of declaration if one value may depend on another, and else a Par.
Node initializer(Context& context, const Flow& flow, const Module& module) {
  std::vector<Node> updates;
  bool in_order = false;
  for (Symbol& symbol : context.symbols) {
    if (!is_partitioned(symbol) || !symbol.initially) continue;
    if ((flow.owners_of(symbol) & owner_bit(module)) == 0) continue;
    updates.push_back(initial_updates(context, symbol));
    in_order |= may_read_state(context.model.routines[*symbol.initially].body);
  }
  const Make make{module.syntax->span};
  return in_order ? make.seq(std::move(updates)) : make.par(std::move(updates));
}

}  // namespace

void define_initializers(Context& context) {
  // What an initial value reads is used by the instance too, and so needs its own.
  for (bool grew = true; std::exchange(grew, false);) {
    const Flow flow(context);
    for (const Module& module : plan_of(context).modules) {
      Node updates = initializer(context, flow, module);
      Node& body = context.model.routines[module.initialize].body;
      grew |= updates.kind == NodeKind::Seq && updates.children.size() > body.children.size();
      body = std::move(updates);
    }
  }
}

}  // namespace asmc::sema::modular
