#include "runtime/services/mailbox.h"

#include <asmc/collections.h>
#include <asmc/library/handles.h>
#include <asmc/library/services.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace asmc::rt::services {
namespace {

Request& add_later_request(Mailbox& caller) {
  auto request = std::make_unique<Request>();
  request->caller = &caller;
  request->ticket = caller.later.requests.size() + std::int64_t{1};
  renew_key(*request);
  caller.later.requests.push(request.get());
  return *request.release();
}

Request& request_with_handle(Mailbox& caller, std::int64_t ticket) {
  Reply& reply = caller.handles.reply_under(ticket);
  if (reply.is_answered()) {
    fail(kNoSite, "{} has no open request with the ticket {}", caller.agent,
         Value::integer(ticket));
  }
  if (reply.is_free()) {
    reply.open(take_spare_request(caller));
    reply.request().ticket = ticket;
  }
  return reply.request();
}

void reset(Request& request) {
  request.is_open = false;
  request.answered = Moment::Never;
  request.holders = 0;
  request.arguments.clear();
  request.outputs.clear();
}

}  // namespace

Request& claim_later(Mailbox& caller) {
  RequestPool& pool = caller.later;
  return pool.holes.find_least() ? *pool.requests[pool.holes.take_least()]
                                 : add_later_request(caller);
}

Request& request_under(Mailbox& caller, std::int64_t ticket) {
  if (ticket == 0) return caller.first;
  if (ticket < 0) return request_with_handle(caller, ticket);
  while (caller.later.requests.size() <= number_of(ticket)) add_later_request(caller);
  return *caller.later.requests[number_of(ticket)];
}

void recount_tickets(Mailbox& caller) {
  caller.later.holes.clear();
  for_each_request(caller, [](Request& request) {
    if (!request.is_open) free_ticket(request);
  });
  caller.handles.holes.clear();
  caller.handles.issued = caller.handles.replies.size();
  for_each_reply(caller, [&](const Reply& reply, std::int64_t ticket) {
    if (reply.is_free()) caller.handles.holes.add(number_of(ticket));
  });
}

void withdraw(Request& request) {
  if (request.ticket >= 0) return free_ticket(request);
  request.caller->handles.holes.add(number_of(request.ticket));
  request.caller->handles.put_back(request);
}

std::vector<const Request*> pending_requests(const Mailbox& server) {
  std::vector<const Request*> all;
  for (const Link* queue : server.queues) {
    for (const Link* link = queue->next; link != queue; link = link->next) {
      all.push_back(static_cast<const Request*>(link));
    }
  }
  std::ranges::sort(all, {}, &Request::age);
  return all;
}

Request& Mailbox::later_request(std::int64_t ticket) {
  // Only the frames of a damaged saved run hold any other.
  if (ticket < 0 || ticket > later.requests.size()) {
    fail(kNoSite, "{} has sent no request with the ticket {}", agent, Value::integer(ticket));
  }
  return *later.requests[number_of(ticket)];
}

void Work::clear() {
  frame.clear();
  earlier.truncate(0);
  awaited.truncate(0);
}

void Work::swap(Work& other) {
  frame.swap(other.frame);
  earlier.swap(other.earlier);
  awaited.swap(other.awaited);
}

void take_back_move(Mailbox& mailbox) {
  mailbox.work.swap(mailbox.former);
  mailbox.moved = mailbox.moved_before;
  mailbox.note_whether_asleep();
}

bool is_vacant(const Mailbox& mailbox) {
  return !mailbox.first.is_open && mailbox.work.empty() && !mailbox.is_unseen(mailbox.answered) &&
         std::ranges::none_of(mailbox.later.requests, &Request::is_open) &&
         std::ranges::all_of(mailbox.handles.replies, &Reply::is_free) &&
         std::ranges::all_of(mailbox.queues,
                             [](const Link* queue) { return queue->next == queue; });
}

void clear(Mailbox& mailbox) {
  mailbox.is_asleep = false;
  mailbox.answered = Moment::Never;
  mailbox.work.clear();
  mailbox.callbacks.all.forget();
  mailbox.callbacks.captures.truncate(0);
  for (Link* queue : mailbox.queues) queue->previous = queue->next = queue;
  for_each_request(mailbox, reset);
  mailbox.handles.replies.truncate(0);
  mailbox.handles.spare = nullptr;
  for (Request* request : mailbox.handles.requests) {
    reset(*request);
    mailbox.handles.put_back(*request);
  }
}

}  // namespace asmc::rt::services
