#include "tools/verify/replay.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "tools/runner/formats/locations.h"
#include "tools/verify/standstill.h"

namespace asmc::rt::verify {
namespace {

class Player final : private Observer {
 public:
  Player(const Subject& subject, const Specification* specification)
      : rig_(subject), engine_(rig_.engine), teller_(engine_) {
    if (specification != nullptr) labeller_.emplace(engine_, *specification);
    engine_.add_observer(*this);
  }

  Replay play(const Itinerary& itinerary) && {
    if (!follow(itinerary) && !result_.failure) {
      result_.failure = engine_.failure();
      result_.fails_as_run = true;
    }
    result_.loop = itinerary.loop;
    result_.names = teller_.names();
    if (result_.failure) result_.failure = with_names(std::move(*result_.failure), result_.names);
    if (engine_.steps() > 0) result_.final_state = show_state(engine_);
    for (const std::uint64_t count : engine_.machine().coverage)
      result_.coverage.push_back(count > 0);
    for (const std::uint32_t function : state_functions(engine_.model())) {
      for_each_location(engine_, function, [&](Items arguments, const Value& value) {
        result_.last_state.push_back({function, {arguments.begin(), arguments.end()}, value});
      });
    }
    collect_closing_inputs();
    return std::move(result_);
  }

 private:
  bool is_whole() const {
    return engine_.steps() > 0 || engine_.model().dialect != Dialect::CoreAsm;
  }

  /// False if the run fails.
  bool follow(const Itinerary& itinerary) {
    rig_.enumerator.begin_replay(itinerary.start);
    const bool has_started = rig_.initialize() != Outcome::Failed;
    note_choices_outside_steps();
    if (!has_started) return false;
    start_inputs_ = rig_.enumerator.inputs();
    engine_.machine().forget_inputs();
    rig_.enumerator.begin_replay({});
    for (const Answers& answers : itinerary.steps) {
      if (!begin_state(answers) || !step()) return false;
    }
    if (itinerary.idles) return idle(*itinerary.last_situation);
    if (!itinerary.last_situation) {
      show_initial_state();
      return true;
    }
    const bool holds = begin_state(*itinerary.last_situation);
    note_choices_outside_steps();
    if (holds && itinerary.previews_step) {
      engine_.attempt();
      engine_.abandon();
    }
    result_.last_inputs = inputs();
    return holds;
  }

  // The properties and the invariants ask first, as they did in the search.
  bool begin_state(const Answers& answers) {
    rig_.enumerator.begin_replay(answers);
    counts_.assign(engine_.machine().coverage.begin(), engine_.machine().coverage.end());
    if (!is_whole()) return true;
    if (labeller_ && labeller_->evaluate() == Labeller::Result::Failed) {
      result_.failure = labeller_->failure();
    }
    const bool holds = !result_.failure && rig_.check_invariants() == Outcome::Done;
    show_initial_state();
    // An agent that reads an input is not idle, and shows that by asking for it.
    engine_.machine().forget_inputs();
    return holds;
  }

  void show_initial_state() {
    if (is_whole() && engine_.steps() == 0) result_.initial_state = show_state(engine_);
  }

  /// The search has seen this end in a deadlock.
  bool idle(const Answers& situation) {
    result_.idling = result_.steps.size();
    begin_idling(engine_);
    while (begin_state(situation) && engine_.step() == Outcome::Done) {
    }
    return false;
  }

  void note_choices_outside_steps() {
    const std::vector<Choice>& choices = rig_.enumerator.choices();
    result_.choices.insert(result_.choices.end(), choices.begin(), choices.end());
    result_.chose_outside_steps |= !choices.empty();
  }

  // A scenario checks every invariant in its first state, and in any other that has inputs.
  void collect_closing_inputs() {
    if (is_whole() &&
        (result_.steps.empty() || result_.steps.back().failed || !result_.last_inputs.empty())) {
      try {
        for (const ConditionInfo& invariant : engine_.model().invariants) {
          if (invariant.reads_inputs) engine_.evaluate(invariant.holds);
        }
      } catch (const Refusal&) {
        // The search has not needed a bound for this input, and the finding stands without one.
      }
    }
    result_.closing_inputs = inputs();
  }

  bool step() {
    const Outcome outcome = engine_.attempt();
    if (outcome == Outcome::Done) return engine_.commit() != Outcome::Failed;
    result_.steps.push_back(take_questions());
    result_.steps.back().failed = outcome == Outcome::Failed;
    if (outcome == Outcome::Failed) tell(result_.steps.back());
    if (outcome == Outcome::Ended) engine_.forget_inputs();
    return outcome != Outcome::Failed;
  }

