// Listens to an engine, and makes the story of each step.
#pragma once

#include <asmc/engine.h>
#include <asmc/mail.h>
#include <asmc/narrator.h>

#include <cstddef>
#include <string>
#include <vector>

#include "runtime/services/instance_names.h"
#include "tools/runner/story/story.h"

namespace asmc::rt {

class Storyteller final : private Narrator, private Observer {
 public:
  /// An engine has at most one, which must come before the observers that ask for its stories.
  explicit Storyteller(Engine& engine);
  Storyteller(const Storyteller&) = delete;
  Storyteller& operator=(const Storyteller&) = delete;
  ~Storyteller() override;

  /// Of the step that observers are being shown, or else the latest that was made or tried.
  const Story& story() const { return story_; }
  /// They include the instances that this step has made.
  const services::InstanceNames& names() const { return names_; }
  /// After the state has been replaced.
  void catch_up() { names_.catch_up(engine_.machine()); }

 private:
  struct Choice {
    std::size_t move;
    /// How many messages the step had posted by then.
    std::size_t messages;
    Value variable;
    Value value;
    Site site;
  };

  void on_choice(const Value& variable, const Value& value, Site site) override;
  void on_messages() override;
  void on_roll_back() override;
  void on_step(Engine& engine) override;

  bool is_in_step() const { return engine_.machine().step > engine_.steps(); }
  void compose();
  void conclude();
  void add_parts();
  void add(const Choice& choice);
  void add(const services::Message& message);
  void add_accept(const services::Request& request, std::size_t position);
  void add_answer(const services::Request& request);
  std::vector<Story::Event>& events_of(const Value& agent);
  std::string text_of(const Value& value) const;
  std::string text_of(const ValueRow& values) const;
  std::string call_of(const services::Request& request) const;

  Engine& engine_;
  services::InstanceNames names_;
  std::vector<Choice> choices_;
  /// Several accepts may share one.
  std::vector<const services::Request*> shared_;
  bool is_composed_ = false;
  Story story_;
};

/// The failure, with each instance named after its module.
Failure with_names(Failure failure, const services::InstanceNames& names);

}  // namespace asmc::rt
