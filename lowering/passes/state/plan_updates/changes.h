// Assignments that only change the collection which their location holds.
#pragma once

#include "lowering/analysis/effects.h"

namespace asmc::loops::planner {

/// Whether it is one, at least in some branch of its value.
bool changes_its_location(const Node& update, const Program& program,
                          const EffectAnalysis& effects);

/// Makes such an update wait as what to do to the collection, so that none is copied while the
/// location still holds it. Where the operation might fail, or do anything else, it stays as it is:
///
///   s := s union t
///   if s and t are sets then unite s with t else s := s union t
///
/// The new updates have the plan of the original. Any other update is left alone.
void spell_as_change(Node& update, Program& program, const EffectAnalysis& effects);

}  // namespace asmc::loops::planner
