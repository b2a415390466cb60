#include "runtime/services/mailbox.h"

#include <asmc/collections.h>
#include <asmc/library/services.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <utility>

namespace asmc::rt::services {
namespace {

/// A pool's tickets lead away from 0: upwards, or for handles downwards.
constexpr std::int64_t kLater = 1;
constexpr std::int64_t kHandles = -1;

RequestPool& pool_of(Mailbox& caller, std::int64_t ticket) {
  return ticket < 0 ? caller.handles : caller.later;
}

std::uint32_t number_of(std::int64_t ticket) {
  return static_cast<std::uint32_t>(std::max(ticket, -ticket) - 1);
}

Request& add_request(Mailbox& caller, std::int64_t direction) {
  RequestPool& pool = pool_of(caller, direction);
  auto request = std::make_unique<Request>();
  request->caller = &caller;
  request->ticket = direction * (pool.requests.size() + std::int64_t{1});
  const Value pair[] = {caller.agent, Word::small(request->ticket)};
  request->key = make_collection(Kind::Tuple, pair);
  pool.requests.push(request.get());
  return *request.release();
}

Request& claim(Mailbox& caller, std::int64_t direction) {
  RequestPool& pool = pool_of(caller, direction);
  if (pool.holes.empty()) return add_request(caller, direction);
  std::ranges::pop_heap(pool.holes, std::greater());
  return *pool.requests[pool.holes.pop()];
}

}  // namespace

Request& claim_later(Mailbox& caller) { return claim(caller, kLater); }
Request& claim_handle(Mailbox& caller) { return claim(caller, kHandles); }

Request& request_under(Mailbox& caller, std::int64_t ticket) {
  if (ticket == 0) return caller.first;
  const RequestPool& pool = pool_of(caller, ticket);
  while (pool.requests.size() <= number_of(ticket)) {
    add_request(caller, ticket < 0 ? kHandles : kLater);
  }
  return *pool.requests[number_of(ticket)];
}

void return_to_pool(const Request& request) {
  Buffer<std::uint32_t>& holes = pool_of(*request.caller, request.ticket).holes;
  holes.push(number_of(request.ticket));
  std::ranges::push_heap(holes, std::greater());
}

void recount_tickets(Mailbox& caller) {
  caller.later.holes.truncate(0);
  caller.handles.holes.truncate(0);
  for_each_request(caller, [](Request& request) {
    if (!request.is_open) free_ticket(request);
  });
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

void note_whether_asleep(Mailbox& mailbox) {
  mailbox.is_asleep =
      !mailbox.work.empty() && mailbox.work.awaited.empty() && !mailbox.is_unseen(mailbox.answered);
}

void take_back_move(Mailbox& mailbox) {
  mailbox.work.swap(mailbox.former);
  mailbox.moved = mailbox.moved_before;
  note_whether_asleep(mailbox);
}

bool is_vacant(Mailbox& mailbox) {
  bool has_open_request = false;
  for_each_request(mailbox, [&](const Request& request) { has_open_request |= request.is_open; });
  return !has_open_request && mailbox.work.empty() && !mailbox.is_unseen(mailbox.answered) &&
         std::ranges::all_of(mailbox.queues,
                             [](const Link* queue) { return queue->next == queue; });
}

void clear(Mailbox& mailbox) {
  mailbox.is_asleep = false;
  mailbox.answered = Moment::Never;
  mailbox.work.clear();
  mailbox.callbacks.truncate(0);
  for (Link* queue : mailbox.queues) queue->previous = queue->next = queue;
  for_each_request(mailbox, [](Request& request) {
    request.is_open = false;
    request.answered = Moment::Never;
    request.holders = 0;
    request.arguments.clear();
    request.outputs.clear();
  });
}

}  // namespace asmc::rt::services
