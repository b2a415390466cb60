// The tickets, requests and queues of one agent.
#pragma once

#include <asmc/mail.h>

#include <cstdint>
#include <vector>

namespace asmc::rt::services {

/// The free request of the least ticket that handles have.
Request& claim_handle(Mailbox& caller);
/// Made if need be, with all before it. Their tickets are not free until `recount_tickets`.
Request& request_under(Mailbox& caller, std::int64_t ticket);
void recount_tickets(Mailbox& caller);
void return_to_pool(const Request& request);

inline void free_ticket(Request& request) {
  request.is_open = false;
  if (request.ticket != 0) [[unlikely]] {
    return_to_pool(request);
  }
}

/// In an order that depends on their tickets alone.
template <class Visit>
void for_each_request(Mailbox& caller, Visit visit) {
  visit(caller.first);
  for (Request* request : caller.later.requests) visit(*request);
  for (Request* request : caller.handles.requests) visit(*request);
}

/// Of all entries, oldest first.
std::vector<const Request*> pending_requests(const Mailbox& server);

/// Between steps: whether its caller has yet to read the answer, or anyone may through a handle.
inline bool is_answered(const Request& request) {
  return request.ticket < 0 ? request.answered != Moment::Never
                            : request.caller->is_unseen(request.answered);
}

inline bool has_moved(const Mailbox& mailbox, Moment now) { return mailbox.moved == now; }
/// Whether it moves now, with an answer that it has not seen before.
inline bool is_woken(const Mailbox& mailbox, Moment now) {
  return has_moved(mailbox, now) && mailbox.is_news(mailbox.answered);
}

void note_whether_asleep(Mailbox& mailbox);
/// For an agent whose latest move is in a step that has been abandoned.
void take_back_move(Mailbox& mailbox);

bool is_vacant(Mailbox& mailbox);
/// Makes it vacant, whatever other mailboxes hold.
void clear(Mailbox& mailbox);

}  // namespace asmc::rt::services
