// Owns one machine's mailboxes and requests, and finds them.
#pragma once

#include <asmc/collections.h>
#include <asmc/machine.h>
#include <asmc/mail.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

namespace asmc::rt::services {

/// The functions that `ModelInfo::services` begins. sema/ir/modular.h mirrors them.
enum class MailFunction : std::uint8_t {
  Module,     ///< By instance: its module, or its source if the host implements it.
  Taken,      ///< By request: true within the move in which it comes to be shared.
  Replies,    ///< By the caller and the ticket of a handle: the outputs, while that is needed.
  Mailboxes,  ///< By agent: its mailbox as a value, while that is needed; see mail_state.h.
};

inline Items items_or_none(const Value& list) {
  return list.holds_items() ? flat_items(list) : Items();
}
inline Value list_of(Items values) { return make_collection(Kind::List, values); }

class PostOffice {
 public:
  explicit PostOffice(Machine& machine);
  PostOffice(const PostOffice&) = delete;
  PostOffice& operator=(const PostOffice&) = delete;
  ~PostOffice();

  Machine& machine() const { return machine_; }
  Storage& storage(MailFunction function) const {
    return machine_.storage(machine_.info().services + static_cast<std::uint32_t>(function));
  }
  Value read(MailFunction function, Items arguments) const {
    return storage(function).load(storage(function).find(arguments));
  }
  /// Writes a location in place, with an undo record, and gives what it held.
  Value exchange(Storage& function, Items arguments, Value value) const;

  /// Made if need be.
  Mailbox& mailbox_of(const Value& agent) {
    Mailbox* known = find_among_agents(agent);
    return known != nullptr ? *known : add_mailbox(agent);
  }
  Request& request_named(const Value& key);
  /// That of a handle's caller and ticket, or null.
  Reply* find_reply(const Value& handle) const;
  /// Frees the mailbox if it holds nothing.
  void close_if_vacant(Mailbox& mailbox);

  template <class Visit>
  void for_each_mailbox(Visit visit) const {
    for (const Owners& family : of_elements_) {
      for (const Owner& mailbox : family) {
        if (mailbox) visit(*mailbox);
      }
    }
    for (const auto& [agent, mailbox] : of_others_) visit(*mailbox);
  }

  /// That of a request's entry at its server.
  Link& queue_of(const Request& request) {
    Mailbox& server = mailbox_of(request.server);
    const std::uint32_t entry = request.entry.index();
    return entry < server.queues.size() ? *server.queues[entry] : add_queue(server, entry);
  }

  /// An attempt at a step begins.
  void begin_moves(Moves moves) {
    machine_.moment = Moment{static_cast<std::uint64_t>(machine_.moment) + 1};
    // They are looked up, and forgotten, all at once.
    if (moves.first->mailbox == nullptr) find_mailboxes(moves);
    moves_ = moves;
  }
  /// Whether an agent has resumed its work in it, or has come to wait for a handle.
  bool has_anyone_stirred() const;
  void take_back_moves();
  /// No move is under way any more, and none can be taken back.
  void forget_moves() {
    end_moves();
    moves_ = {};
    has_stirred = false;
  }
  void end_moves() { machine_.mailbox = nobody_.get(); }

  /// That of the request that was queued last.
  std::uint64_t latest_age = 0;
  /// Set where `is_woken` does not tell.
  bool has_stirred = false;
  /// Whether accepts have shared a request, or kept outputs in functions; see `settle_messages`.
  bool needs_settling = false;
  /// Whether the function `Replies` is kept up to date. If not, it is blank.
  bool state_has_replies = false;

 private:
  struct Disposal {
    void operator()(Mailbox* mailbox) const;
  };
  using Owner = std::unique_ptr<Mailbox, Disposal>;
  using Owners = std::vector<Owner>;

  static Owner make_mailbox(const Value& agent);
  /// Only looks in the family that agents usually are of.
  Mailbox* find_among_agents(const Value& agent) const {
    const auto index = static_cast<std::uint64_t>(agent.word().bits) - first_agent_;
    return index < agents_->size() ? (*agents_)[index].get() : nullptr;
  }
  Mailbox* find_mailbox(const Value& agent) const;
  Mailbox& add_mailbox(const Value& agent);
  static Link& add_queue(Mailbox& server, std::uint32_t entry);
  Owner& owner_of(const Value& agent);
  void find_mailboxes(Moves moves);

  Machine& machine_;
  /// By family, and then by index.
  std::vector<Owners> of_elements_;
  const Owners* agents_ = nullptr;
  std::uint64_t first_agent_ = 0;
  std::map<Value, Owner, Ascending> of_others_;
  /// The mover between moves, when only terms are evaluated, whose messages are dropped.
  Owner nobody_;
  Moves moves_;
};

inline PostOffice& office_of(Machine& machine) { return *machine.post_office; }

}  // namespace asmc::rt::services
