#include "runtime/services/delivery.h"

#include <algorithm>
#include <utility>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

bool is_answer(MessageKind kind) {
  return kind == MessageKind::Serve || kind == MessageKind::Answer;
}

void collect_outputs(PostOffice& office, Request& request) {
  request.outputs.clear();
  for (const Value& index : request.output_functions) {
    Storage& function = office.machine().storage(static_cast<std::uint32_t>(index.integer()));
    request.outputs.push(office.exchange(function, {&request.key, 1}, {}));
  }
}

void forget_due_callbacks(Mailbox& caller) {
  const auto* end = std::remove_if(
      caller.callbacks.begin(), caller.callbacks.end(),
      [&](const Callback& callback) { return caller.is_news(callback.request->answered); });
  caller.callbacks.truncate(static_cast<std::uint32_t>(end - caller.callbacks.begin()));
}

// The ticket is free again at once: it cannot be answered anew before its caller has moved.
void deliver_answer(Request& request, Moment now) {
  request.answered = now;
  if (request.ticket < 0) return request.outputs.clear();
  request.caller->answered = now;
  request.caller->is_asleep = false;
  free_ticket(request);
}

void deliver_rare_message(const Message& message) {
  Request& request = *message.request;
  if (message.kind == MessageKind::CallBack) {
    request.caller->callbacks.push({&request, std::move(request.callback)});
  } else if (message.kind == MessageKind::Called) {
    forget_due_callbacks(*request.caller);
  } else if (message.kind == MessageKind::Share) {
    // It is left a ring of its own, so that the other sharers' messages change nothing.
    request.leave();
    request.previous = request.next = &request;
  }
}

}  // namespace

std::int64_t settle_messages(PostOffice& office) {
  std::int64_t answered_handles = 0;
  Buffer<Message>& messages = office.machine().updates.messages();
  // A request that is collected gets its Answer here, further on in the list.
  for (std::uint32_t index = 0; index < messages.size(); ++index) {
    const auto [request, kind] = messages[index];
    if (kind == MessageKind::Share) {
      office.exchange(office.storage(MailFunction::Taken), {&request->key, 1}, {});
    } else if (kind == MessageKind::Collect && request->holders == 0 &&
               std::exchange(request->is_finishing, false)) {
      messages.push({request, MessageKind::Answer});
      collect_outputs(office, *request);
    } else if (is_answer(kind) && request->ticket < 0) {
      office.exchange(office.storage(MailFunction::Replies), items(request->key),
                      request->outputs.as_list());
      ++answered_handles;
    }
  }
  return answered_handles;
}

void deliver_messages(PostOffice& office) {
  // Requests tend to come in runs for one queue.
  Word server = kUnset;
  Word entry;
  Link* queue = nullptr;
  const Moment now = office.machine().moment;
  for (const Message& message : office.machine().updates.messages()) {
    Request& request = *message.request;
    if (message.kind == MessageKind::Send) {
      if (request.server.word() != server || request.entry != entry) [[unlikely]] {
        server = request.server.word();
        entry = request.entry;
        queue = &office.queue_of(request);
      }
      office.enqueue(request, *queue);
    } else if (is_answer(message.kind)) [[likely]] {
      deliver_answer(request, now);
    } else {
      deliver_rare_message(message);
    }
  }
  office.forget_moves();
}

void retract_messages(View<Message> messages) {
  for (std::size_t index = messages.size(); index-- != 0;) {
    const auto [request, kind] = messages[index];
    switch (kind) {
      case MessageKind::Send:
        free_ticket(*request);
        break;
      case MessageKind::CallBack:
        request->callback = {};
        break;
      case MessageKind::Serve:
      case MessageKind::Take:
        request->rejoin();
        break;
      case MessageKind::Share:
        --request->holders;
        break;
      case MessageKind::Release:
        ++request->holders;
        break;
      case MessageKind::Called:
      case MessageKind::Collect:
      case MessageKind::Answer:
      case MessageKind::Stir:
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
    mailbox.work.clear();
    mailbox.is_asleep = false;
    office.close_if_vacant(mailbox);
  }
}

}  // namespace asmc::rt::services
