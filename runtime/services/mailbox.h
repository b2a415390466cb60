// The tickets, requests and queues of one agent.
#pragma once

#include <asmc/mail.h>

#include <cstdint>
#include <vector>

namespace asmc::rt::services {

/// Made if need be. No ticket that this adds is free until `recount_tickets`.
Request& request_under(Mailbox& caller, std::int64_t ticket);
void recount_tickets(Mailbox& caller);

/// It must not be a handle's.
inline void free_ticket(Request& request) {
  request.is_open = false;
  if (request.ticket != 0) [[unlikely]] {
    request.caller->later.holes.add(number_of(request.ticket));
  }
}
/// For a request whose sending has not been delivered.
void withdraw(Request& request);

/// Those without a handle, by ticket.
template <class Visit>
void for_each_request(Mailbox& caller, Visit visit) {
  visit(caller.first);
  for (Request* request : caller.later.requests) visit(*request);
}

/// With its ticket, from -1 downwards.
template <class Visit>
void for_each_reply(Mailbox& caller, Visit visit) {
  std::int64_t ticket = 0;
  for (Reply& reply : caller.handles.replies) visit(reply, --ticket);
}

/// Of all entries, oldest first.
std::vector<const Request*> pending_requests(const Mailbox& server);

/// Between steps, for one without a handle: whether its caller has yet to read the answer.
inline bool is_answered(const Request& request) {
  return request.caller->is_unseen(request.answered);
}

inline bool has_moved(const Mailbox& mailbox, Moment now) { return mailbox.moved == now; }

/// For an agent whose latest move is in a step that has been abandoned.
void take_back_move(Mailbox& mailbox);

bool is_vacant(const Mailbox& mailbox);
/// Makes it vacant, whatever other mailboxes hold.
void clear(Mailbox& mailbox);

}  // namespace asmc::rt::services
