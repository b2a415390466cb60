// What generated code calls to send, serve and await requests. A request is named by its key.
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
  machine.mail->messages.push({&request, kind});
  machine.updates.count_message();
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
  if (request.server.word() != word_of(server)) [[unlikely]] {
    request.server = server;
  }
}

/// Gives the ticket under which the answer arrives.
template <class Caller, class Server, class Entry, class... Arguments>
[[gnu::always_inline]] inline std::int64_t send(Machine& machine, const Caller& caller,
                                                const Server& server, const Entry& entry,
                                                const Arguments&... arguments) {
  Mailbox& mailbox = machine.mail->mailbox(caller);
  Request* request = &mailbox.first;
  if (request->is_open) [[unlikely]] {
    request = &claim_later(mailbox);
  }
  open(machine, *request, server, word_of(entry), arguments...);
  return request->ticket;
}
/// The same, but gives a value by which anyone can ask for the answer as long as it exists.
Value send_with_handle(Machine& machine, const Value& caller, const Value& server,
                       const Value& entry, Items arguments);
/// Has a rule value called with the outputs that arrive under a ticket.
void call_back(Machine& machine, const Value& caller, std::int64_t ticket, const Value& rule);

/// These two are about a ticket of the mover's.
inline bool has_arrived(Machine& machine, std::int64_t ticket) {
  Mailbox& mover = *machine.mail->mover;
  return mover.has_arrived(mover.request(ticket));
}
inline const Value& output(Machine& machine, std::int64_t ticket, std::int64_t index) {
  return machine.mail->item_or_undef(machine.mail->mover->request(ticket).outputs, index);
}
/// The list of the outputs, or undef.
Value answer_of(Machine& machine, const Value& handle, Site site);

// The server's side.

/// These three give a pending request, or undef.
template <class Server, class Entry>
[[gnu::always_inline]] inline const Value& oldest(Machine& machine, const Server& server,
                                                  const Entry& entry) {
  const Buffer<Link*>& queues = machine.mail->mailbox(server).queues;
  const std::uint32_t index = word_of(entry).index();
  return index < queues.size() ? machine.mail->key_after(*queues[index]) : machine.mail->undef;
}
inline const Value& next_oldest(Machine& machine, const Value& request) {
  return machine.mail->key_after(machine.mail->request(request));
}
Value oldest_of_any_entry(Machine& machine, const Value& server);

inline const Value& argument(Machine& machine, const Value& request, std::int64_t index) {
  return machine.mail->item_or_undef(machine.mail->request(request).arguments, index);
}
Value arguments_of(Machine& machine, const Value& request);
Value entry_of(Machine& machine, const Value& request);

/// For an accept that no other one of its entry runs in parallel with.
inline void take(Machine& machine, const Value& request) {
  Request& taken = machine.mail->request(request);
  post(machine, MessageKind::Take, taken);
  taken.leave();
}
/// For any other. The request stays in its queue until the step fires, and is not answered before
/// all that share it have released it.
void share(Machine& machine, const Value& request);
void release(Machine& machine, const Value& request);

template <class... Outputs>
[[gnu::always_inline]] inline void answer(Machine& machine, const Value& request,
                                          const Outputs&... outputs) {
  Request& answered = machine.mail->request(request);
  post(machine, MessageKind::Answer, answered);
  answered.outputs.assign(outputs...);
}
void answer_with_list(Machine& machine, const Value& request, const Value& outputs);
/// Takes the indexes of the functions that hold the outputs, at the request, once the step's
/// updates are applied.
void answer_from(Machine& machine, const Value& request, Items functions);

// An agent's move.

/// Whether one of the handles that the mover waits for has been answered.
bool is_wait_over(Machine& machine);

/// Gives the number of strands to run: all suspended ones if an answer has come, else none; or the
/// program afresh, if there are none.
[[gnu::always_inline]] inline std::int64_t begin_move(Machine& machine) {
  Mail& mail = *machine.mail;
  Mailbox& mover = *mail.mover;
  Work* const former = mover.work;
  mover.had_answers = mover.has_answers;
  if (mover.has_answers || (!former->awaited.empty() && is_wait_over(machine))) {
    mail.has_stirred = true;
  } else if (!former->empty()) {
    return 0;
  }
  mail.moved.push(&mover);
  Work* const work = mover.former;
  work->clear();
  mail.frame = &work->frame;
  mover.work = work;
  mover.former = former;
  mover.has_answers = false;
  ++mover.epoch;
  const bool has_last = !former->frame.empty() || former->earlier.empty();
  return std::int64_t{former->earlier.size()} + (has_last ? 1 : 0);
}
/// Lists of a rule value and its outputs, oldest request first; undef if there are none.
Value due_callbacks(Machine& machine);

void begin_one_of_several_strands(Machine& machine, std::int64_t strand);

/// Fills the frame with that of a strand. A number past the last starts a new one.
[[gnu::always_inline]] inline void begin_strand(Machine& machine, std::int64_t strand) {
  const Work& former = *machine.mail->mover->former;
  if (strand != 0 || !former.earlier.empty()) [[unlikely]] {
    return begin_one_of_several_strands(machine, strand);
  }
  machine.mail->frame->copy(former.frame);
}

/// What is left in the frame is kept for a later move.
inline void end_strand(Machine& machine) {
  Mailbox& mover = *machine.mail->mover;
  mover.is_asleep = !mover.work->empty() && mover.work->awaited.empty();
}

// The frame of the strand that is running.

inline bool has_frame(const Machine& machine) { return !machine.mail->frame->empty(); }
template <class Item>
[[gnu::always_inline]] inline void push(Machine& machine, const Item& value) {
  machine.mail->frame->push(value);
}
/// Undef if it is empty.
[[gnu::always_inline]] inline Value pop(Machine& machine) {
  return has_frame(machine) ? machine.mail->frame->pop() : Value();
}
/// Empties it, and gives what it held as a list, or undef.
Value take_frame(Machine& machine);
/// The inverse, for an empty frame.
void put_frame(Machine& machine, const Value& frame);
/// Pushes a handle, and has the agent woken when it is answered.
void wait_for(Machine& machine, const Value& handle);

}  // namespace asmc::rt::services
