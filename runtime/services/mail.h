// How requests, answers and suspended work are kept in the state. sema/modular/mail.h mirrors the
// functions and the items of a request.
//
// Equal states have one encoding: a request's age is its place in a list, a ticket is the least
// that its caller has free, and whatever is empty is undef.
#pragma once

#include <asmc/machine.h>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace asmc::rt::services {

/// The functions that `ModelInfo::services` begins. Each takes an agent, unless it says otherwise.
enum class MailFunction : std::uint8_t {
  Module,     ///< An instance's module, or its source if the host implements it.
  Taken,      ///< By position in a queue: true within the move that takes the request.
  Pending,    ///< The requests to a server.
  InService,  ///< By key: how many suspended accepts hold the request, and the request.
  Inbox,      ///< Since the agent last moved: a ticket and its outputs, and so on, ascending.
  Replies,    ///< By the caller and the ticket of a handle: the outputs.
  Tickets,    ///< A pool of numbers; see below.
  Handles,    ///< Another, for the tickets of handles.
  Work,       ///< The strands.
  Callbacks,  ///< Lists of a ticket and a rule value, oldest first.
};

/// A request is a list of these, and then its arguments. The key names it in one value: it is the
/// caller if the ticket is 0, as it mostly is, and else the tuple of both.
using RequestItem = std::size_t;
inline constexpr RequestItem kCaller = 0;
inline constexpr RequestItem kTicket = 1;
inline constexpr RequestItem kServer = 2;
inline constexpr RequestItem kEntry = 3;
inline constexpr RequestItem kKey = 4;
inline constexpr RequestItem kFirstArgument = 5;
/// A handle is a tuple, which no CoreASM term can make. Its ticket is negative.
using HandleItem = std::size_t;
inline constexpr HandleItem kHandleEntry = 0;
inline constexpr HandleItem kHandleCaller = 1;
inline constexpr HandleItem kHandleTicket = 2;
inline constexpr HandleItem kHandleSize = 3;

/// Turns a number from the pool of handles into a ticket, and back.
constexpr std::int64_t mirrored(std::int64_t number) { return -1 - number; }

inline bool is_handle(const Value& value) {
  return value.holds_items() && value.object()->kind == Kind::Tuple &&
         items(value).size() == kHandleSize;
}
inline const Value& key_of(const Value& request) { return items(request)[kKey]; }
/// These two give the arguments of `Replies`.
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

  /// The reference holds until the function is next changed.
  const Value& get(MailFunction function, const Value& key) const {
    const Storage& locations = storage(function);
    const Slot slot = dense_slot(locations, key);
    return cell(locations, slot != kBlankSlot ? slot : locations.find({&key, 1}));
  }
  const Value& reply(Items key) const {
    const Storage& replies = storage(MailFunction::Replies);
    return cell(replies, replies.find(key));
  }

  /// A location to be changed in place, for which an undo record has been made.
  Value& edit(Storage& locations, Items key) {
    Slot slot = dense_slot(locations, key[0]);
    if (slot == kBlankSlot) slot = locations.locate(key);
    machine_.updates.record_once(locations, slot, kNoSite);
    return cell(locations, slot);
  }
  Value& edit(MailFunction function, const Value& key) {
    return edit(storage(function), {&key, 1});
  }

  /// Makes a location undef, and gives what it held.
  Value clear(MailFunction function, const Value& key) {
    return get(function, key).is_undef() ? Value() : std::move(edit(function, key));
  }
  void append(MailFunction function, const Value& agent, const Value& item);

 private:
  // All these functions are opaque, so their cells are plain values.
  static Value& cell(const Storage& locations, Slot slot) {
    return static_cast<Value*>(locations.dense_cells())[slot];
  }
  static Slot dense_slot(const Storage& locations, const Value& key) {
    if (locations.end_slot() == 0) return kBlankSlot;
    const auto distance = static_cast<std::uint64_t>(key.word().bits) -
                          static_cast<std::uint64_t>(locations.layout().axes[0].first);
    return distance < static_cast<std::uint64_t>(locations.end_slot()) ? static_cast<Slot>(distance)
                                                                       : kBlankSlot;
  }

  Machine& machine_;
};

// A pool is the set of numbers that an agent has in use: undef if there are none, n for all below
// n, or the list of such a bound and of the ascending list of the holes below it.

/// The least free number above this one, which may be -1.
std::int64_t free_after(const Value& pool, std::int64_t number);
void claim_least(Value& pool);
/// The numbers must be in use, and ascending.
void release(Value& pool, View<std::int64_t> numbers);

}  // namespace asmc::rt::services
