// Spellings for the nodes that work on the frame; see resumable.h.
#pragma once

#include <utility>

#include "sema/modular/operations.h"
#include "sema/modular/tree.h"

namespace asmc::sema::modular {

struct Frames : Make {
  explicit Frames(Span where) : Make{{where}} {}

  /// Before a rule: it is being resumed. After it: it is suspended.
  Node has_frame() const { return operate(op::kHasFrame); }
  Node push(Node value) const { return operate(op::kPush, nodes(std::move(value))); }
  /// Undef at a fresh start.
  Node pop() const { return operate(op::kPop); }
  Node pop_integer() const { return operate(op::kPopInteger); }
  Node take_frame() const { return operate(op::kTakeFrame); }
  Node put_frame(Node frame) const { return operate(op::kPutFrame, nodes(std::move(frame))); }

  /// What was saved, or at a fresh start the value of a term.
  Node saved_or(Node fresh) const { return branch(has_frame(), pop(), std::move(fresh)); }
  /// Runs `rule`, and then `then` if it is suspended.
  Node on_suspension(Node rule, Node then) const {
    return par(nodes(std::move(rule), when(has_frame(), std::move(then))));
  }
  Node saving(VariableId saved, Node rule) const {
    return on_suspension(std::move(rule), push(variable(saved)));
  }
};

}  // namespace asmc::sema::modular
