// Splits each family into kins, by the asymmetries that count in this search.

#include <asmc/timing_info.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "tools/runner/formats/text.h"
#include "tools/verify/reductions/plan.h"
#include "tools/verify/renaming.h"

namespace asmc::rt::verify {
namespace {

using Occasion = AsymmetryInfo::Occasion;

/// What is left of one family's symmetry.
struct Remnant {
  bool has_kin() const { return permutes_fresh || !kins.empty(); }

  const CandidateInfo* candidate = nullptr;
  /// Each has at least two named elements.
  std::vector<std::vector<std::uint32_t>> kins;
  bool permutes_fresh = false;
  /// Why the rest has gone.
  std::string notes;
  bool is_ordered = false;
};

class SymmetryPlanner {
 public:
  explicit SymmetryPlanner(const Inquiry& inquiry)
      : inquiry_(inquiry), model_(*inquiry.subject.model.info), info_(*model_.symmetry) {
    for (const CandidateInfo& candidate : info_.candidates) {
      Remnant& remnant = remnants_[candidate.family];
      remnant = {.candidate = &candidate, .permutes_fresh = candidate.grows};
      std::vector<std::uint32_t> all(model_.families[candidate.family].named.size());
      std::iota(all.begin(), all.end(), 0);
      if (all.size() > 1) remnant.kins.push_back(std::move(all));
    }
  }

  void plan(Reductions& reductions) && {
    apply_asymmetries();
    for (const auto* bounds :
         {&inquiry_.subject.bounds.by_function, &inquiry_.subject.bounds.by_type}) {
      for (const Bound& bound : *bounds) apply(bound);
    }
    if (model_.timing != nullptr) apply(*model_.timing);
    // A start that fails is for the search to report.
    if (!check_start()) return;
    SymmetryPlan plan{.opening = info_.opening};
    for (auto& [family, remnant] : remnants_) {
      for (const std::vector<std::uint32_t>& named : remnant.kins)
        plan.kins.push_back({family, named});
      if (remnant.permutes_fresh) plan.kins.push_back({family, {}});
    }
    reductions.notes += notes(plan);
    if (!plan.kins.empty()) reductions.symmetry = std::move(plan);
  }

 private:
  bool counts(const AsymmetryInfo& asymmetry) const {
    const auto made = remnants_.find(asymmetry.made);
    if (made != remnants_.end() && made->second.permutes_fresh) return false;
    switch (asymmetry.occasion) {
      case Occasion::InStart:
        return has_biased_start_.contains(asymmetry.family);
      case Occasion::Invariant:
        return inquiry_.needs_invariant(asymmetry.claim);
      case Occasion::Property:
        return inquiry_.needs_property(asymmetry.claim);
      case Occasion::JointMoves:
        return inquiry_.policy() == Policy::Default || inquiry_.policy() == Policy::AllFirst;
      case Occasion::Turns:
        return inquiry_.policy() == Policy::OneByOne;
      default:
        return true;
    }
  }

  void apply_asymmetries() {
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (const AsymmetryInfo& asymmetry : info_.asymmetries) {
        if (counts(asymmetry)) has_changed |= apply(asymmetry);
      }
    }
  }

  bool apply(const AsymmetryInfo& asymmetry) {
    std::string reason = asymmetry.reason;
    if (asymmetry.occasion == Occasion::JointMoves || asymmetry.occasion == Occasion::Turns) {
      reason += "; --scheduler onebyoneunfair avoids that";
    } else if (asymmetry.occasion == Occasion::Property) {
      reason += "; --safety or --property can leave it out";
    }
    const View<std::uint32_t> some = asymmetry.singled_out;
    // Nobody expects the init agent, which no line names, to be like the others.
    if (!some.empty() && position_of(asymmetry.site, model_).file.empty()) reason.clear();
    if (!some.empty()) {
      return single_out(asymmetry.family, {some.begin(), some.end()}, asymmetry.site, reason);
    }
    const bool spares_fresh =
        asymmetry.occasion == Occasion::AmongNamed || asymmetry.occasion == Occasion::InStart;
    return order(asymmetry.family, spares_fresh, asymmetry.site, reason);
  }

  /// This and the next tell whether some symmetry has gone.
  bool order(std::uint32_t family, bool spares_fresh, Site site, const std::string& reason) {
    Remnant& remnant = remnants_.at(family);
    if (spares_fresh ? remnant.kins.empty() : !remnant.has_kin()) return false;
    remnant.kins.clear();
    remnant.permutes_fresh &= spares_fresh;
    remnant.is_ordered = true;
    remnant.notes =
        note_at(site, model_,
                std::string(remnant.permutes_fresh ? "the named" : "the") + " elements of " +
                    model_.families[family].name + " are not interchangeable, since " + reason);
    return true;
  }

  bool single_out(std::uint32_t family, const std::set<std::uint32_t>& some, Site site,
                  const std::string& reason) {
    const auto found = remnants_.find(family);
    if (found == remnants_.end()) return false;
    Remnant& remnant = found->second;
    std::optional<std::uint32_t> example;
    for (std::vector<std::uint32_t>& kin : std::exchange(remnant.kins, {})) {
      std::vector<std::uint32_t> inside;
      std::ranges::copy_if(kin, std::back_inserter(inside),
                           [&](std::uint32_t index) { return some.contains(index); });
      std::erase_if(kin, [&](std::uint32_t index) { return some.contains(index); });
      if (!inside.empty() && !kin.empty() && !example) example = inside.front();
      if (inside.size() > 1) remnant.kins.push_back(std::move(inside));
      if (kin.size() > 1) remnant.kins.push_back(std::move(kin));
    }
    if (example && remnant.notes.empty() && !reason.empty()) {
      const FamilyInfo& info = model_.families[family];
      remnant.notes = note_at(site, model_,
                              std::string(info.named[*example]) + " is not interchangeable with " +
                                  "all of " + info.name + ", since " + reason);
    }
    return example.has_value();
  }

