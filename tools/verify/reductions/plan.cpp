#include "tools/verify/reductions/plan.h"

#include <algorithm>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt::verify {

Policy Inquiry::policy() const {
  return subject.policy.value_or(subject.model.info->scheduling.policy);
}

bool Inquiry::needs_invariant(std::uint32_t index) const {
  const ConditionInfo& invariant = subject.model.info->invariants[index];
  return invariant.is_assumption || std::ranges::count(subject.invariants, &invariant) > 0;
}

bool Inquiry::needs_property(std::uint32_t index) const {
  const PropertyInfo& property = subject.model.info->properties[index];
  if (is_claim(property)) return std::ranges::count(claims, &property) > 0;
  return property.kind == PropertyKind::Assumption || !claims.empty();
}

std::string note_at(Site site, const ModelInfo& model, const std::string& text) {
  const SourcePosition position = position_of(site, model);
  return (position.file.empty() ? "" : to_string(position) + ": ") + "note: " + text + "\n";
}

Reductions plan_reductions(const Inquiry& inquiry, Wanted wanted) {
  const ModelInfo& model = *inquiry.subject.model.info;
  if ((wanted.symmetry && model.symmetry == nullptr) ||
      (wanted.partial_order && model.independence == nullptr)) {
    throw UsageError(
        "this program was built without what --symmetry and --partial-order need; give them to "
        "`asmc verify`, or give --reductions to `asmc compile`");
  }
  Reductions reductions;
  if (wanted.symmetry) plan_symmetry(inquiry, reductions);
  if (wanted.partial_order) plan_partial_order(inquiry, reductions);
  return reductions;
}

}  // namespace asmc::rt::verify
