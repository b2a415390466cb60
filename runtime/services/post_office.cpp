#include "runtime/services/post_office.h"

#include <asmc/collections.h>

#include <utility>

#include "runtime/services/mailbox.h"

namespace asmc::rt::services {

Mailbox& Mail::find_mailbox(const Value& agent) {
  return static_cast<PostOffice&>(*this).mailbox_of(agent);
}

Request& Mail::find_request(const Value& key) {
  const bool is_pair =
      key.holds_items() && key.object()->kind == Kind::Tuple && items(key).size() == 2;
  Request& found =
      is_pair ? request_at(mailbox(items(key)[0]), items(key)[1].word().bits) : mailbox(key).first;
  recent = &found;
  return found;
}

PostOffice::PostOffice(Machine& machine)
    : machine_(machine), of_elements_(machine.info().families.size()) {
  nobody_.agent = nobody_.first.key = kUnset;
  end_moves();
  machine.mail = this;
}

PostOffice::~PostOffice() { machine_.mail = nullptr; }

void PostOffice::Disposal::operator()(Mailbox* mailbox) const {
  for (const Link* queue : mailbox->queues) delete queue;
  for (const Request* request : mailbox->later.requests) delete request;
  for (const Request* request : mailbox->handles.requests) delete request;
  delete mailbox;
}

Value PostOffice::exchange(Storage& function, Items arguments, Value value) const {
  const Slot slot = function.locate(arguments);
  machine_.updates.record_once(function, slot, kNoSite);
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

Mailbox& PostOffice::add_mailbox(const Value& agent) {
  Owner& owner = owner_of(agent);
  if (!owner) {
    owner = Owner(new Mailbox);
    owner->agent = owner->first.key = agent;
    owner->first.caller = owner.get();
  }
  return *owner;
}

void PostOffice::close_if_vacant(Mailbox& mailbox) {
  if (!is_vacant(mailbox)) return;
  end_moves();
  const Value agent = mailbox.agent;
  owner_of(agent).reset();
  of_others_.erase(agent);
}

Link& PostOffice::queue_of(const Request& request) {
  Mailbox& server = mailbox_of(request.server);
  const std::uint32_t entry = request.entry.index();
  while (server.queues.size() <= entry) server.queues.push(new Link);
  return *server.queues[entry];
}

}  // namespace asmc::rt::services