  /// Of this state. The first has those that went into making it too.
  std::vector<Binding> inputs() const {
    std::vector<Binding> all = engine_.steps() == 0 ? start_inputs_ : std::vector<Binding>();
    std::ranges::move(rig_.enumerator.inputs(), std::back_inserter(all));
    return all;
  }

  Replay::Step take_questions() {
    const Enumerator& enumerator = rig_.enumerator;
    const std::vector<Choice>& choices = enumerator.choices();
    result_.choices.insert(result_.choices.end(), choices.begin(), choices.end());
    return {inputs(), choices, enumerator.picks()};
  }

  void tell(Replay::Step& step) const {
    constexpr std::string_view kRule = "rule ";
    step.story = teller_.story();
    for (std::uint32_t point = 0; point < engine_.model().coverage.size(); ++point) {
      const std::string_view description = engine_.model().coverage[point].description;
      if (engine_.machine().coverage[point] == counts_[point] || !description.starts_with(kRule))
        continue;
      const std::string rule(description.substr(kRule.size()));
      if (std::ranges::count(step.story.parts, rule, &Story::Part::rule) == 0)
        step.rules.push_back(rule);
    }
    // The main rule goes without saying.
    if (engine_.model().scheduling.agents == kNone && step.rules.size() == 1) step.rules.clear();
  }

  void on_step(Engine& engine) override {
    Replay::Step step = take_questions();
    tell(step);
    step.updates = updates_of(engine);
    {
      const Rewinding old_state(engine.machine().updates.undo);
      std::ranges::copy_if(step.updates, std::back_inserter(step.changes),
                           [&](const Binding& update) { return is_news(update); });
    }
    result_.steps.push_back(std::move(step));
    rig_.enumerator.begin_replay({});
  }

  /// In the state before the update. A lazy initial value that nobody has read counts as unknown.
  bool is_news(const Binding& update) const {
    const Storage& storage = engine_.machine().storage(update.function);
    return storage.load(storage.find(items_of(update.arguments))) != update.value;
  }

  Rig rig_;
  Engine& engine_;
  Storyteller teller_;
  std::optional<Labeller> labeller_;
  /// Of the coverage points, before the step.
  std::vector<std::uint64_t> counts_;
  std::vector<Binding> start_inputs_;
  Replay result_;
};

std::string heading(const Replay::Step& step, std::size_t number) {
  std::string text = "step " + std::to_string(number);
  const char* lead = ", by ";
  for (const Story::Part& part : step.story.parts) {
    if (!part.name.empty()) text.append(std::exchange(lead, " and ")).append(part.name);
  }
  const bool is_still = step.changes.empty() && !step.story.has_mail();
  return text + (step.failed ? ": fails\n" : is_still ? ": no change\n" : ":\n");
}

std::string body(const Replay::Step& step, const ModelInfo& model) {
  const Subjects subjects = step.story.parts.size() > 1 ? Subjects::Named : Subjects::Implied;
  std::string text = show_inputs(model, step.inputs) + show_story(step.story, model, subjects);
  for (const std::string& rule : step.rules) {
    text.append(&rule == &step.rules.front() ? "  rules called: " : ", ").append(rule);
  }
  return text + (step.rules.empty() ? "" : "\n") + show_updates(model, step.changes);
}

}  // namespace

Replay replay(const Subject& subject, const Specification* specification,
              const Itinerary& itinerary) {
  return Player(subject, specification).play(itinerary);
}

const Binding* find(const std::vector<Binding>& bindings, std::uint32_t function, Items arguments) {
  const auto found = std::ranges::find_if(bindings, [&](const Binding& binding) {
    return binding.function == function && std::ranges::equal(binding.arguments, arguments);
  });
  return found != bindings.end() ? &*found : nullptr;
}

std::string show(const Replay& replay, const ModelInfo& model) {
  std::string text = replay.initial_state.empty() ? "" : "initial state:\n" + replay.initial_state;
  for (std::size_t index = 0; index < replay.steps.size(); ++index) {
    const Replay::Step& step = replay.steps[index];
    if (replay.loop == index) text += "and from here on, for ever:\n";
    text += heading(step, index + 1) + body(step, model);
  }
  if (!replay.last_inputs.empty()) text += "and then:\n" + show_inputs(model, replay.last_inputs);
  if (!replay.final_state.empty()) text += "last state:\n" + replay.final_state;
  return replay.names.in(text);
}

}  // namespace asmc::rt::verify
