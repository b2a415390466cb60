#include "tools/verify/review/rule_findings.h"

#include <utility>

#include "tools/verify/census.h"

namespace asmc::rt::review {
namespace {

class RuleReviewer {
 public:
  RuleReviewer(const ModelInfo& model, const Probes& probes, const Notebook& notebook,
               Findings& findings)
      : model_(model), probes_(probes), notebook_(notebook), findings_(findings) {}

  void run() {
    for (number_ = 0; number_ < probes_.size(); ++number_) {
      const std::optional<Probe>& probe = probes_[number_];
      if (probe && !probe->has(Probe::kSilent) && !is_in_dead_rule(*probe)) review(*probe);
    }
    review_updates();
  }

 private:
  bool is_reached(std::uint32_t probe) const { return notebook_.facts_of(probe).is_reached; }

  /// Its parts go without saying.
  bool is_in_dead_rule(const Probe& probe) const {
    if (probe.parent == Probe::kNoParent) return false;
    const Probe& parent = *probes_[probe.parent];
    return parent.kind == ProbeKind::Rule ? !is_reached(probe.parent) : is_in_dead_rule(parent);
  }

  bool is_where_runs_end(const Probe& probe) const {
    return !is_reached(number_) && (probe.parent == Probe::kNoParent || is_reached(probe.parent));
  }

  bool is_never_called() const {
    const verify::Place place = verify::place_of(model_, model_.coverage[number_].site);
    for (std::uint32_t other = 0; other < probes_.size(); ++other) {
      if (!probes_[other] || probes_[other]->kind != ProbeKind::UnusedRule) continue;
      if (verify::place_of(model_, model_.coverage[other].site) == place) return true;
    }
    return false;
  }

  Finding& add(Check check, std::string text, std::string consequence = {}) {
    return findings_.emplace_back(Finding{check, Ground::AllRuns,
                                          position_of_probe(number_, model_), std::move(text),
                                          std::move(consequence)});
  }

  Finding& add_witnessed(Check check, std::string text,
                         const std::optional<verify::Spot>& witness) {
    Finding& finding = add(check, std::move(text));
    finding.ground = Ground::OneRun;
    finding.witness = witness;
    return finding;
  }

  void review(const Probe& probe) {
    const bool reached = is_reached(number_);
    if (probe.kind == ProbeKind::Rule && !reached && !is_never_called()) {
      add(Check::Unreached, "the rule " + probe.text + " is never reached");
    } else if (probe.kind == ProbeKind::Call && !reached) {
      add(Check::Unreached, "this call of " + probe.text + " is never reached");
    } else if (probe.kind == ProbeKind::Update && is_where_runs_end(probe)) {
      add(Check::Unreached, "this update is never reached");
    } else if (probe.kind == ProbeKind::Conditional && !reached) {
      add(Check::Branch, "this if is never reached", ", so no branch of it is taken");
    } else if (probe.kind == ProbeKind::Branch && is_where_runs_end(probe)) {
      add(Check::Branch, "the " + probe.text + " is never taken");
    } else if (probe.kind == ProbeKind::Gap && reached) {
      add_witnessed(Check::Incomplete,
                    probe.text == "if" ? "this if has no else, and its guard is false"
                                       : "none of these cases matches",
                    notebook_.facts_of(number_).witness);
    } else if (probe.kind == ProbeKind::Choose) {
      review_choose(probe);
    } else if (probe.kind == ProbeKind::Forall) {
      review_forall(probe);
    }
  }

  void review_choose(const Probe& probe) {
    const std::string name = "choose " + probe.text;
    const bool has_ifnone = probe.has(Probe::kExpectsNothing);
    const std::uint32_t empty = number_ + 2;
    if (!is_reached(number_)) {
      add(Check::Choose, name + " is never reached");
    } else if (!is_reached(number_ + 1)) {
      add(Check::Choose, name + " never has a candidate", ": it is always empty");
    } else if (!is_reached(empty)) {
      add(Check::Choose, name + " is never empty",
          has_ifnone ? ", so its ifnone is not needed" : "")
          .is_note = !has_ifnone;
    } else {
      add_witnessed(Check::Choose, name + " is sometimes empty", notebook_.facts_of(empty).witness)
          .is_note = has_ifnone;
    }
  }

