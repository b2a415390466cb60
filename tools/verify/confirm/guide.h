// The run that `asmc prove` asks for, and the environment that makes a model take it.
#pragma once

#include <asmc/engine.h>

#include <deque>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "tools/runner/formats/json.h"
#include "tools/verify/replay.h"

namespace asmc::rt::verify {

struct PlannedStep {
  /// The value for one variable of the `choose` at that place.
  struct Choice {
    std::uint32_t line;
    std::uint32_t column;
    Value value;
  };

  std::vector<Binding> inputs;
  std::vector<Choice> choices;
  std::vector<Value> agents;
  /// What `steer` has found to give those choices and agents.
  std::vector<verify::Choice> answers;
};

using Plan = std::vector<PlannedStep>;

/// Of a list of steps. Throws `MalformedText`.
Plan read_plan(std::string_view text, const ModelInfo& model);

class Guide final : public Host, public ChoiceSource {
 public:
  struct Question {
    Site site;
    std::uint64_t count;
  };

  /// Becomes the engine's host and source of choice.
  Guide(Engine& engine, const Plan& plan);

  /// Begins that step, or begins it again.
  void begin(std::size_t step);
  /// Whether it has given an input that the environment could not.
  bool has_strayed() const { return has_strayed_; }
  // Of this step.
  const std::vector<Question>& questions() const { return questions_; }
  const std::vector<Choice>& choices() const { return choices_; }
  const std::vector<Pick>& picks() const { return picks_; }

  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site) override;
  std::uint64_t choose(std::uint64_t count, Site site) override;

 private:
  Value input_in(std::size_t step, std::uint32_t function, Items arguments);
  Value any_value(std::uint32_t type);

  Engine& engine_;
  const Plan& plan_;
  std::size_t step_ = 0;
  std::map<Site, std::deque<std::uint64_t>> answers_;
  std::vector<Question> questions_;
  std::vector<Choice> choices_;
  std::vector<Pick> picks_;
  bool has_strayed_ = false;
};

/// Fills in the answers, as far as any give what the plan has.
void steer(const ModelFactory& model, std::optional<Policy> policy, Plan& plan);

}  // namespace asmc::rt::verify
