// How requests, answers and suspended work are kept in the state. sema/modular/mail.h mirrors the
// first two enumerations.
//
// Equal states have one encoding: a request's age is its place in a list, a ticket is the least
// that its caller has free, and whatever is empty is undef.
#pragma once

#include <asmc/machine.h>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace asmc::rt::services {

/// The functions that `ModelInfo::services` begins. Each takes an agent; some, a ticket too.
enum class MailFunction : std::uint8_t {
  Module,     ///< An instance's module, or its source if the host implements it.
  Taken,      ///< By ticket: true within the step that takes the request.
  Pending,    ///< The requests to a server.
  InService,  ///< By ticket: how many suspended accepts hold the request, and the request.
  Inbox,      ///< Since the agent last moved: a ticket and its outputs, and so on, ascending.
  Replies,    ///< By the ticket of a handle: the outputs.
  Tickets,    ///< A `TicketPool`.
  Handles,    ///< Another, for the tickets of handles.
  Work,       ///< The strands.
  Callbacks,  ///< Lists of a ticket and a rule value, oldest first.
};

/// A request is a list of these, and then its arguments.
enum RequestItem : std::size_t { kCaller, kTicket, kServer, kEntry, kFirstArgument };
/// A handle is a tuple, which no CoreASM term can make. Its ticket is negative.
enum HandleItem : std::size_t { kHandleEntry, kHandleCaller, kHandleTicket, kHandleSize };

/// Turns a number from the pool of handles into a ticket, and back.
constexpr std::int64_t mirrored(std::int64_t number) { return -1 - number; }

inline bool is_handle(const Value& value) {
  return value.holds_items() && value.object()->kind == Kind::Tuple &&
         items(value).size() == kHandleSize;
}
/// These two give the arguments of the functions that go by ticket.
inline Items request_key(const Value& request) { return {items(request).begin(), 2}; }
inline Items handle_key(const Value& handle) { return {items(handle).begin() + kHandleCaller, 2}; }

/// A strand is a list of its frame's values, and then these two.
inline constexpr std::size_t kStrandTrailer = 2;
/// A list of handles, or undef.
inline const Value& awaited_by(const Value& strand) { return items(strand).end()[-2]; }
inline const Value& agent_of(const Value& strand) { return items(strand).end()[-1]; }

inline Items items_or_none(const Value& list) { return list.is_object() ? items(list) : Items(); }

/// The position in an inbox where a ticket is or would be.
std::size_t inbox_position(Items inbox, std::int64_t ticket);
/// The outputs under a ticket, or null.
const Value* find_in_inbox(Items inbox, const Value& ticket);

/// An output's target tells its message. What the content is comes first in each comment.
enum class Message : std::uint8_t {
  Send,        ///< request
  CallBack,    ///< caller, ticket, rule value
  Take,        ///< request
  Collect,     ///< request: the next Answer has an output in the function that the target names.
  Answer,      ///< request
  AnswerWith,  ///< request, outputs
  Resume,      ///< agent: it has read its inbox, and taken up its work.
  Park,        ///< strand
};
inline constexpr int kMessageBits = 8;

inline Message message_of(const Output& output) {
  return static_cast<Message>(output.target.word().bits & ((1 << kMessageBits) - 1));
}
inline std::uint32_t function_named_by(const Output& output) {
  return static_cast<std::uint32_t>(output.target.word().bits >> kMessageBits);
}

/// The hidden state of one machine's services.
class Mail {
 public:
  explicit Mail(Machine& machine) : machine_(machine) {}

  Storage& storage(MailFunction function) const {
    return machine_.storage(machine_.info().services + static_cast<std::uint32_t>(function));
  }

  Value get(MailFunction function, Items key) const {
    const Storage& locations = storage(function);
    return locations.load(locations.find(key));
  }
  Value get(MailFunction function, const Value& agent) const { return get(function, {&agent, 1}); }

  /// Replaces a location's value by what `change` makes of it, with an undo record.
  template <class Change>
  void change(Storage& locations, Items key, Change change) {
    const Slot slot = locations.locate(key);
    machine_.updates.record_once(locations, slot, kNoSite);
    Value value = locations.load(slot);
    locations.store(slot, {});  // A second change within a step is then made in place.
    locations.store(slot, change(std::move(value)));
  }
  template <class Change>
  void change(MailFunction function, const Value& agent, Change change) {
    this->change(storage(function), {&agent, 1}, change);
  }

  /// Makes a location undef, and gives what it held.
  Value clear(Storage& locations, Items key);
  Value clear(MailFunction function, const Value& agent) {
    return clear(storage(function), {&agent, 1});
  }
  void append(MailFunction function, const Value& agent, const Value& item);

 private:
  Machine& machine_;
};

/// The numbers that an agent has in use: all below a bound, but for some holes.
class TicketPool {
 public:
  explicit TicketPool(const Value& encoding);
  Value encode() &&;

  /// The least free number above this one, which may be -1.
  std::int64_t free_after(std::int64_t number) const;
  void claim_least();
  /// The numbers must be in use, and ascending.
  void release(View<std::int64_t> numbers);

 private:
  std::int64_t bound_ = 0;
  /// A list, ascending; undef if there are none.
  Value holes_;
};

}  // namespace asmc::rt::services
