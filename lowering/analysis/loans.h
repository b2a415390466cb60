// Where a location's value can be used without counting a reference to it.
#pragma once

#include "lowering/analysis/effects.h"

namespace asmc::loops {

/// The Read whose location holds the term's value, unless the pool does. Null if there is none.
const Node* lending_read(const Node& term);

/// Whether a node may borrow the value of its child, which must have a lending read. An Operate may
/// if it stores nothing. A Let may if no update of that function is applied before the last use of
/// its variable.
bool may_borrow(const Node& user, const Node& child, const Program& program,
                const EffectAnalysis& effects);

}  // namespace asmc::loops
