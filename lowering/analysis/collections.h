// What can be told of the collection that a Collect builds.
#pragma once

#include "lowering/analysis/effects.h"

namespace asmc::loops {

/// Whether its items arrive in the collection's order.
bool gathers_in_order(const Node& collect);

/// Whether it depends on nothing but the state in which it is evaluated.
bool depends_only_on_state(const Node& collect, const Program& program,
                           const EffectAnalysis& analysis);

/// Whether the node's children are evaluated at most once, and in the state that it starts from.
bool keeps_starting_state(const Node& node);
/// What an operation wants of the Collect that gives one of its operands.
Reduction reduction_of(const Node& user, std::size_t operand, const Node& collect,
                       bool is_compared_with_zero, const Program& program);

/// For a Let that binds a Collect: its most items, if it can do without an object, or else 0.
std::uint32_t room_on_stack(const Node& let, const Program& program);

}  // namespace asmc::loops
