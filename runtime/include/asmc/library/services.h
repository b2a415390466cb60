// What generated code calls to send, serve and await requests, all on behalf of the mover.
// The references that they give hold until the move ends. The templates take values or words.
#pragma once

#include <asmc/machine.h>
#include <asmc/mail.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt::services {

/// `list` may be undef.
inline Value item_or_undef(const Value& list, std::int64_t index) {
  const auto position = static_cast<std::size_t>(index);
  return list.is_object() && position < items(list).size() ? items(list)[position] : Value();
}

inline void post(Machine& machine, MessageKind kind, Request& request) {
  machine.updates.outbox.post({&request, kind});
}

// The caller's side.

/// The free request of the least ticket above 0.
Request& claim_later(Mailbox& caller);

template <class Server, class... Arguments>
[[gnu::always_inline]] inline void open(Machine& machine, Request& request, const Server& server,
                                        Word entry, const Arguments&... arguments) {
  post(machine, MessageKind::Send, request);
  request.is_open = true;
  request.entry = entry;
  request.arguments.assign(arguments...);
  if (request.server.word() != word_of(server)) request.server = server;
}

/// Gives the ticket under which the answer arrives.
template <class Server, class Entry, class... Arguments>
[[gnu::always_inline]] inline std::int64_t send(Machine& machine, const Server& server,
                                                const Entry& entry, const Arguments&... arguments) {
  Request* request = &machine.mailbox->first;
  if (request->is_open) [[unlikely]] {
    request = &claim_later(*machine.mailbox);
  }
  open(machine, *request, server, word_of(entry), arguments...);
  return request->ticket;
}

inline bool has_arrived(Machine& machine, std::int64_t ticket) {
  return machine.mailbox->is_news(machine.mailbox->request(ticket).answered);
}
inline const Value& output(Machine& machine, std::int64_t ticket, std::int64_t index) {
  return machine.mailbox->request(ticket).outputs[static_cast<std::size_t>(index)];
}

// The server's side.

/// How generated code refers to a request within a move. In the state it goes by its key.
using Address = std::int64_t;
inline constexpr Address kNoRequest = 0;

inline Address address_of(const Link& link) {
  return link.caller == nullptr ? kNoRequest : reinterpret_cast<Address>(&link);
}
inline Request& request_at(Address address) {
  return *reinterpret_cast<Request*>(address);  // NOLINT(performance-no-int-to-ptr)
}
const Value& renew_key(Request& request);
/// With a handle, it is made only when it is asked for.
inline const Value& key_of(Request& request) {
  if (request.ticket >= 0) return request.key;
  const bool is_current =
      request.key.is_object() && items(request.key).word_at(1) == Word::small(request.ticket);
  return is_current ? request.key : renew_key(request);
}
inline const Value& key_of(Address request) { return key_of(request_at(request)); }
Address find_request(Machine& machine, const Value& key);

/// These three give a pending request, or `kNoRequest`.
template <class Entry>
[[gnu::always_inline]] inline Address oldest(Machine& machine, const Entry& entry) {
  const Buffer<Link*>& queues = machine.mailbox->queues;
  const std::uint32_t index = word_of(entry).index();
  return index < queues.size() ? address_of(*queues[index]->next) : kNoRequest;
}
inline Address next_oldest(Address request) { return address_of(*request_at(request).next); }
Address oldest_of_any_entry(Machine& machine);

inline const Value& argument(Address request, std::int64_t index) {
  return request_at(request).arguments[static_cast<std::size_t>(index)];
}
inline Value arguments_of(Address request) { return request_at(request).arguments.as_list(); }
inline Value entry_of(Address request) { return request_at(request).entry; }

/// For an accept that no other one of its entry runs in parallel with.
inline void take(Machine& machine, Address request) {
  post(machine, MessageKind::Take, request_at(request));
  request_at(request).leave();
}
/// For any other. The request stays in its queue until the step fires, and is not answered before
/// all that share it have released it.
void share(Machine& machine, Address request);
void release(Machine& machine, Address request);

template <class... Outputs>
[[gnu::always_inline]] inline void answer(Machine& machine, Address request,
                                          const Outputs&... outputs) {
  post(machine, MessageKind::Answer, request_at(request));
  request_at(request).outputs.assign(outputs...);
}
/// `take` and `answer` at once.
template <class... Outputs>
[[gnu::always_inline]] inline void serve(Machine& machine, Address request,
                                         const Outputs&... outputs) {
  post(machine, MessageKind::Serve, request_at(request));
  request_at(request).leave();
  request_at(request).outputs.assign(outputs...);
}
void answer_with_list(Machine& machine, Address request, const Value& outputs);
/// Takes the indexes of the functions that hold the outputs, at the request, once the step's
/// updates are applied.
void answer_from(Machine& machine, Address request, Items functions);

}  // namespace asmc::rt::services
