#include "tools/runner/story/story.h"

#include <algorithm>
#include <span>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt {
namespace {

using Verb = Story::Event::Verb;
using Manner = Story::Part::Manner;

constexpr std::size_t kMostShown = 100;

std::string place_of(Site site, const ModelInfo& model) {
  const SiteInfo& info = model.sites[site];
  if (info.file == kNone) return "";
  const std::string path = model.files[info.file];
  return " (" + path.substr(path.rfind('/') + 1) + ":" + std::to_string(info.line) + ")";
}

std::string predicate_of(const Story::Event& event, const ModelInfo& model) {
  switch (event.verb) {
    case Verb::Choose:
      return "chooses " + event.subject + " = " + event.value + place_of(event.site, model);
    case Verb::Request:
      return "requests " + event.subject + " of " + event.partner;
    case Verb::Accept:
      return "accepts " + event.subject + " from " + event.partner;
    case Verb::Answer:
      break;
  }
  return "answers " + event.partner + "'s " + event.subject +
         (event.value.empty() ? "" : " with " + event.value);
}

std::string predicate_of(const Story::Part& part) {
  if (part.manner == Manner::Waits) return "waits for an answer";
  return (part.manner == Manner::Resumes ? "resumes " : "runs ") + part.rule;
}

void append_member(std::string& json, const char* key, const std::string& text) {
  if (json.back() != '{') json += ',';
  json.append("\"").append(key).append("\":");
  append_json_string(json, text);
}

void append_json_event(std::string& json, const Story::Event& event, const ModelInfo& model) {
  constexpr const char* kVerbs[] = {"choose", "request", "accept", "answer"};
  json += json.back() == '[' ? "{" : ",{";
  append_member(json, kVerbs[static_cast<std::size_t>(event.verb)], event.subject);
  if (!event.value.empty()) append_member(json, "value", event.value);
  if (event.verb == Verb::Choose) {
    json.append(R"(,"line":)").append(std::to_string(model.sites[event.site].line));
  } else {
    append_member(json, event.verb == Verb::Accept ? "from" : "to", event.partner);
  }
  json += '}';
}

void append_json_part(std::string& json, const Story::Part& part, const ModelInfo& model) {
  constexpr const char* kManners[] = {"runs", "resumes", "waits"};
  json += json.back() == '[' ? "{" : ",{";
  if (!part.name.empty()) {
    append_json(json.append(R"("agent":)"), part.agent, model);
    append_member(json, "name", part.name);
    append_member(json, kManners[static_cast<std::size_t>(part.manner)], part.rule);
  }
  if (!part.events.empty()) {
    json += json.back() == '{' ? R"("events":[)" : R"(,"events":[)";
    for (const Story::Event& event : part.events) append_json_event(json, event, model);
    json += ']';
  }
  json += '}';
}

}  // namespace

bool Story::has_mail() const {
  return std::ranges::any_of(parts, [](const Part& part) {
    return part.manner == Manner::Resumes ||
           std::ranges::any_of(part.events,
                               [](const Event& event) { return event.verb != Verb::Choose; });
  });
}

std::string show_story(const Story& story, const ModelInfo& model, Subjects subjects) {
  std::string text;
  for (const Story::Part& part : story.parts) {
    const bool is_named = subjects == Subjects::Named && !part.name.empty();
    const std::string lead = is_named ? "  " + part.name + " " : "  ";
    if (!part.name.empty()) text += lead + predicate_of(part) + "\n";
    const std::size_t shown = std::min(part.events.size(), kMostShown);
    for (const Story::Event& event : std::span(part.events).first(shown)) {
      text += lead + predicate_of(event, model) + "\n";
    }
    if (shown == part.events.size()) continue;
    text += "  ... and " + grouped(part.events.size() - shown) + " more; --trace lists them all\n";
  }
  return text;
}

void append_json_story(std::string& json, const Story& story, const ModelInfo& model) {
  json += '[';
  for (const Story::Part& part : story.parts) append_json_part(json, part, model);
  json += ']';
}

}  // namespace asmc::rt
