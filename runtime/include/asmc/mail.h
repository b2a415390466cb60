// Requests, answers and suspended work, in the form in which a run uses them.
//
// Within a step nothing changes for another agent: what a move does is noted as a message, which
// is delivered if the step fires, and retracted if its update set is dropped.
#pragma once

#include <asmc/buffer.h>
#include <asmc/free_numbers.h>
#include <asmc/reply.h>
#include <asmc/value.h>
#include <asmc/value_row.h>
#include <asmc/value_stack.h>

#include <cstdint>

namespace asmc::rt::services {

struct Mailbox;

/// Counts the attempts at a step, from 1. Only comparisons of two moments mean anything.
enum class Moment : std::uint64_t { Never, First };

/// A place in a ring. A queue is a ring around a link that has no caller.
struct Link {
  Link* previous = this;
  Link* next = this;
  Mailbox* caller = nullptr;

  /// It keeps its neighbours, so `rejoin` can undo this.
  void leave() const {
    previous->next = next;
    next->previous = previous;
  }
  void rejoin() { previous->next = next->previous = this; }
};

/// One caller's requests use this in turn. A request's ticket is the least that is free, so that
/// equal states are alike. Those of handles are negative.
struct Request : Link {
  std::int64_t ticket = 0;
  Value server;
  Word entry;
  std::uint64_t age = 0;

  bool is_open = false;
  /// A message of this step asks for the outputs to be collected.
  bool is_finishing = false;
  /// How many parallel accepts are still working on it.
  std::uint32_t holders = 0;

  /// Unless it has a handle. The ticket is free from then on.
  Moment answered = Moment::Never;
  // These two and `former_handle` are only for one that has.
  Request* next_spare = nullptr;
  Value handle;

  /// Both stay until they are replaced.
  ValueRow arguments;
  ValueRow outputs;
  Value former_handle;
  /// Names it in the state: its caller if the ticket is 0, else the tuple of both. See `key_of`.
  Value key;
  /// What a Collect message says.
  Buffer<Value> output_functions;
};

/// One less than a ticket's distance from 0.
inline std::uint32_t number_of(std::int64_t ticket) {
  return static_cast<std::uint32_t>(ticket < 0 ? ~ticket : ticket - 1);
}

/// The requests of the tickets above 0, by number.
struct RequestPool {
  Buffer<Request*> requests;
  FreeNumbers holes;
};

/// An agent's requests that have handles. Such a ticket outlasts its request, until a sweep.
struct Handles {
  /// By number. It hears of a request on delivery, so it never moves within a step.
  Buffer<Reply> replies;
  /// The first of a list of those requests that are not open.
  Request* spare = nullptr;
  /// The free numbers are these, and all from `issued` on.
  FreeNumbers holes;
  std::uint32_t issued = 0;
  Buffer<Request*> requests;

  static std::int64_t ticket_of(std::uint32_t number) { return ~std::int64_t{number}; }
  std::int64_t take_ticket() {
    return ticket_of(holes.find_least() ? holes.take_least() : issued++);
  }
  /// Takes any integer, and may give null.
  Reply* find(std::int64_t ticket) {
    const auto number = static_cast<std::uint64_t>(~ticket);
    if (number >= replies.size()) return nullptr;
    if (replies.begin() == nullptr) __builtin_unreachable();
    return replies.begin() + number;
  }
  /// Made if need be.
  Reply& reply_under(std::int64_t ticket) {
    while (replies.size() <= number_of(ticket)) [[unlikely]] {
        replies.push({});
      }
    return replies[number_of(ticket)];
  }
  void put_back(Request& request) {
    request.is_open = false;
    request.next_spare = spare;
    spare = &request;
  }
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
  /// The request may have served for an earlier one, and been answered then.
  Moment sent;
  Word code;
  std::uint32_t first_capture;
  std::uint32_t capture_count;

  bool is_due() const { return request->answered > sent; }
};

/// An agent's callbacks. Each joins them as its request is sent, and goes if that is retracted.
struct Callbacks {
  /// Oldest first.
  Buffer<Callback> all;
  /// Of one after another.
  Buffer<Value> captures;

  Items captures_of(const Callback& callback) const {
    return {captures.begin() + callback.first_capture, callback.capture_count};
  }
  Value rule_of(const Callback& callback) const;
  /// For a request of an earlier step.
  void add(Request& request, const Value& rule);
  /// For the newest request of the step under way, which may have none.
  void retract(const Request& request, Moment now);
  /// After a move in which some were due.
  void forget_called(Moment now) {
    if (all.size() != 1) return forget_called_among_several(now);
    all.forget();
    if (!captures.empty()) captures.truncate(0);
  }

 private:
  void forget_called_among_several(Moment now);
};

struct Mailbox {
  Value agent;
  /// It is suspended, and only a delivery can change that.
  bool is_asleep = false;
  /// It went to sleep although it waits for handles, since their replies are delivered to it.
  bool waits_for_own_handles = false;
  /// When the agent began its latest move and the one before, and when it was last answered.
  Moment moved = Moment::First;
  Moment moved_before = Moment::First;
  Moment answered = Moment::Never;
  /// The pending requests to this agent, by the index of their entry.
  Buffer<Link*> queues;
  Handles handles;
  Callbacks callbacks;
  /// What an only strand began with. Other strands have it in their frames.
  Value program;
  Work work;
  /// What the latest move found, in case its step is abandoned.
  Work former;

  /// That of ticket 0, which is all that most agents need.
  Request first;
  RequestPool later;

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
  /// Whether it moves now, with an answer that it has not seen before.
  bool is_woken(Moment now) const { return is_news(answered) && moved == now; }
  void note_whether_asleep() {
    waits_for_own_handles = false;
    is_asleep = !work.empty() && work.awaited.empty() && !is_unseen(answered);
  }

 private:
  Request& later_request(std::int64_t ticket);
};

}  // namespace asmc::rt::services
