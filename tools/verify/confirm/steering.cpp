// The solver says what is chosen, and a run asks only for the number of a candidate. So each step
// is tried with other numbers, until the model tells of the planned choices.
#include <asmc/collections.h>
#include <asmc/narrator.h>

#include <algorithm>
#include <utility>

#include "tools/runner/formats/value_text.h"
#include "tools/verify/confirm/guide.h"

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kMostTriedInTurn = 1 << 16;

/// The first question whose answer is wrong.
struct Miss {
  std::size_t question;
  bool is_too_high = false;
};

class Steersman final : private Narrator {
 public:
  Steersman(const ModelFactory& model, std::optional<Policy> policy, Plan& plan)
      : engine_(model), guide_(engine_, plan), plan_(plan) {
    if (policy) engine_.set_policy(*policy);
    if (policy.value_or(engine_.model().scheduling.policy) != Policy::AllFirst)
      engine_.forbid_retry();
    engine_.set_invariants({});
    engine_.machine().updates.outbox.set_narrator(this);
  }

  void steer() {
    if (engine_.initialize() == Outcome::Failed) return;
    for (step_ = 0; step_ < plan_.size(); ++step_) {
      for (std::optional<Miss> miss = attempt(); miss && correct(miss->question);
           miss = attempt()) {
      }
      guide_.begin(step_);
      if (engine_.step() == Outcome::Failed) return;
    }
  }

 private:
  /// False if no answer to that question will do.
  bool correct(std::size_t question) {
    std::vector<Choice>& answers = plan_[step_].answers;
    answers = guide_.choices();
    answers.resize(question + 1);
    const auto [site, count] = guide_.questions()[question];
    std::optional<Miss> miss;
    const auto is_right = [&](std::uint64_t answer) {
      answers.back().answer = answer;
      miss = attempt();
      return !miss || miss->question > question;
    };
    // Candidates mostly come in ascending order.
    for (std::uint64_t low = 0, high = site != kNoSite ? count : 0; low < high;) {
      const std::uint64_t middle = low + (high - low) / 2;
      if (is_right(middle)) return true;
      if (miss->is_too_high) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    for (std::uint64_t answer = 0; answer < std::min(count, kMostTriedInTurn); ++answer) {
      if (is_right(answer)) return true;
    }
    return false;
  }

  std::optional<Miss> attempt() {
    guide_.begin(step_);
    waiting_ = plan_[step_].choices;
    miss_.reset();
    engine_.attempt();
    const std::vector<Guide::Question>& questions = guide_.questions();
    const auto of_scheduler = std::ranges::find(questions, kNoSite, &Guide::Question::site);
    const auto position = static_cast<std::size_t>(of_scheduler - questions.begin());
    if (of_scheduler != questions.end() && !have_planned_agents_moved() &&
        (!miss_ || position <= miss_->question))
      miss_ = {position};
    const std::optional<Miss> found = miss_;
    engine_.abandon();
    return found;
  }

  bool have_planned_agents_moved() const {
    const std::vector<Value>& agents = plan_[step_].agents;
    return agents.size() == engine_.moves().size() &&
           std::ranges::all_of(engine_.moves(), [&](const Move& move) {
             return std::ranges::any_of(
                 agents, [&](const Value& agent) { return are_spelt_alike(agent, move.agent); });
           });
  }

  /// The plan's values have no declared types, so a name there may have been read as a string.
  bool are_spelt_alike(const Value& one, const Value& other) const {
    std::string first;
    std::string second;
    append_json(first, one, engine_.model());
    append_json(second, other, engine_.model());
    return one == other || first == second;
  }

  void on_choice(const Value& /*variable*/, const Value& value, Site site) override {
    const SourcePosition position = position_of(site, engine_.model());
    const auto planned = std::ranges::find_if(waiting_, [&](const PlannedStep::Choice& choice) {
      return choice.line == position.line && choice.column == position.column;
    });
    if (miss_ || planned == waiting_.end()) return;
    if (!are_spelt_alike(planned->value, value) && !guide_.questions().empty()) {
      miss_ = {guide_.questions().size() - 1, compare(value, planned->value) > 0};
    }
    waiting_.erase(planned);
  }
  void on_messages() override {}
  void on_roll_back() override {}

  Engine engine_;
  Guide guide_;
  Plan& plan_;
  std::size_t step_ = 0;
  std::vector<PlannedStep::Choice> waiting_;
  std::optional<Miss> miss_;
};

}  // namespace

void steer(const ModelFactory& model, std::optional<Policy> policy, Plan& plan) {
  Steersman(model, policy, plan).steer();
}

}  // namespace asmc::rt::verify
