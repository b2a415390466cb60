#include "runtime/services/delivery.h"

#include <asmc/collections.h>

#include <algorithm>

namespace asmc::rt::services {
namespace {

bool is(const Output& output, Message message) {
  return output.kind == OutputKind::Message && message_of(output) == message;
}

/// Whether the accept that a Take begins has done nothing since but to answer.
bool is_answered_at_once(const Output* take, const Output* end) {
  const Output* next = take + 1;
  return next != end && (is(*next, Message::Collect) || is(*next, Message::Answer)) &&
         next->content.word() == take->content.word();
}

}  // namespace

// Answers come last: an inbox is emptied before it is filled, a ticket is claimed before any is
// freed, and a request's holders are all known before one lets go.
std::size_t Delivery::run() {
  finished_.clear();
  answered_handles_ = 0;
  const View<Output> outputs = machine_.updates.output();
  const std::size_t updates = machine_.updates.records().size();
  bool is_counted = true;
  for (const Output& output : outputs) {
    if (output.kind != OutputKind::Message) continue;
    const Value& content = output.content;
    switch (message_of(output)) {
      case Message::Send:
        post(content);
        break;
      case Message::CallBack:
        mail_.append(MailFunction::Callbacks, items(content)[0], list_slice(content, 1, 3));
        break;
      case Message::Take:
        is_counted = !dequeue(content) || !is_answered_at_once(&output, outputs.end());
        if (is_counted) add_holders(content, 1);
        break;
      case Message::Collect:
        break;
      case Message::Answer:
      case Message::AnswerWith:
        finished_.push_back({&output, std::exchange(is_counted, true)});
        break;
      case Message::Resume:
        resume(content);
        break;
      case Message::Park:
        mail_.append(MailFunction::Work, agent_of(content), content);
        break;
    }
  }
  for (const Finish& accept : finished_) finish(accept);
  follow_updates(updates);
  return answered_handles_;
}

void Delivery::post(const Value& request) {
  const Items parts = items(request);
  const bool has_handle = parts[kTicket].integer() < 0;
  claim_least(
      mail_.edit(has_handle ? MailFunction::Handles : MailFunction::Tickets, parts[kCaller]));
  mail_.append(MailFunction::Pending, parts[kServer], request);
}

void Delivery::resume(const Value& agent) {
  mail_.clear(MailFunction::Work, agent);
  const Value inbox = mail_.clear(MailFunction::Inbox, agent);
  const Value callbacks = mail_.clear(MailFunction::Callbacks, agent);
  for (const Value& callback : items_or_none(callbacks)) {
    if (find_in_inbox(items_or_none(inbox), items(callback)[0]) == nullptr) {
      mail_.append(MailFunction::Callbacks, agent, callback);
    }
  }
}

bool Delivery::dequeue(const Value& request) {
  Value& queue = mail_.edit(MailFunction::Pending, items(request)[kServer]);
  const Items requests = items_or_none(queue);
  const Value* found = std::ranges::find(requests, request.word(), &Value::word);
  if (found == requests.end()) return false;
  const auto position = static_cast<std::size_t>(found - requests.begin());
  queue = requests.size() == 1 ? Value() : list_erase(std::move(queue), position);
  return true;
}

std::int64_t Delivery::add_holders(const Value& request, std::int64_t change) {
  Value& held = mail_.edit(MailFunction::InService, key_of(request));
  const std::int64_t holders = change + (held.is_undef() ? 0 : items(held)[0].integer());
  const Value record[] = {Word::small(holders), request};
  held = holders == 0 ? Value() : make_collection(Kind::List, record);
  return holders;
}

void Delivery::finish(const Finish& finish) {
  const Output& message = *finish.message;
  const bool has_outputs = message_of(message) == Message::AnswerWith;
  const Value& request = has_outputs ? items(message.content)[0] : message.content;
  const bool is_last = finish.is_counted
                           ? add_holders(request, -1) == 0
                           : mail_.get(MailFunction::InService, key_of(request)).is_undef();
  if (is_last) publish(request, has_outputs ? items(message.content)[1] : collect_outputs(message));
}

Value Delivery::collect_outputs(const Output& answer) {
  const Output* first = &answer;
  while (first != machine_.updates.output().begin() && is(first[-1], Message::Collect)) --first;
  Builder outputs(static_cast<std::size_t>(&answer - first));
  for (; first != &answer; ++first) {
    Storage& function = machine_.storage(function_named_by(*first));
    outputs.push(std::move(mail_.edit(function, {&key_of(answer.content), 1})));
  }
  return outputs.finish_ordered(Kind::List);
}

// A ticket is free again at once, because its caller reads its inbox before it can send anew.
void Delivery::publish(const Value& request, Value outputs) {
  const Value& caller = items(request)[kCaller];
  const std::int64_t ticket = items(request)[kTicket].integer();
  if (ticket < 0) {
    mail_.edit(mail_.storage(MailFunction::Replies), request_key(request)) = std::move(outputs);
    ++answered_handles_;
    return;
  }
  release(mail_.edit(MailFunction::Tickets, caller), {&ticket, 1});
  Value& inbox = mail_.edit(MailFunction::Inbox, caller);
  const Value letter[] = {Word::small(ticket), std::move(outputs)};
  if (inbox.is_undef()) {
    inbox = make_collection(Kind::List, letter);
    return;
  }
  const std::size_t position = inbox_position(items(inbox), ticket);
  inbox = list_insert(list_insert(std::move(inbox), position, letter[0]), position + 1, letter[1]);
}

void Delivery::follow_updates(std::size_t count) {
  const Storage& programs = machine_.storage(machine_.info().scheduling.program);
  Storage& taken = mail_.storage(MailFunction::Taken);
  // Dropping work adds records, which may move them.
  for (std::size_t index = 0; index < count; ++index) {
    const UndoRecord& record = machine_.updates.records()[index];
    if (record.storage == &taken) taken.store(record.slot, {});
    if (record.storage != &programs || !programs.load(record.slot).is_undef()) continue;
    Value agent;
    programs.arguments_of(record.slot, &agent);
    mail_.clear(MailFunction::Work, agent);
  }
}

}  // namespace asmc::rt::services
