#include "tools/runner/story/storyteller.h"

#include <asmc/collections.h>
#include <asmc/format.h>

#include <algorithm>
#include <utility>

#include "runtime/services/mailbox.h"

namespace asmc::rt {
namespace {

using Verb = Story::Event::Verb;
using Manner = Story::Part::Manner;
using services::MessageKind;

Manner manner_of(const Move& move, services::Moment now) {
  if (move.mailbox == nullptr) return Manner::Runs;
  const services::Mailbox& mailbox = *move.mailbox;
  if (has_moved(mailbox, now)) return mailbox.former.empty() ? Manner::Runs : Manner::Resumes;
  // The step may have failed before it came to this move.
  if (mailbox.work.empty()) return Manner::Runs;
  return mailbox.is_unseen(mailbox.answered) ? Manner::Resumes : Manner::Waits;
}

std::string rule_of(const Value& program, const ModelInfo& model) {
  const std::string text = brief(program, model);
  return text.starts_with('@') ? text.substr(1) : text;
}

}  // namespace

Storyteller::Storyteller(Engine& engine) : engine_(engine) {
  engine.machine().updates.outbox.set_narrator(this);
  engine.add_observer(*this);
}

Storyteller::~Storyteller() {
  engine_.remove_observer(*this);
  engine_.machine().updates.outbox.set_narrator(nullptr);
}

void Storyteller::on_choice(const Value& variable, const Value& value, Site site) {
  const Machine& machine = engine_.machine();
  if (!is_in_step() || machine.mover == nullptr) return;
  choices_.push_back({static_cast<std::size_t>(machine.mover - engine_.moves().data()),
                      machine.updates.outbox.messages().size(), variable, value, site});
}

void Storyteller::on_messages() {
  if (!is_in_step()) return;
  catch_up();
  compose();
}

void Storyteller::on_roll_back() {
  if (is_in_step()) conclude();
}

void Storyteller::on_step(Engine& /*engine*/) { conclude(); }

void Storyteller::conclude() {
  if (!is_composed_) compose();
  is_composed_ = false;
}

void Storyteller::compose() {
  story_ = {.step = engine_.machine().step};
  add_parts();
  const View<services::Message> messages = engine_.machine().updates.outbox.messages();
  auto choice = choices_.begin();
  for (std::size_t index = 0; index < messages.size(); ++index) {
    for (; choice != choices_.end() && choice->messages <= index; ++choice) add(*choice);
    add(messages[index]);
  }
  for (; choice != choices_.end(); ++choice) add(*choice);
  choices_.clear();
  shared_.clear();
  is_composed_ = true;
}

void Storyteller::add_parts() {
  const ModelInfo& model = engine_.model();
  if (model.scheduling.agents == kNone) return story_.parts.resize(choices_.empty() ? 0 : 1);
  for (const Move& move : engine_.moves()) {
    const Manner manner = manner_of(move, engine_.machine().moment);
    story_.parts.push_back({move.agent, text_of(move.agent), rule_of(move.program, model), manner});
  }
}

void Storyteller::add(const Choice& choice) {
  story_.parts[choice.move].events.push_back({.verb = Verb::Choose,
                                              .subject = format(choice.variable, engine_.model()),
                                              .value = text_of(choice.value),
                                              .site = choice.site});
}

void Storyteller::add(const services::Message& message) {
  const services::Request& request = *message.request;
  if (message.kind == MessageKind::Send) {
    events_of(request.caller->agent)
        .push_back({Verb::Request, call_of(request), "", text_of(request.server)});
  } else if (message.kind == MessageKind::Take) {
    add_accept(request, events_of(request.server).size());
  } else if (message.kind == MessageKind::Share && std::ranges::count(shared_, &request) == 0) {
    shared_.push_back(&request);
    add_accept(request, events_of(request.server).size());
  } else if (message.kind == MessageKind::Serve) {
    // It is posted after the body of the accept, whose events it is to precede.
    const std::vector<Story::Event>& events = events_of(request.server);
    const auto latest =
        std::ranges::find(events.rbegin(), events.rend(), Verb::Answer, &Story::Event::verb);
    add_accept(request, static_cast<std::size_t>(events.rend() - latest));
    add_answer(request);
  } else if (message.kind == MessageKind::Answer) {
    add_answer(request);
  }
}

void Storyteller::add_accept(const services::Request& request, std::size_t position) {
  std::vector<Story::Event>& events = events_of(request.server);
  events.insert(events.begin() + static_cast<std::ptrdiff_t>(position),
                {Verb::Accept, call_of(request), "", text_of(request.caller->agent)});
}

void Storyteller::add_answer(const services::Request& request) {
  events_of(request.server)
      .push_back({Verb::Answer, format(request.entry, engine_.model()), text_of(request.outputs),
                  text_of(request.caller->agent)});
}

// The moves are in ascending order, and only a mover posts messages.
std::vector<Story::Event>& Storyteller::events_of(const Value& agent) {
  const auto is_before = [&](const Story::Part& part) { return compare(part.agent, agent) < 0; };
  return std::partition_point(story_.parts.begin(), story_.parts.end() - 1, is_before)->events;
}

std::string Storyteller::text_of(const Value& value) const {
  return names_.in(brief(value, engine_.model()));
}

std::string Storyteller::text_of(const ValueRow& values) const {
  std::string text;
  const Value list = values.as_list();
  for (const Value& value : items(list)) text += (text.empty() ? "" : ", ") + text_of(value);
  return text;
}

std::string Storyteller::call_of(const services::Request& request) const {
  const std::string arguments = text_of(request.arguments);
  return format(request.entry, engine_.model()) + (arguments.empty() ? "" : "(" + arguments + ")");
}

Failure with_names(Failure failure, const services::InstanceNames& names) {
  failure.agent = names.in(failure.agent);
  failure.message = names.in(failure.message);
  for (Failure::Note& note : failure.notes) note.text = names.in(note.text);
  return failure;
}

}  // namespace asmc::rt
