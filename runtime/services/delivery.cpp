#include "runtime/services/delivery.h"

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
    outputs.push(office.exchange(function, {&request.key, 1}, {}));
  }
  request.outputs.assign(outputs.view());
}

// An answer that this very step has delivered is for the next move.
void forget_due_callbacks(Mailbox& caller) {
  const auto was_due = [&](const Callback& callback) {
    return caller.is_news(callback.request->answered) &&
           !caller.is_unseen(callback.request->answered);
  };
  const auto* end = std::remove_if(caller.callbacks.begin(), caller.callbacks.end(), was_due);
  caller.callbacks.truncate(static_cast<std::uint32_t>(end - caller.callbacks.begin()));
}

// The ticket is free again at once: it cannot be answered anew before its caller has moved.
void deliver_answer(Request& request, Moment now) {
  request.answered = now;
  if (request.ticket < 0) [[unlikely]] {
    return request.outputs.clear();
  }
  request.caller->answered = now;
  request.caller->is_asleep = false;
  free_ticket(request);
}

[[gnu::noinline]] void deliver_rare_message(const Message& message) {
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
  Outbox& outbox = office.machine().updates.outbox;
  // A request that is collected gets its Answer here, further on in the list.
  for (std::uint32_t index = 0; index < outbox.messages().size(); ++index) {
    const auto [request, kind] = outbox.messages()[index];
    if (kind == MessageKind::Share) {
      office.exchange(office.storage(MailFunction::Taken), {&request->key, 1}, {});
    } else if (kind == MessageKind::Collect && request->holders == 0 &&
               std::exchange(request->is_finishing, false)) {
      outbox.post({request, MessageKind::Answer});
      collect_outputs(office, *request);
    } else if (is_answer(kind) && request->ticket < 0) {
      office.exchange(office.storage(MailFunction::Replies), flat_items(request->key),
                      request->outputs.as_list());
      ++answered_handles;
    }
  }
  return answered_handles;
}

const Message* deliver_requests(PostOffice& office, const Message* next, const Message* end) {
  const Word server = next->request->server.word();
  const Word entry = next->request->entry;
  Link& queue = office.queue_of(*next->request);
  Link* last = queue.previous;
  std::uint64_t age = office.latest_age;
  do {
    Request& request = *next++->request;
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

void deliver_messages(PostOffice& office) {
  const Moment now = office.machine().moment;
  const View<Message> messages = office.machine().updates.outbox.messages();
  for (const Message* next = messages.begin(); next != messages.end();) {
    if (is_answer(next->kind)) [[likely]] {
      deliver_answer(*next++->request, now);
    } else if (next->kind == MessageKind::Send) {
      next = deliver_requests(office, next, messages.end());
    } else {
      deliver_rare_message(*next++);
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
