// Decides how far --partial-order can go. It leaves out steps that nothing observed can see, so it
// keeps just those formulas that cannot count steps.

#include <algorithm>
#include <set>
#include <utility>

#include "tools/verify/reductions/plan.h"

namespace asmc::rt::verify {
namespace {

bool has_part(const PropertyInfo& property, const ModelInfo& model,
              bool (*is_wanted)(FormulaKind)) {
  std::set<std::uint32_t> seen;
  for (std::vector open{property.formula}; !open.empty();) {
    const FormulaInfo& part = model.formulas[open.back()];
    open.pop_back();
    if (is_wanted(part.kind)) return true;
    for (const std::uint32_t operand : part.operands) {
      if (seen.insert(operand).second) open.push_back(operand);
    }
  }
  return false;
}

bool counts_steps(FormulaKind kind) {
  return kind == FormulaKind::Next || kind == FormulaKind::Previous ||
         kind == FormulaKind::WeakPrevious;
}

/// Whether it is `ag(p)` or `g(p)` of an atom.
bool is_about_states(const PropertyInfo& property, const ModelInfo& model) {
  const FormulaInfo* part = &model.formulas[property.formula];
  if (part->kind == FormulaKind::AllPaths) part = &model.formulas[part->operands[0]];
  return part->kind == FormulaKind::Globally &&
         model.formulas[part->operands[0]].kind == FormulaKind::Atom;
}

bool is_clock(const FunctionInfo& function) { return clock_unit(function.source).has_value(); }

class OrderPlanner {
 public:
  explicit OrderPlanner(const Inquiry& inquiry)
      : inquiry_(inquiry), model_(*inquiry.subject.model.info), info_(*model_.independence) {}

  void plan(Reductions& reductions) && {
    for (const ObservationInfo& observation : info_.observations) {
      if (observation.is_of_property ? inquiry_.needs_property(observation.claim)
                                     : inquiry_.needs_invariant(observation.claim)) {
        plan_.observations.push_back(&observation);
      }
    }
    for (std::uint32_t index = 0; index < model_.properties.size(); ++index) {
      const PropertyInfo& property = model_.properties[index];
      if (!inquiry_.needs_property(index) || property.kind == PropertyKind::Assumption) continue;
      if (is_claim(property) && is_about_states(property, model_) && !has_fairness()) continue;
      plan_.keeps_runs = true;
      const char* reason = reason_to_stand_back(property, index);
      if (reason == nullptr) continue;
      reductions.notes += note_at(property.site, model_,
                                  std::string("--partial-order stands back, since ") + reason +
                                      "; --safety or --property can leave it out");
      return;
    }
    const char* reason = reason_to_keep_order();
    plan_.reorders = reason == nullptr;
    if (reason != nullptr) {
      reductions.notes += note_at(
          kNoSite, model_,
          std::string("--partial-order only passes states with one way on, since ") + reason);
    }
    reductions.order = std::move(plan_);
  }

 private:
  bool has_function(bool (*is_wanted)(const FunctionInfo&)) const {
    return std::ranges::any_of(model_.functions, is_wanted);
  }

  bool has_fairness() const {
    return std::ranges::any_of(model_.properties, [](const PropertyInfo& property) {
      return property.kind == PropertyKind::Justice || property.kind == PropertyKind::Compassion;
    });
  }

  bool has_assumptions() const {
    return std::ranges::any_of(model_.invariants, &ConditionInfo::is_assumption) ||
           std::ranges::count(model_.properties, PropertyKind::Assumption, &PropertyInfo::kind) > 0;
  }

  bool observes_inputs(std::uint32_t property) const {
    return std::ranges::any_of(info_.observations, [&](const ObservationInfo& observation) {
      return observation.is_of_property && observation.claim == property &&
             (observation.function == kNone || is_input(model_.functions[observation.function]));
    });
  }

  // Each step brings new inputs, so a step that is left out takes some with it.
  const char* reason_to_stand_back(const PropertyInfo& property, std::uint32_t index) const {
    if (has_part(property, model_, counts_steps)) return "this property counts steps";
    if (inquiry_.has_fair_agents) return "this property is checked with fair agents";
    if (has_function(is_clock)) return "time passes in the runs that this property speaks of";
    if (observes_inputs(index)) return "this property reads inputs";
    if (has_assumptions()) return "this property is checked under assumptions";
    if (may_branch(property, model_) && has_function(is_input)) {
      return "this property tells inputs from choices";
    }
    return nullptr;
  }

  const char* reason_to_keep_order() const {
    if (info_.conducts.empty()) return "the main rule is no choice of who moves";
    if (has_function(is_clock)) return "time passes with each step";
    if (model_.scheduling.agents == kNone) {
      return has_function(is_choice_cache) ? "any move may have to choose an initial value"
                                           : nullptr;
    }
    const Policy policy = inquiry_.policy();
    return policy == Policy::AllFirst || policy == Policy::OneByOne
               ? "this scheduler leaves no order open"
               : nullptr;
  }

  const Inquiry& inquiry_;
  const ModelInfo& model_;
  const IndependenceInfo& info_;
  OrderPlan plan_;
};

}  // namespace

void plan_partial_order(const Inquiry& inquiry, Reductions& reductions) {
  OrderPlanner(inquiry).plan(reductions);
}

}  // namespace asmc::rt::verify
