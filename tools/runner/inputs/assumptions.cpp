#include "tools/runner/inputs/assumptions.h"

namespace asmc::rt {

std::vector<Assumption> assumptions_of(const ModelInfo& model) {
  std::vector<Assumption> assumptions;
  for (const ConditionInfo& invariant : model.invariants) {
    if (!invariant.is_assumption) continue;
    assumptions.push_back({invariant.name, invariant.text, invariant.site, invariant.holds, true});
  }
  for (const PropertyInfo& property : model.properties) {
    if (property.kind != PropertyKind::Assumption) continue;
    const FormulaInfo& formula = model.formulas[property.formula];
    assumptions.push_back({property.name, property.text, property.site,
                           formula.kind == FormulaKind::Atom ? formula.entry : kNone, false});
  }
  return assumptions;
}

}  // namespace asmc::rt
