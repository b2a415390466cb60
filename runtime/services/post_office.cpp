#include "runtime/services/post_office.h"

#include <asmc/collections.h>
#include <asmc/library/handles.h>

#include <algorithm>
#include <span>
#include <utility>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {

PostOffice::PostOffice(Machine& machine)
    : machine_(machine), of_elements_(machine.info().families.size()), nobody_(make_mailbox({})) {
  const ModelInfo& model = machine.info();
  const std::uint32_t family =
      model.types[model.functions[model.services].parameters[0]].families[0];
  agents_ = &of_elements_[family];
  first_agent_ = static_cast<std::uint64_t>(Word::element(family, 0).bits);
  machine.post_office = this;
  machine.moment = Moment::First;
  end_moves();
}

PostOffice::~PostOffice() {
  machine_.post_office = nullptr;
  machine_.mailbox = nullptr;
}

void PostOffice::Disposal::operator()(Mailbox* mailbox) const {
  for (const Link* queue : mailbox->queues) delete queue;
  for (const Request* request : mailbox->later.requests) delete request;
  for (const Request* request : mailbox->handles.requests) delete request;
  delete mailbox;
}

Value PostOffice::exchange(Storage& function, Items arguments, Value value) const {
  const Slot slot = function.locate(arguments);
  machine_.updates.undo.record_once(function, slot, kNoSite);
  Value old = function.load(slot);
  function.store(slot, std::move(value));
  return old;
}

PostOffice::Owner& PostOffice::owner_of(const Value& agent) {
  const Word word = agent.word();
  if (!word.has(Word::Tag::Element)) return of_others_[agent];
  Owners& family = of_elements_[word.family()];
  if (family.size() <= word.index()) family.resize(std::size_t{word.index()} + 1);
  return family[word.index()];
}

PostOffice::Owner PostOffice::make_mailbox(const Value& agent) {
  Owner mailbox(new Mailbox);
  mailbox->agent = mailbox->first.key = agent;
  mailbox->first.caller = mailbox.get();
  return mailbox;
}

Mailbox& PostOffice::add_mailbox(const Value& agent) {
  Owner& owner = owner_of(agent);
  if (!owner) owner = make_mailbox(agent);
  return *owner;
}

Link& PostOffice::add_queue(Mailbox& server, std::uint32_t entry) {
  while (server.queues.size() <= entry) server.queues.push(new Link);
  return *server.queues[entry];
}

Request& PostOffice::request_named(const Value& key) {
  const bool is_pair =
      key.holds_items() && key.object()->kind == Kind::Tuple && items(key).size() == 2;
  if (!is_pair) return mailbox_of(key).first;
  return request_under(mailbox_of(flat_items(key)[0]), flat_items(key)[1].word().bits);
}

Mailbox* PostOffice::find_mailbox(const Value& agent) const {
  const Word word = agent.word();
  if (!word.has(Word::Tag::Element)) {
    const auto found = of_others_.find(agent);
    return found != of_others_.end() ? found->second.get() : nullptr;
  }
  const Owners& family = of_elements_[word.family()];
  return word.index() < family.size() ? family[word.index()].get() : nullptr;
}

Reply* PostOffice::find_reply(const Value& handle) const {
  const Items parts = flat_items(handle);
  Mailbox* caller = find_mailbox(parts[kHandleCaller]);
  return caller != nullptr ? caller->handles.find(parts[kHandleTicket].word().bits) : nullptr;
}

void PostOffice::find_mailboxes(Moves moves) {
  // The first comes last, in case memory runs out.
  for (Move& move : std::span(moves.first + 1, moves.past_last))
    move.mailbox = &mailbox_of(move.agent);
  moves.first->mailbox = &mailbox_of(moves.first->agent);
}

bool PostOffice::has_anyone_stirred() const {
  return has_stirred || std::ranges::any_of(moves_, [&](const Move& move) {
           return move.mailbox->is_woken(machine_.moment);
         });
}

void PostOffice::take_back_moves() {
  for (const Move& move : moves_) {
    if (has_moved(*move.mailbox, machine_.moment)) take_back_move(*move.mailbox);
  }
  forget_moves();
}

void PostOffice::close_if_vacant(Mailbox& mailbox) {
  if (!is_vacant(mailbox)) return;
  const Value agent = mailbox.agent;
  owner_of(agent).reset();
  of_others_.erase(agent);
}

}  // namespace asmc::rt::services
