#include "tools/verify/review/vacuous_claims.h"

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

#include "tools/verify/report.h"
#include "tools/verify/search.h"
#include "tools/verify/vacuity.h"

namespace asmc::rt::review {
namespace {

/// The properties of which all must hold: a claim itself, or its copies with false and with true in
/// the place of a part.
struct Question {
  std::vector<const PropertyInfo*> properties;
  /// They are single atoms, which are to hold in every situation.
  bool is_invariant = false;
  std::uint32_t probe = kNone;
  /// None if a part of it fails when it is evaluated, or no run counts.
  std::optional<bool> holds;
};

class Examiner {
 public:
  Examiner(const verify::Subject& subject, const verify::Options& options, Console& console)
      : subject_(subject), options_(options), console_(console) {}

  /// One search answers all, unless a copy fails where the part that it lacks was its guard.
  void answer(std::span<Question> questions) {
    if (questions.empty() || search_for(questions) || questions.size() == 1) return;
    answer(questions.first(questions.size() / 2));
    answer(questions.subspan(questions.size() / 2));
  }

 private:
  bool search_for(std::span<Question> questions) {
    const ModelInfo& model = *subject_.model.info;
    std::vector<const PropertyInfo*> claims;
    verify::Subject subject = subject_;
    subject.invariants.clear();
    for (const Question& question : questions) {
      for (const PropertyInfo* property : question.properties) {
        claims.push_back(property);
        subject.chooses_at_start |= verify::may_branch(*property, model);
      }
    }
    const bool has_fair_agents = options_.fair_agents && model.scheduling.agents != kNone;
    verify::Budget budget(options_.limits, console_);
    verify::Search search(subject, {.graph = true, .attendance = has_fair_agents},
                          std::move(claims), budget);
    search.run(options_.threads);
    verify::StateSpace& space = search.space();
    if (space.limit) throw verify::LimitReached(*space.limit);
    if (space.finding) return false;

    std::optional<verify::Checker> checker;
    std::size_t next = 0;
    for (Question& question : questions) {
      question.holds = true;
      for (std::size_t index = 0; index < question.properties.size(); ++index, ++next) {
        if (question.holds == true) question.holds = holds(search, next, question, checker, budget);
      }
    }
    return true;
  }

  static std::optional<bool> holds(verify::Search& search, std::size_t index,
                                   const Question& question,
                                   std::optional<verify::Checker>& checker,
                                   verify::Budget& budget) {
    const verify::StateSpace& space = search.space();
    const verify::Specification::Claim& claim = space.specification->claims[index];
    if (claim.invariant) return !space.violations[index];
    if (question.is_invariant) {
      const verify::VertexSet& truths =
          space.kripke.atoms[space.specification->formulas[claim.formula].atom];
      const auto first = truths.begin() + space.kripke.first_situation[space.prelude_states];
      return std::find(first, truths.end(), false) == truths.end();
    }
    if (!checker) checker.emplace(verify::make_checker(search, budget));
    if (checker->counterexample(claim.formula)) return false;
    if (verify::first_dead_end(space.kripke) || !checker->has_fair_run()) return std::nullopt;
    return true;
  }

  const verify::Subject& subject_;
  const verify::Options& options_;
  Console& console_;
};

/// A claim, with its parts.
struct Examined {
  std::string title;
  Site site;
  /// Of a property: its place among the questions.
  std::optional<std::size_t> own_question;
  std::vector<std::size_t> parts;
  bool has_too_many_parts = false;
};

void report(const Examined& claim, const std::vector<Question>& questions, const Probes& probes,
            const ModelInfo& model, Findings& findings) {
  const SourcePosition position = position_of(claim.site, model);
  const std::optional<bool> holds =
      claim.own_question ? questions[*claim.own_question].holds : true;
  if (holds == false) {
    return findings.push_back({Check::Failure, Ground::OneRun, position,
                               claim.title + " does not hold; `asmc verify` shows why"});
  }
  if (!holds || claim.has_too_many_parts) {
    return findings.push_back(
        {Check::Vacuous, Ground::Nothing, position, claim.title + " holds vacuously",
         holds ? ": it has too many parts" : ": it has no verdict, as `asmc verify` shows"});
  }
  std::vector<std::string> idle_parts;
  bool are_premises = true;
  for (const std::size_t part : claim.parts) {
    if (questions[part].holds != true) continue;
    const Probe& probe = *probes[questions[part].probe];
    idle_parts.push_back("`" + probe.text + "`");
    are_premises &= probe.has(Probe::kPremise);
  }
  if (idle_parts.empty()) return;
  // A check of CoreASM's is a property, and its invariants lie within that.
  const std::string consequence = ": it never depends on " + listed(idle_parts, ", nor on ");
  const auto says_the_same = [&](const Finding& other) {
    return other.position.line == position.line && other.text.ends_with(consequence);
  };
  if (std::ranges::any_of(findings, says_the_same)) return;
  // `g(busy implies f(not busy))` needs no premise, and yet says much.
  const char* verdict = are_premises ? " could do without its premise" : " holds vacuously";
  findings.push_back({.check = Check::Vacuous,
                      .ground = Ground::AllRuns,
                      .position = position,
                      .text = claim.title + verdict + consequence,
                      .is_note = are_premises});
}

}  // namespace

void find_vacuous_claims(const verify::Subject& subject, const verify::Options& options,
                         const Probes& probes, Console& console, Findings& findings) {
  const ModelInfo& model = *subject.model.info;
  std::vector<Question> questions;
  std::map<std::pair<ProbeKind, std::size_t>, Examined> claims;
  std::map<std::string, std::vector<const PropertyInfo*>> copies;
  for (const PropertyInfo& property : model.properties) {
    if (*property.name == '#') copies[property.name].push_back(&property);
  }
  for (const PropertyInfo* property : verify::chosen_claims(options, model)) {
    if (*property->name == '#') continue;
    claims[{ProbeKind::PropertyPart, property - model.properties.begin()}] = {
        verify::title_of(*property), property->site, questions.size()};
    questions.push_back({{property}});
  }
  for (const ConditionInfo* invariant : subject.invariants) {
    claims[{ProbeKind::InvariantPart, invariant - model.invariants.begin()}] = {
        *invariant->name == '\0' ? "this invariant" : std::string("invariant ") + invariant->name,
        invariant->site};
  }
  for (std::uint32_t number = 0; number < probes.size(); ++number) {
    if (!probes[number]) continue;
    const auto claim = claims.find({probes[number]->kind, probes[number]->subject});
    if (claim == claims.end()) continue;
    claim->second.has_too_many_parts = probes[number]->text.empty();
    if (claim->second.has_too_many_parts) continue;
    claim->second.parts.push_back(questions.size());
    questions.push_back(
        {copies["#" + std::to_string(number)], !claim->second.own_question, number});
  }
  Examiner(subject, options, console).answer(questions);
  for (const auto& [key, claim] : claims) report(claim, questions, probes, model, findings);
}

}  // namespace asmc::rt::review
