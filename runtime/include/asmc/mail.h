// Requests, answers and suspended work, in the form in which a run uses them.
//
// Within a step nothing changes for another agent: what a move does is noted as a message, which
// is delivered if the step fires, and retracted if its update set is dropped.
#pragma once

#include <asmc/buffer.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt::services {

struct Mailbox;

/// A place in a ring. A queue is a ring around a link whose key is undef.
struct Link {
  Link* previous = this;
  Link* next = this;
  /// Names a request in one value: its caller if the ticket is 0, else the tuple of both.
  Value key;

  /// It keeps its neighbours, so `rejoin` can undo this.
  void leave() const {
    previous->next = next;
    next->previous = previous;
  }
  void rejoin() { previous->next = next->previous = this; }
};

/// All the requests that one caller sends under one ticket use this in turn. The ticket is the
/// least that is free, so that equal states are alike. Those of handles are negative.
struct Request : Link {
  Mailbox* caller = nullptr;
  std::int64_t ticket = 0;

  bool is_open = false;
  /// The outputs are those of an answer that the caller has yet to read. The ticket is free
  /// meanwhile, unless it is a handle's, whose outputs are in the state.
  bool is_answered = false;
  /// A message of this step asks for the outputs to be collected.
  bool is_finishing = false;
  /// How many parallel accepts are still working on it.
  std::uint32_t holders = 0;

  Value server;
  Word entry;
  std::uint64_t age = 0;
  Buffer<Value> arguments;
  Buffer<Value> outputs;
  /// These two are what a CallBack and a Collect message say.
  Value callback;
  Buffer<Value> output_functions;
};

/// Requests by number.
struct RequestPool {
  Buffer<Request*> requests;
  /// A heap of the numbers that are free.
  Buffer<std::uint32_t> holes;
};

/// An agent's suspended strands: its program, and callbacks that have blocked.
struct Work {
  /// The frames of all strands in a row, and where each ends.
  Buffer<Value> values;
  Buffer<std::uint32_t> ends;
  /// The handles that they wait for.
  Buffer<Value> awaited;

  void clear() {
    values.truncate(0);
    ends.truncate(0);
    if (!awaited.empty()) awaited.truncate(0);
  }
};

struct Callback {
  Request* request;
  Value rule;
};

struct Mailbox {
  Value agent;
  /// It is suspended, and only a delivery can change that.
  bool is_asleep = false;
  /// A move builds the draft, which takes the place of the work if the step fires. It is
  /// empty between steps.
  Work* work = &works[0];
  Work* draft = &works[1];
  /// The requests that have been answered since the agent last moved.
  Buffer<Request*> inbox;
  /// The pending requests to this agent, by the index of their entry.
  Buffer<Link*> queues;

  /// That of ticket 0, which is all that most agents need.
  Request first;
  RequestPool later;
  RequestPool handles;
  /// Oldest first.
  Buffer<Callback> callbacks;
  Work works[2];

  /// The ticket must have been given out, and not be a handle's.
  Request& request(std::int64_t ticket) {
    return ticket == 0 ? first : *later.requests[static_cast<std::uint32_t>(ticket - 1)];
  }
};

enum class MessageKind : std::uint8_t {
  Send,
  CallBack,
  Take,     ///< By the only accept that can. The request has left its queue already.
  Share,    ///< By one of any number of parallel accepts.
  Release,  ///< One of those has finished.
  Collect,  ///< The outputs are in functions.
  Answer,
};

struct Message {
  Request* request;
  MessageKind kind;
};

/// What generated code sees of a machine's services.
class Mail {
 public:
  Mailbox& mailbox(const Value& agent) {
    return agent.word() == mover->agent.word() ? *mover : find_mailbox(agent);
  }
  Request& request(const Value& key) {
    return key.word() == recent->key.word() ? static_cast<Request&>(*recent) : find_request(key);
  }
  /// The key of the next request in a queue, or undef.
  const Value& key_after(const Link& link) { return (recent = link.next)->key; }

  const Value& item_or_undef(const Buffer<Value>& values, std::int64_t index) const {
    return index < values.size() ? values[static_cast<std::uint32_t>(index)] : undef;
  }

  const Value undef;
  /// The agent whose move is under way.
  Mailbox* mover = nullptr;
  /// The frame of the running strand is what these values hold above the base.
  Buffer<Value>* frame = nullptr;
  std::uint32_t frame_base = 0;
  /// Whether the mover is among `switched`.
  bool is_switching = false;
  /// The link that was looked at last, which is mostly the one that is asked for next.
  Link* recent = nullptr;

  Buffer<Message> messages;
  /// The agents that have read their inbox and drafted their work anew in this step.
  Buffer<Mailbox*> switched;

 protected:
  Mail() = default;
  ~Mail() = default;

 private:
  Mailbox& find_mailbox(const Value& agent);
  Request& find_request(const Value& key);
};

}  // namespace asmc::rt::services