  void review_forall(const Probe& probe) {
    const std::string name = "forall " + probe.text;
    const ProbeFacts& facts = notebook_.facts_of(number_);
    const bool has_ifnone = probe.has(Probe::kExpectsNothing);
    if (!is_reached(number_ + 1)) {
      add(Check::Forall, name + " never runs its body",
          facts.is_reached ? ": it is always empty" : ": it is not reached");
      return;
    }
    if (facts.witness) {
      add_witnessed(Check::Forall, name + " is sometimes empty", facts.witness).is_note =
          has_ifnone;
    } else if (facts.is_passed_by) {
      add_witnessed(Check::Forall,
                    name + " runs its body in some steps, and is not reached in others",
                    std::nullopt)
          .is_note = true;
    } else {
      add(Check::Forall, name + " is never empty", ": it runs its body in every step").is_note =
          true;
    }
    if (has_ifnone && !is_reached(number_ + 2)) {
      add(Check::Branch, "the ifnone branch of " + name + " is never taken");
    }
  }

  struct Effects {
    bool has_changed = false;
    bool has_fresh_argument = false;
    std::vector<std::string> idle_locations;
  };

  void review_updates() {
    // A search renumbers fresh elements, so their locations cannot be told apart.
    std::vector<std::uint32_t> named;
    for (const FamilyInfo& family : model_.families) {
      named.push_back(static_cast<std::uint32_t>(family.named.size()));
    }
    const auto is_fresh = [&](const Value& value) {
      return verify::mentions_newer_element(value, named);
    };
    std::map<std::uint32_t, Effects> all;
    for (std::uint32_t function = 0; function < model_.functions.size(); ++function) {
      for (const auto& [arguments, location] : notebook_.functions()[function].locations) {
        for (const auto& [probe, has_changed] : location.updates) {
          Effects& effects = all[probe];
          effects.has_changed |= has_changed;
          if (has_changed) continue;
          if (std::ranges::any_of(arguments, is_fresh)) {
            effects.has_fresh_argument = true;
          } else {
            effects.idle_locations.push_back(location_text(model_, function, items_of(arguments)));
          }
        }
      }
    }
    for (const auto& [probe, effects] : all) {
      number_ = probe;
      if (probes_[probe]->has(Probe::kSilent)) continue;
      if (!effects.has_changed && effects.has_fresh_argument) {
        add(Check::Trivial, "this update never changes its location");
      } else if (!effects.idle_locations.empty()) {
        add(Check::Trivial, "this update never changes " + listed(effects.idle_locations, " or "));
      }
    }
  }

  const ModelInfo& model_;
  const Probes& probes_;
  const Notebook& notebook_;
  Findings& findings_;
  /// Of the probe under review.
  std::uint32_t number_ = 0;
};

}  // namespace

void find_in_text(const ModelInfo& model, const Probes& probes, Findings& findings) {
  for (std::uint32_t number = 0; number < probes.size(); ++number) {
    if (!probes[number]) continue;
    const Probe& probe = *probes[number];
    const auto add = [&](Check check, std::string text) {
      findings.push_back({check, Ground::Text, position_of_probe(number, model), std::move(text)});
    };
    if (probe.kind == ProbeKind::UnusedRule) {
      add(Check::Unused, "the rule " + probe.text + " is never called");
    } else if (probe.kind == ProbeKind::UnusedTerm) {
      add(Check::Unused, "the function " + probe.text + " is never used");
    } else if (probe.kind == ProbeKind::RepeatedCase) {
      add(Check::Repeated,
          "the case " + probe.text + " repeats that of line " + std::to_string(probe.subject));
    } else if (probe.kind == ProbeKind::Function && !probe.has(Probe::kInRules) &&
               !probe.has(Probe::kSilent)) {
      const FunctionInfo& function = model.functions[probe.subject];
      const bool is_static = function.role == Role::Static;
      if (!probe.has(Probe::kInOtherText)) {
        add(is_static ? Check::Unused : Check::Locations,
            std::string("the function ") + function.name + " is never used");
      } else if (!is_static) {
        add(Check::Locations, std::string("no rule uses the function ") + function.name);
      }
    }
  }
}

void find_in_rules(const ModelInfo& model, const Probes& probes, const Notebook& notebook,
                   Findings& findings) {
  RuleReviewer(model, probes, notebook, findings).run();
}

}  // namespace asmc::rt::review
