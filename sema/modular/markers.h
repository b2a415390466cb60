// Operate nodes that stand for a modular construct until a pass over the whole model replaces them.
// Each comment gives the bound variables, and then the children. None is left in a checked model.
#pragma once

#include <variant>

#include "sema/ir/node.h"
#include "sema/ir/operation.h"

namespace asmc::sema::modular {

/// instance; rule. A term: a fresh element, which the rule makes a module instance.
inline constexpr Operation kCreation{"creation", {}, Yield::Any};
/// index of a `Shift`, its operands, body. The body is a rule, a term or a place.
inline constexpr Operation kShift{"shift", {}, Yield::Any};
/// The Invoke of an agent's program.
inline constexpr Operation kMove{"move", {}, Yield::Nothing};
/// outputs; rule. A term: the rule as a value that takes an answer's outputs.
inline constexpr Operation kCallback{"callback", {}, Yield::Any};
/// parameters and outputs; index of an `Accept`, guard, body.
inline constexpr Operation kAccept{"accept", {}, Yield::Nothing};
/// ticket; term that sends a request, rule to run on its answer. It blocks.
inline constexpr Operation kAwait{"await", {}, Yield::Nothing};
/// request. It blocks.
inline constexpr Operation kWait{"wait", {}, Yield::Nothing};
/// A rule of a `sync`, which must not block.
inline constexpr Operation kSynchronous{"synchronous", {}, Yield::Nothing};

inline bool is(const Node& node, const Operation& operation) {
  return node.kind == NodeKind::Operate && node.get<const Operation*>() == &operation;
}

}  // namespace asmc::sema::modular
