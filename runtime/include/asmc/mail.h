// Requests, answers and suspended work, in the form in which a run uses them.
//
// Within a step nothing changes for another agent: what a move does is noted as a message, which
// is delivered if the step fires, and retracted if its update set is dropped.
#pragma once

#include <asmc/buffer.h>
#include <asmc/value.h>
#include <asmc/value_row.h>
#include <asmc/value_stack.h>

#include <cstdint>

namespace asmc::rt::services {

struct Mailbox;

/// Counts the attempts at a step, from 1. Only comparisons of two moments mean anything.
enum class Moment : std::uint64_t { Never, First };

/// A place in a ring. A queue is a ring around a link whose key is undef.
struct Link {
  Link* previous = this;
  Link* next = this;
  /// Names a request in the state: its caller if the ticket is 0, else the tuple of both.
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
  /// The ticket is free from then on, unless it is a handle's, whose outputs are in the state.
  Moment answered = Moment::Never;
  /// Both stay until they are replaced.
  ValueRow arguments;
  ValueRow outputs;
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
  /// That of the strand that is running, or ran last; or empty.
  ValueStack frame;
  /// Those of the strands before it, as lists.
  Buffer<Value> earlier;
  /// The handles that they wait for.
  Buffer<Value> awaited;

  bool empty() const { return frame.empty() && earlier.empty(); }
  void clear();
  void swap(Work& other);
};

struct Callback {
  Request* request;
  Value rule;
};

struct Mailbox {
  Value agent;
  /// It is suspended, and only a delivery can change that.
  bool is_asleep = false;
  /// When the agent began its latest move and the one before, and when it was last answered.
  Moment moved = Moment::First;
  Moment moved_before = Moment::First;
  Moment answered = Moment::Never;
  /// The pending requests to this agent, by the index of their entry.
  Buffer<Link*> queues;
  /// What an only strand began with. Other strands have it in their frames.
  Value program;
  Work work;
  /// What the latest move found, in case its step is abandoned.
  Work former;

  /// That of ticket 0, which is all that most agents need.
  Request first;
  RequestPool later;
  RequestPool handles;
  /// Oldest first.
  Buffer<Callback> callbacks;

  /// The ticket must not be a handle's.
  Request& request(std::int64_t ticket) {
    if (ticket == 0) [[likely]] {
      return first;
    }
    return later_request(ticket);
  }
  /// Between moves: whether the agent has yet to see what was answered then.
  bool is_unseen(Moment answer) const { return answer >= moved; }
  /// Within a move: whether it is the first since then.
  bool is_news(Moment answer) const { return answer >= moved_before; }

 private:
  Request& later_request(std::int64_t ticket);
};

}  // namespace asmc::rt::services