  void apply(const Bound& bound) {
    if (bound.empty()) return;
    const std::string reason = "a --bound names it";
    std::map<std::uint32_t, std::set<std::uint32_t>> listed;
    for (const Value& value : values_of(bound)) {
      walk(value, [&](const Value& part) {
        const Word word = part.word();
        if (!word.has(Word::Tag::Element) || !remnants_.contains(word.family())) return;
        if (word.index() >= model_.families[word.family()].named.size()) {
          order(word.family(), false, kNoSite, "a --bound names one");
        } else if (&part == &value) {
          listed[word.family()].insert(word.index());
        } else {
          single_out(word.family(), {word.index()}, kNoSite, reason);
        }
      });
    }
    for (const auto& [family, some] : listed) single_out(family, some, kNoSite, reason);
    apply_asymmetries();
  }

  // A stamp must be cut off at the same age, whichever element it is moved to.
  void apply(const TimingInfo& timing) {
    using Keeping = std::tuple<std::uint32_t, std::uint32_t, std::int64_t, std::int64_t>;
    std::map<Keeping, std::set<std::uint32_t>> alike;
    for (const StampInfo& stamp : timing.stamps) {
      if (!stamp.is_single || !stamp.argument.has(Word::Tag::Element)) continue;
      alike[{stamp.argument.family(), stamp.function, stamp.unit, stamp.cutoff}].insert(
          stamp.argument.index());
    }
    for (const auto& [keeping, some] : alike) {
      single_out(std::get<0>(keeping), some, kNoSite, "its time is kept in another way");
    }
  }

  // States are kept as differences from the first initial state, so that must be symmetric too.
  bool check_start() {
    Rig rig(inquiry_.subject);
    rig.enumerator.begin_replay({});
    if (rig.engine.initialize() == Outcome::Failed) return false;
    rig.engine.forget_inputs();
    std::vector<Binding> contents;
    for (std::uint32_t function = 0; function < model_.functions.size(); ++function) {
      const FunctionInfo& info = model_.functions[function];
      const bool is_computed = info.role == Role::Static && info.initial != kNone;
      if (is_computed || info.role == Role::Cache || info.role == Role::Monitored) continue;
      std::ranges::move(contents_of(rig.engine.machine().storage(function)),
                        std::back_inserter(contents));
    }
    for (auto& [family, remnant] : remnants_) {
      const auto is_biased = [&, own = family](const std::vector<std::uint32_t>& kin) {
        return !keeps_start(rig.engine, contents, own, {kin.begin(), kin.begin() + 2}) ||
               !keeps_start(rig.engine, contents, own, kin);
      };
      if (std::ranges::none_of(remnant.kins, is_biased)) continue;
      has_biased_start_.insert(family);
      apply_asymmetries();
      if (std::ranges::none_of(remnant.kins, is_biased)) continue;
      order(family, true, kNoSite, "an initial state tells them apart");
    }
    return true;
  }

  /// Whether the state stays as it is if each element of the cycle takes the place of the next.
  static bool keeps_start(Engine& engine, const std::vector<Binding>& contents,
                          std::uint32_t family, const std::vector<std::uint32_t>& cycle) {
    const auto next = [&](Word element) {
      auto place = std::ranges::lower_bound(cycle, element.index());
      if (element.family() != family || place == cycle.end() || *place != element.index()) {
        return element;
      }
      return Word::element(family, ++place == cycle.end() ? cycle.front() : *place);
    };
    return std::ranges::all_of(contents, [&](const Binding& binding) {
      std::vector<Value> arguments;
      arguments.reserve(binding.arguments.size());
      for (const Value& argument : binding.arguments) arguments.push_back(renamed(argument, next));
      return engine.peek(binding.function, items_of(arguments)) == renamed(binding.value, next);
    });
  }

  std::string notes(const SymmetryPlan& plan) const {
    std::string text;
    // Most enums are never meant to be symmetric.
    std::string about_enums;
    for (const auto& [family, remnant] : remnants_) {
      const bool is_plain_enum =
          remnant.candidate->is_enum && !remnant.is_ordered && !remnant.has_kin();
      (is_plain_enum ? about_enums : text) += remnant.notes;
    }
    if (plan.kins.empty()) {
      return (text.empty() ? about_enums : text) +
             note_at(kNoSite, model_,
                     text.empty() ? "--symmetry has no effect; it permutes agents and the elements "
                                    "of domains, but never numbers"
                                  : "--symmetry has no effect");
    }
    std::string permuted;
    for (const Kin& kin : plan.kins) {
      permuted += permuted.empty() ? "" : &kin == &plan.kins.back() ? " and " : ", ";
      permuted += kin.named.empty() ? "the fresh elements" : counted(kin.named.size(), "element");
      permuted.append(" of ").append(model_.families[kin.family].name);
    }
    return text + note_at(kNoSite, model_, "--symmetry permutes " + permuted);
  }

  const Inquiry& inquiry_;
  const ModelInfo& model_;
  const SymmetryInfo& info_;
  std::map<std::uint32_t, Remnant> remnants_;
  std::set<std::uint32_t> has_biased_start_;
};

}  // namespace

void plan_symmetry(const Inquiry& inquiry, Reductions& reductions) {
  const ModelInfo& model = *inquiry.subject.model.info;
  if (!inquiry.has_fair_agents) return SymmetryPlanner(inquiry).plan(reductions);
  reductions.notes +=
      note_at(kNoSite, model,
              "--symmetry stands back, since --fair-agents follows each agent through time");
}

}  // namespace asmc::rt::verify
