// Answers a model's questions from the log, and tries every answer where the log has none.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runtime/engine/trail.h"
#include "runtime/monitor/logged_step.h"
#include "runtime/monitor/possible_states.h"

namespace asmc::rt::monitor {

/// A question whose answers could not all be tried. A run that is found is still one.
struct Omission {
  Site site = kNoSite;
  std::string message;
  /// The input that needs a bound, if that would help.
  std::uint32_t function = kNone;
};

class Guesser final : public Host, public ChoiceSource {
 public:
  explicit Guesser(const Settings& settings) : settings_(settings) {}

  /// Becomes the engine's host and source of choice.
  void serve(Engine& engine);
  /// The inputs of step 1, for the initial values that are computed late.
  void set_first_inputs(std::vector<Binding> inputs) { first_inputs_ = std::move(inputs); }

  /// What to try for an input that has too many values to try them all.
  void set_hunches(std::vector<Value> hunches) { hunches_ = std::move(hunches); }

  /// Begins the first of all the attempts at a step from the state.
  void begin(const LoggedStep& step, const PossibleState& state);
  /// False after the last.
  bool next_attempt();

  /// The logged choices are for the questions that are asked between these two.
  void begin_choices() { is_in_step_ = true; }
  /// False unless they were just those that the log has answers for.
  bool end_choices();

  /// Of this attempt, in order.
  const std::vector<Binding>& inputs() const { return inputs_; }
  const std::vector<std::uint64_t>& choices() const { return choices_; }
  /// Those inputs that stay in the state.
  std::vector<Binding> shared_inputs() const;

  /// The first of the whole log.
  const std::optional<Omission>& omission() const { return omission_; }
  /// Whether the log has lacked a time that the model read.
  bool has_made_up_time() const { return has_made_up_time_; }

  std::uint64_t choose(std::uint64_t count, Site site) override;
  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  bool answers_ahead(std::uint32_t function) override;
  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;

 private:
  void begin_attempt();
  /// The location is of `function`, and takes the values of the input `source`.
  std::optional<Value> answer(std::uint32_t function, std::uint32_t source, Items arguments,
                              Site site);
  std::optional<Value> guess(std::uint32_t source, Items arguments, Site site);
  void guess_time(std::uint32_t function, std::int64_t unit);
  /// Empty if there are too many.
  const std::vector<Value>& alternatives(std::uint32_t function);
  void omit(Omission omission);

  const Settings& settings_;
  Engine* engine_ = nullptr;
  std::vector<Binding> first_inputs_;
  const LoggedStep* step_ = nullptr;
  const PossibleState* state_ = nullptr;
  std::vector<Value> hunches_;
  Trail trail_;

  std::vector<Binding> inputs_;
  /// The places among those of the ones that were guessed.
  std::vector<std::size_t> guessed_;
  std::vector<std::uint64_t> choices_;
  bool is_in_step_ = false;
  bool fits_choices_ = true;
  std::size_t combined_hunches_ = 1;

  /// By type.
  std::map<std::uint32_t, std::vector<Value>> members_;
  std::optional<Omission> omission_;
  bool has_made_up_time_ = false;
};

}  // namespace asmc::rt::monitor
