// What generated code calls to send, serve and await requests. Nothing here changes the state: it
// yields messages, which are delivered if the step fires.
#pragma once

#include <asmc/machine.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt::services {

/// `list` may be undef.
inline Value item_or_undef(const Value& list, std::int64_t index) {
  const auto position = static_cast<std::size_t>(index);
  return list.is_object() && position < items(list).size() ? items(list)[position] : Value();
}

// The caller's side.

/// Takes the caller, the server, the entry and the arguments. Gives a ticket, under which the
/// answer arrives in the caller's inbox.
std::int64_t send(Machine& machine, Items operands);
/// The same, but gives a value by which anyone can ask for the answer as long as it exists.
Value send_with_handle(Machine& machine, Items operands);
/// Has a rule value called with the outputs that arrive under a ticket.
void call_back(Machine& machine, const Value& caller, const Value& ticket, const Value& rule);
/// These two give the list of the outputs, or undef.
Value arrived(Machine& machine, const Value& caller, const Value& ticket);
Value answer_of(Machine& machine, const Value& handle, Site site);

// The server's side.

/// The requests that were pending when the step began, oldest first; undef if there were none.
Value pending(Machine& machine, const Value& server);
Value arguments_of(const Value& request);
void take(Machine& machine, const Value& request);
/// Takes the request, and then the index of each function that holds one of its outputs.
void answer(Machine& machine, Items operands);
void answer_with(Machine& machine, const Value& request, const Value& outputs);

// An agent's suspended work is a list of strands: its program, and callbacks that have blocked.

/// Undef if the agent is not suspended.
Value work(Machine& machine, const Value& agent);
/// Whether an answer has come. The agent must then go on with all its strands and due callbacks.
bool wake(Machine& machine, const Value& agent, const Value& work);
/// Lists of a rule value and its outputs, oldest request first; undef if there are none.
Value due_callbacks(Machine& machine, const Value& agent);
/// Makes a strand's frame the machine's. Undef starts a new strand.
void begin_strand(Machine& machine, const Value& strand);
/// Keeps the strand for a later move, unless it has finished.
void end_strand(Machine& machine, const Value& agent);

// The frame of the strand that is running.

inline bool has_frame(const Machine& machine) { return !machine.frame.empty(); }
inline void push(Machine& machine, const Value& value) { machine.frame.push(value); }
/// Undef if it is empty.
inline Value pop(Machine& machine) {
  if (machine.frame.empty()) return {};
  const std::uint32_t last = machine.frame.size() - 1;
  Value value = static_cast<Value&&>(machine.frame[last]);
  machine.frame.truncate(last);
  return value;
}
/// Empties it, and gives what it held as a list, or undef.
Value take_frame(Machine& machine);
/// The inverse, for an empty frame.
void put_frame(Machine& machine, const Value& frame);
/// Pushes a handle, and has the strand woken when it is answered.
void wait_for(Machine& machine, const Value& handle);

}  // namespace asmc::rt::services
