#include "runtime/services/delivery.h"

#include <asmc/library/services.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

bool is_answer(MessageKind kind) {
  return kind == MessageKind::Serve || kind == MessageKind::Answer;
}

void collect_outputs(PostOffice& office, Request& request) {
  Buffer<Value> outputs;
  for (const Value& index : request.output_functions) {
    Storage& function = office.machine().storage(static_cast<std::uint32_t>(index.integer()));
    outputs.push(office.exchange(function, {&key_of(request), 1}, {}));
  }
  request.outputs.assign(outputs.view());
}

// For a request with a handle, whose sending has been delivered.
Reply& reply_to(const Request& request) {
  return request.caller->handles.replies[static_cast<std::uint32_t>(~request.ticket)];
}

void settle_reply(PostOffice& office, Request& request) {
  if (reply_to(request).is_answered()) return;
  reply_to(request).answer(request.outputs);
  if (!office.state_has_replies) return;
  office.exchange(office.storage(MailFunction::Replies), flat_items(key_of(request)),
                  request.outputs.as_list());
}

void deliver_reply(Request& request) {
  Reply& reply = reply_to(request);
  if (reply.is_open()) reply.answer(request.outputs);
  request.caller->handles.put_back(request);
  if (request.caller->waits_for_own_handles) request.caller->is_asleep = false;
}

void retract_reply(Request& request) {
  reply_to(request).free();
  reply_to(request).open(request);
}

// The ticket is free again at once: it cannot be answered anew before its caller has moved.
void wake_caller(Request& request, Moment now) {
  request.answered = request.caller->answered = now;
  request.caller->is_asleep = false;
  free_ticket(request);
}

// It is left a ring of its own, so that the other sharers' messages change nothing.
void deliver_share(Request& request) {
  request.leave();
  request.previous = request.next = &request;
}

/// `next` is a Send. Queues as many as come in a row for its queue, and gives the message after
/// them.
[[gnu::always_inline]] inline const Message* deliver_requests(PostOffice& office,
                                                              const Message* next,
                                                              const Message* end) {
  const Word server = next->request->server.word();
  const Word entry = next->request->entry;
  Link& queue = office.queue_of(*next->request);
  Link* last = queue.previous;
  std::uint64_t age = office.latest_age;
  do {
    Request& request = *next++->request;
    if (request.ticket < 0) request.caller->handles.reply_under(request.ticket).open(request);
    request.age = ++age;
    request.previous = last;
    last = last->next = &request;
  } while (next != end && next->kind == MessageKind::Send &&
           next->request->server.word() == server && next->request->entry == entry);
  last->next = &queue;
  queue.previous = last;
  office.latest_age = age;
  return next;
}

}  // namespace

void settle_messages(PostOffice& office) {
  Outbox& outbox = office.machine().updates.outbox;
  // A request that is collected gets its Answer here, further on in the list.
  for (std::uint32_t index = 0; index < outbox.messages().size(); ++index) {
    const auto [request, kind] = outbox.messages()[index];
    if (kind == MessageKind::Share) {
      office.exchange(office.storage(MailFunction::Taken), {&key_of(*request), 1}, {});
    } else if (kind == MessageKind::Collect && request->holders == 0 &&
               std::exchange(request->is_finishing, false)) {
      outbox.post({request, MessageKind::Answer});
      collect_outputs(office, *request);
    } else if (is_answer(kind) && request->ticket < 0) {
      settle_reply(office, *request);
    }
  }
}

void queue_request(PostOffice& office, Request& request) {
  const Message sending{&request, MessageKind::Send};
  deliver_requests(office, &sending, &sending + 1);
}

std::int64_t deliver_messages(PostOffice& office) {
  std::int64_t replies = 0;
  const Moment now = office.machine().moment;
  const View<Message> messages = office.machine().updates.outbox.messages();
  for (const Message* next = messages.begin(); next != messages.end();) {
    Request& request = *next->request;
    if (is_answer(next->kind) && request.ticket >= 0) {
      wake_caller(request, now);
    } else if (is_answer(next->kind)) {
      deliver_reply(request);
      ++replies;
    } else if (next->kind == MessageKind::Send) {
      next = deliver_requests(office, next, messages.end());
      continue;
    } else if (next->kind == MessageKind::Called) {
      request.caller->callbacks.forget_called(now);
    } else if (next->kind == MessageKind::Share) {
      deliver_share(request);
    }
    ++next;
  }
  office.forget_moves();
  return replies;
}

void retract_messages(View<Message> messages, Moment now) {
  for (std::size_t index = messages.size(); index-- != 0;) {
    const auto [request, kind] = messages[index];
    if (is_answer(kind) && request->ticket < 0) retract_reply(*request);
    switch (kind) {
      case MessageKind::Send:
        request->caller->callbacks.retract(*request, now);
        withdraw(*request);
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

void drop_orphaned_work(PostOffice& office, ChangedArguments& programs) {
  const Storage& function = programs.function();
  const auto drop_if_orphaned = [&](const Value& agent) {
    if (!function.load(function.find({&agent, 1})).is_undef()) return;
    Mailbox& mailbox = office.mailbox_of(agent);
    mailbox.work.clear();
    mailbox.is_asleep = false;
    office.close_if_vacant(mailbox);
  };
  if (programs.catch_up(drop_if_orphaned)) return;
  std::vector<Value> agents;
  office.for_each_mailbox([&](const Mailbox& mailbox) { agents.push_back(mailbox.agent); });
  std::ranges::for_each(agents, drop_if_orphaned);
  programs.restart();
}

}  // namespace asmc::rt::services
