// What generated code calls to send, serve and await requests. A request is named by its key.
// The references that they give hold until the move ends.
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

inline void open(Machine& machine, Request& request, const Value& server, const Value& entry,
                 Items arguments) {
  post(machine, MessageKind::Send, request);
  request.is_open = true;
  request.server = server;
  request.entry = entry.word();
  request.arguments.append(arguments);
}

/// Gives the ticket under which the answer arrives.
[[gnu::always_inline]] inline std::int64_t send(Machine& machine, const Value& caller,
                                                const Value& server, const Value& entry,
                                                Items arguments) {
  Mailbox& mailbox = machine.mail->mailbox(caller);
  Request& request = mailbox.first.is_open ? claim_later(mailbox) : mailbox.first;
  open(machine, request, server, entry, arguments);
  return request.ticket;
}
/// The same, but gives a value by which anyone can ask for the answer as long as it exists.
Value send_with_handle(Machine& machine, const Value& caller, const Value& server,
                       const Value& entry, Items arguments);
/// Has a rule value called with the outputs that arrive under a ticket.
void call_back(Machine& machine, const Value& caller, std::int64_t ticket, const Value& rule);

/// These two are about a ticket of the mover's.
inline bool has_arrived(Machine& machine, std::int64_t ticket) {
  return machine.mail->mover->request(ticket).is_answered;
}
inline const Value& output(Machine& machine, std::int64_t ticket, std::int64_t index) {
  return machine.mail->item_or_undef(machine.mail->mover->request(ticket).outputs, index);
}
/// The list of the outputs, or undef.
Value answer_of(Machine& machine, const Value& handle, Site site);

// The server's side.

/// These three give a pending request, or undef.
inline const Value& oldest(Machine& machine, const Value& server, const Value& entry) {
  const Buffer<Link*>& queues = machine.mail->mailbox(server).queues;
  const std::uint32_t index = entry.word().index();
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

[[gnu::always_inline]] inline void answer(Machine& machine, const Value& request, Items outputs) {
  Request& answered = machine.mail->request(request);
  post(machine, MessageKind::Answer, answered);
  answered.outputs.append(outputs);
}
void answer_with_list(Machine& machine, const Value& request, const Value& outputs);
/// Takes the indexes of the functions that hold the outputs, at the request, once the step's
/// updates are applied.
void answer_from(Machine& machine, const Value& request, Items functions);

// An agent's move.

/// Whether one of the handles that the mover waits for has been answered.
bool is_wait_over(Machine& machine);

inline void switch_work(Mail& mail) {
  mail.switched.push(mail.mover);
  mail.is_switching = true;
}

/// Gives the number of strands to run: all suspended ones if an answer has come, else none; or the
/// program afresh, if there are none.
inline std::int64_t begin_move(Machine& machine) {
  Mail& mail = *machine.mail;
  const Mailbox& mover = *mail.mover;
  mail.frame = &mover.draft->values;
  mail.frame_base = 0;
  mail.is_switching = false;
  const std::uint32_t strands = mover.work->ends.size();
  if (!mover.inbox.empty() || (!mover.work->awaited.empty() && is_wait_over(machine))) {
    switch_work(mail);
    return strands == 0 ? 1 : strands;
  }
  return strands == 0 ? 1 : 0;
}
/// Lists of a rule value and its outputs, oldest request first; undef if there are none.
Value due_callbacks(Machine& machine);

/// Fills the frame with that of a strand. A number past the last starts a new one.
inline void begin_strand(Machine& machine, std::int64_t strand) {
  const Work& work = *machine.mail->mover->work;
  if (strand >= work.ends.size()) return;
  const auto index = static_cast<std::uint32_t>(strand);
  const std::uint32_t first = index == 0 ? 0 : work.ends[index - 1];
  machine.mail->frame->append({work.values.begin() + first, work.ends[index] - first});
}

inline bool has_frame(const Machine& machine) {
  return machine.mail->frame->size() != machine.mail->frame_base;
}

/// Keeps the strand for a later move, unless it has finished.
inline void end_strand(Machine& machine) {
  if (!has_frame(machine)) return;
  Mail& mail = *machine.mail;
  mail.frame_base = mail.frame->size();
  mail.mover->draft->ends.push(mail.frame_base);
  if (!mail.is_switching) switch_work(mail);
}

// The frame of the strand that is running.

inline void push(Machine& machine, const Value& value) { machine.mail->frame->push(value); }
/// Undef if it is empty.
inline Value pop(Machine& machine) {
  return has_frame(machine) ? machine.mail->frame->pop() : Value();
}
/// Empties it, and gives what it held as a list, or undef.
Value take_frame(Machine& machine);
/// The inverse, for an empty frame.
void put_frame(Machine& machine, const Value& frame);
/// Pushes a handle, and has the agent woken when it is answered.
void wait_for(Machine& machine, const Value& handle);

}  // namespace asmc::rt::services
