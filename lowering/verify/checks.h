// The parts of the verifier. Each looks at one routine, and may rely on those before it.
#pragma once

#include <set>
#include <string>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/isolation.h"
#include "lowering/verify/verify.h"

namespace asmc::loops::verify {

/// Ends the verification.
struct Defect {
  std::string description;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Defect{otherwise};
}

/// `bound` has the variables that other routines bind, and gets those of this one.
void check_structure(const Program& program, RoutineId id, std::set<VariableId>& bound);

/// A program whose structure is sound.
struct Subject {
  const Program& program;
  EffectAnalysis effects;
  Properties holding;
  IsolationAnalysis isolation{program, effects};
};

/// What is known of a node only because of the guards that lead to it.
void check_guards(const Subject& subject, RoutineId id);
/// Those of ir/plans.h.
void check_plans(const Subject& subject, RoutineId id);
/// Those of ir/update_plans.h.
void check_update_plans(const Subject& subject, RoutineId id);

}  // namespace asmc::loops::verify
