// What generated code calls to send a request with a handle, and to ask after its answer.
#pragma once

#include <asmc/library/services.h>
#include <asmc/machine.h>
#include <asmc/mail.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <new>

namespace asmc::rt::services {

// A handle is a tuple, which no CoreASM term can make. Its last two parts are a request's key.
inline constexpr std::size_t kHandleEntry = 0;
inline constexpr std::size_t kHandleCaller = 1;
inline constexpr std::size_t kHandleTicket = 2;
inline constexpr std::size_t kHandleSize = 3;

inline bool is_handle(const Value& value) {
  return value.is_object() && value.object()->kind == Kind::Tuple &&
         items(value).size() == kHandleSize;
}
/// A tuple's items are side by side.
inline Value* parts_of(const Value& handle) {
  return static_cast<ItemsObject*>(handle.object())->items;
}

void add_spare_request(Mailbox& caller);
/// Gives the request a tuple that no one else refers to.
void replace_handle(Request& request);

/// A request with no ticket yet, whose handle can be changed in place.
[[gnu::always_inline]] inline Request& take_spare_request(Mailbox& caller) {
  if (caller.handles.spare == nullptr) [[unlikely]] {
    add_spare_request(caller);
  }
  Request& request = *caller.handles.spare;
  if (request.handle.object()->references != 1) [[unlikely]] {
    replace_handle(request);
  }
  caller.handles.spare = request.next_spare;
  return request;
}

/// As `send`, but gives a value by which anyone can ask for the answer as long as it exists.
template <class Server, class Entry, class... Arguments>
[[gnu::always_inline]] inline Value send_with_handle(Machine& machine, const Server& server,
                                                     const Entry& entry,
                                                     const Arguments&... arguments) {
  Mailbox& caller = *machine.mailbox;
  Request& request = take_spare_request(caller);
  request.ticket = caller.handles.take_ticket();
  new (parts_of(request.handle) + kHandleEntry) Value(word_of(entry));
  new (parts_of(request.handle) + kHandleTicket) Value(Word::small(request.ticket));
  open(machine, request, server, word_of(entry), arguments...);
  if (!request.handle.is_object()) __builtin_unreachable();
  return request.handle;
}

inline Address address_if_answered(const Reply* reply) {
  return reply != nullptr && reply->is_answered() ? reinterpret_cast<Address>(reply) : kNoRequest;
}
/// `find_answer`, for a value that is not among the mover's own handles.
Address find_other_answer(Machine& machine, const Value& handle, Site site);

/// The reply, if it is answered; else `kNoRequest`.
[[gnu::always_inline]] inline Address find_answer(Machine& machine, const Value& handle,
                                                  Site site) {
  Mailbox& mover = *machine.mailbox;
  if (is_handle(handle) && parts_of(handle)[kHandleCaller].word() == mover.agent.word())
      [[likely]] {
    return address_if_answered(mover.handles.find(parts_of(handle)[kHandleTicket].word().bits));
  }
  return find_other_answer(machine, handle, site);
}

inline const Value& reply(Address address, std::int64_t index) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return (*reinterpret_cast<const Reply*>(address))[static_cast<std::size_t>(index)];
}

}  // namespace asmc::rt::services
