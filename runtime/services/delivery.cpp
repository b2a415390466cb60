#include "runtime/services/delivery.h"

#include <algorithm>
#include <utility>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

void collect_outputs(PostOffice& office, Request& request) {
  for (const Value& index : request.output_functions) {
    Storage& function = office.machine().storage(static_cast<std::uint32_t>(index.integer()));
    request.outputs.push(office.exchange(function, {&request.key, 1}, {}));
  }
}

void switch_work(Mailbox& mailbox) {
  mailbox.work->clear();
  std::swap(mailbox.work, mailbox.draft);
  if (!mailbox.callbacks.empty()) {
    const auto* end =
        std::remove_if(mailbox.callbacks.begin(), mailbox.callbacks.end(),
                       [](const Callback& callback) { return callback.request->is_answered; });
    mailbox.callbacks.truncate(static_cast<std::uint32_t>(end - mailbox.callbacks.begin()));
  }
  for (Request* request : mailbox.inbox) {
    request->is_answered = false;
    request->outputs.truncate(0);
  }
  mailbox.inbox.truncate(0);
  note_whether_asleep(mailbox);
}

// The ticket is free again at once, because its caller reads its inbox before it can send anew.
void deliver_answer(Request& request) {
  request.is_answered = true;
  request.arguments.truncate(0);
  if (request.ticket < 0) return request.outputs.truncate(0);
  free_ticket(request);
  request.caller->inbox.push(&request);
  request.caller->is_asleep = false;
}

void deliver_rare_message(const Message& message) {
  Request& request = *message.request;
  if (message.kind == MessageKind::CallBack) {
    request.caller->callbacks.push({&request, std::move(request.callback)});
  } else if (message.kind == MessageKind::Share) {
    // It is left a ring of its own, so that the other sharers' messages change nothing.
    request.leave();
    request.previous = request.next = &request;
  }
}

}  // namespace

std::int64_t settle_messages(PostOffice& office) {
  std::int64_t answered_handles = 0;
  // A request that is collected gets its Answer here, further on in the list.
  for (std::uint32_t index = 0; index < office.messages.size(); ++index) {
    const auto [request, kind] = office.messages[index];
    if (kind == MessageKind::Share) {
      office.exchange(office.storage(MailFunction::Taken), {&request->key, 1}, {});
    } else if (kind == MessageKind::Collect && request->holders == 0 &&
               std::exchange(request->is_finishing, false)) {
      office.messages.push({request, MessageKind::Answer});
      collect_outputs(office, *request);
    } else if (kind == MessageKind::Answer && request->ticket < 0) {
      office.exchange(office.storage(MailFunction::Replies), items(request->key),
                      list_of(request->outputs));
      ++answered_handles;
    }
  }
  return answered_handles;
}

// An inbox is emptied before it is filled.
void deliver_messages(PostOffice& office) {
  for (Mailbox* mailbox : office.switched) switch_work(*mailbox);
  for (const Message& message : office.messages) {
    if (message.kind == MessageKind::Send) {
      office.enqueue(*message.request);
    } else if (message.kind == MessageKind::Answer) {
      deliver_answer(*message.request);
    } else if (message.kind != MessageKind::Take) {
      deliver_rare_message(message);
    }
  }
  office.switched.truncate(0);
  office.messages.truncate(0);
}

void retract_messages(PostOffice& office, std::uint32_t kept) {
  while (office.messages.size() > kept) {
    const auto [request, kind] = office.messages.pop();
    switch (kind) {
      case MessageKind::Send:
        request->arguments.truncate(0);
        free_ticket(*request);
        break;
      case MessageKind::CallBack:
        request->callback = {};
        break;
      case MessageKind::Take:
        request->rejoin();
        break;
      case MessageKind::Share:
        --request->holders;
        break;
      case MessageKind::Release:
        ++request->holders;
        break;
      case MessageKind::Collect:
        break;
      case MessageKind::Answer:
        request->outputs.truncate(0);
        break;
    }
  }
}

void drop_orphaned_work(PostOffice& office) {
  const Machine& machine = office.machine();
  const Storage& programs = machine.storage(machine.info().scheduling.program);
  for (const UndoRecord& record : machine.updates.records()) {
    if (record.storage != &programs || !programs.load(record.slot).is_undef()) continue;
    Value agent;
    programs.arguments_of(record.slot, &agent);
    Mailbox& mailbox = office.mailbox_of(agent);
    mailbox.work->clear();
    mailbox.is_asleep = false;
    office.close_if_vacant(mailbox);
  }
}

}  // namespace asmc::rt::services
