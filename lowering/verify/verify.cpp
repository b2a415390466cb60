#include "lowering/verify/verify.h"

#include "absl/strings/str_cat.h"
#include "lowering/verify/checks.h"

namespace asmc::loops {

std::optional<std::string> find_defect(const Program& program, Properties holding) {
  for (const RoutineId root : program.roots()) {
    if (!program.routines[root].is_used) return "an entry is unused";
  }
  RoutineId current;
  try {
    std::set<VariableId> bound;
    for (const RoutineId id : program.routines.ids())
      verify::check_structure(program, current = id, bound);
    const verify::Subject subject{program, EffectAnalysis(program), holding};
    for (const RoutineId id : program.routines.ids()) {
      current = id;
      verify::check_guards(subject, id);
      verify::check_plans(subject, id);
      verify::check_update_plans(subject, id);
    }
  } catch (const verify::Defect& defect) {
    return absl::StrCat("in '", program.routines[current].name, "', ", defect.description);
  }
  return std::nullopt;
}

}  // namespace asmc::loops
