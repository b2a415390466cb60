// What the agents did in a step, beside updating locations.
#pragma once

#include <asmc/model_info.h>
#include <asmc/value.h>

#include <cstdint>
#include <string>
#include <vector>

namespace asmc::rt {

/// Its texts are spelt for a person, with instances named after their modules.
struct Story {
  struct Event {
    enum class Verb : std::uint8_t { Choose, Request, Accept, Answer };

    Verb verb;
    /// The variable; for an answer, the entry; else the entry with its arguments.
    std::string subject;
    /// What was chosen, or the outputs of an answer.
    std::string value;
    /// The agent at the other end of a request.
    std::string partner;
    /// Of a choice.
    Site site = kNoSite;
  };

  /// That of one agent, or of the main rule.
  struct Part {
    enum class Manner : std::uint8_t { Runs, Resumes, Waits };

    Value agent;
    /// Both are empty for the main rule.
    std::string name;
    std::string rule;
    Manner manner = Manner::Runs;
    std::vector<Event> events;
  };

  /// Whether a request was sent, accepted or answered, or an agent went on after one.
  bool has_mail() const;

  std::uint64_t step = 0;
  /// None for a main rule that has chosen nothing.
  std::vector<Part> parts;
};

/// Whether each line says whom it is about.
enum class Subjects : std::uint8_t { Named, Implied };

/// Indented lines, of which a long run is cut short.
std::string show_story(const Story& story, const ModelInfo& model,
                       Subjects subjects = Subjects::Named);

/// The list that a trace has under the key `moves`.
void append_json_story(std::string& json, const Story& story, const ModelInfo& model);

}  // namespace asmc::rt
