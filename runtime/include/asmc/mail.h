// Requests, answers and suspended work, in the form in which a run uses them.
//
// Within a step nothing changes for another agent: what a move does is noted as a message, which
// is delivered if the step fires, and retracted if its update set is dropped.
#pragma once

#include <asmc/buffer.h>
#include <asmc/value.h>
#include <asmc/value_stack.h>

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
  /// A message of this step asks for the outputs to be collected.
  bool is_finishing = false;
  /// How many parallel accepts are still working on it.
  std::uint32_t holders = 0;

  Value server;
  Word entry;
  std::uint64_t age = 0;
  /// The caller's epoch when the outputs came, or 0. The ticket is free from then on, unless it is
  /// a handle's, whose outputs are in the state.
  std::uint64_t answered_in = 0;
  /// Both stay until they are replaced.
  ValueStack arguments;
  ValueStack outputs;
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
  /// That of the last strand, or empty.
  ValueStack frame;
  /// Those of the strands before it, as lists.
  Buffer<Value> earlier;
  /// The handles that they wait for.
  Buffer<Value> awaited;

  bool empty() const { return frame.empty() && earlier.empty(); }
  [[gnu::always_inline]] void clear() {
    frame.clear();
    if (!earlier.empty() || !awaited.empty()) [[unlikely]] {
      clear_lists();
    }
  }
  void clear_lists();
};

struct Callback {
  Request* request;
  Value rule;
};

struct Mailbox {
  Value agent;
  /// It is suspended, and only a delivery can change that.
  bool is_asleep = false;
  /// Whether an answer has come in this epoch, and in the one before.
  bool has_answers = false;
  bool had_answers = false;
  /// Counts the moves that the agent has begun. Each builds its work anew, and keeps the former in
  /// case the step is abandoned.
  std::uint64_t epoch = 1;
  Work* work = &works[0];
  Work* former = &works[1];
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
    if (ticket == 0) [[likely]] {
      return first;
    }
    return *later.requests[static_cast<std::uint32_t>(ticket - 1)];
  }
  /// Whether the move under way is the first since the answer.
  bool has_arrived(const Request& request) const { return request.answered_in == epoch - 1; }
};

enum class MessageKind : std::uint8_t {
  Send,
  CallBack,
  Called,   ///< The caller has begun the callbacks that were due.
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
  template <class Agent>
  [[gnu::always_inline]] Mailbox& mailbox(const Agent& agent) {
    if (word_of(agent) == mover->agent.word()) [[likely]] {
      return *mover;
    }
    return find_mailbox(agent);
  }
  [[gnu::always_inline]] Request& request(const Value& key) {
    if (key.word() == recent->key.word()) [[likely]] {
      return static_cast<Request&>(*recent);
    }
    return find_request(key);
  }
  /// The key of the next request in a queue, or undef.
  const Value& key_after(const Link& link) { return (recent = link.next)->key; }

  const Value& item_or_undef(const ValueStack& values, std::int64_t index) const {
    const Value* item = values.items().begin() + index;
    if (item < values.items().end()) [[likely]] {
      return *item;
    }
    return undef;
  }

  const Value undef{};
  /// The agent whose move is under way.
  Mailbox* mover = nullptr;
  /// That of the running strand.
  ValueStack* frame = nullptr;
  /// The link that was looked at last, which is mostly the one that is asked for next.
  Link* recent = nullptr;

  Buffer<Message> messages;
  /// The agents that have begun a new epoch in this step.
  Buffer<Mailbox*> moved;
  /// Whether one of them has resumed its work, or has come to wait for a handle.
  bool has_stirred = false;

 protected:
  Mail() = default;
  ~Mail() = default;

 private:
  Mailbox& find_mailbox(const Value& agent);
  Request& find_request(const Value& key);
};

}  // namespace asmc::rt::services
