// The environment that gives a model every choice and every input, one combination after another.
#pragma once

#include <asmc/engine.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "runtime/engine/trail.h"
#include "tools/runner/inputs/bounds.h"
#include "tools/verify/time/clocks.h"

namespace asmc::rt::verify {

/// The model cannot be explored as it is.
struct Refusal : std::runtime_error {
  Refusal(Site where, const std::string& message, std::string advice = {})
      : std::runtime_error(message), site(where), hint(std::move(advice)) {}

  Site site;
  std::string hint;
};

/// The number of the alternative that was taken at each question, in the order of asking.
using Answers = std::vector<std::uint32_t>;
/// Comes first in the answers of a state in which the time has moved on.
inline constexpr std::uint32_t kTick = kNone;

/// What a `choose` rule bound a variable to. The function is the variable's pick record.
struct Pick {
  std::uint32_t function;
  Value value;
  Site site;
};

struct Choice {
  Site site;
  std::uint64_t answer;
};

/// A file, a line and a column, whichever calls led there.
using Place = std::array<std::uint32_t, 3>;
Place place_of(const ModelInfo& model, Site site);

/// Which of a state's inputs belong to the situation, and so are the same for all its steps.
enum class Fixing : std::uint8_t {
  /// Those that the properties read. The others are decided along with the step's choices.
  ObservedInputs,
  /// Branching time tells the environment's decisions from the machine's.
  AllInputs,
};

class Enumerator final : public Host, public ChoiceSource {
 public:
  /// Becomes the engine's host and source of choice.
  Enumerator(Engine& engine, const InputBounds& bounds, const ClockOptions& clocks = {});

  Fixing fixing() const { return fixing_; }
  void set_fixing(Fixing fixing) { fixing_ = fixing; }
  /// Otherwise `inputs` leaves out those that are not the situation's, which saves time.
  void keep_step_inputs() { keeps_step_inputs_ = true; }

  /// Gives the number of the only alternative to try for a location.
  using Dictation = std::function<std::uint32_t(std::uint32_t function, Items arguments)>;
  void dictate_inputs(Dictation dictation) { dictation_ = std::move(dictation); }
  /// The values that an input may take in this state. Throws a `Refusal`.
  const std::vector<Value>& alternatives(std::uint32_t function, Items arguments, Site site);

  /// Begins the first situation of the machine's state. What is asked from now on is the
  /// situation's.
  void begin_state();
  bool next_situation();
  /// To be asked first in a situation: whether the time has moved on since the state before.
  bool decide_tick();
  /// Begins the first step of the situation.
  void begin_steps();
  bool next_step() {
    repeat_step();
    return steps_.advance();
  }
  /// Begins the latest step again.
  void repeat_step() {
    ++step_number_;
    if (keeps_step_inputs_) step_inputs_.clear();
    answers_.erase(answers_.begin() + situation_answers_, answers_.end());
    steps_.rewind();
  }
  /// Begins a state in which the questions get these answers. The clocks then show the true time.
  void begin_replay(Answers answers);

  /// The decisions of the situation, for going on with them in another engine.
  Trail& situations() { return situations_; }
  /// Those given in this situation, and in its latest step.
  const Answers& answers() const { return answers_; }
  /// Those of the situation so far, and of its latest step.
  std::vector<Binding> inputs() const;
  /// In a replay, those made in the state.
  const std::vector<Choice>& choices() const { return choices_; }
  /// In a replay of a model that was compiled to tell them.
  const std::vector<Pick>& picks() const { return picks_; }
  Clocks& clocks() { return clocks_; }

  struct Demand {
    /// How many are read for a step, on average.
    double locations;
    std::size_t values;
  };
  /// Of an input, in all the states so far.
  Demand demand_for(std::uint32_t function) const;

  std::uint64_t choose(std::uint64_t count, Site site) override;
  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  bool answers_ahead(std::uint32_t function) override;
  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;

 private:
  enum class Phase : std::uint8_t { Situation, Step, Replay };

  struct FixedInput {
    Binding binding;
    std::uint32_t answer;
    /// The step whose answers have it, or `kAllSteps`.
    std::uint64_t recorded_in;
  };
  struct Tally {
    std::uint64_t for_situations = 0;
    std::uint64_t for_steps = 0;
    std::size_t values = 0;
  };
  static constexpr std::uint64_t kAllSteps = ~std::uint64_t{0};

  void begin_situation();
  std::uint32_t decide(Trail& trail, std::size_t count);
  std::uint32_t recite(std::size_t count) const;
  /// The location is of `function`, and takes the values of the input `source`.
  Value value_for(std::uint32_t function, std::uint32_t source, Items arguments, Site site);
  /// In the initial state: what making that state has fixed the input to, or else unset.
  Value first_value(std::uint32_t function, Items arguments) const;
  std::vector<Value> list_members(std::uint32_t function, Items arguments, Site site) const;

  Engine& engine_;
  Fixing fixing_ = Fixing::ObservedInputs;
  Phase phase_ = Phase::Situation;
  Trail situations_;
  Trail steps_;
  std::uint64_t situation_number_ = 0;
  std::uint64_t step_number_ = 0;
  Dictation dictation_;
  std::vector<FixedInput> fixed_;
  bool keeps_step_inputs_ = false;
  std::vector<Binding> step_inputs_;
  Answers answers_;
  std::ptrdiff_t situation_answers_ = 0;
  Answers script_;
  std::vector<Choice> choices_;
  std::vector<Pick> picks_;
  Clocks clocks_;
  /// By function: how often its values have been enumerated.
  std::vector<Tally> tallies_;

  InputBounds given_bounds_;
  /// By function.
  std::vector<std::vector<Value>> bounds_;
  std::vector<bool> has_changing_type_;
  std::vector<std::optional<bool>> can_be_listed_;
  /// The alternatives in this state: by type, and then by function for those with a bound.
  std::vector<std::vector<Value>> members_;
  /// Those of them that the next state may change.
  std::vector<std::size_t> listed_;
};

}  // namespace asmc::rt::verify
