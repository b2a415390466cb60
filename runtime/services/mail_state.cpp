#include "runtime/services/mail_state.h"

#include <asmc/collections.h>

#include <utility>

#include "runtime/services/delivery.h"
#include "runtime/services/mail_layout.h"
#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

/// Makes the value that `lay_out` describes.
class Assembly {
 public:
  Value encode(Mailbox& mailbox) {
    if (is_vacant(mailbox)) return {};
    lay_out(mailbox, *this);
    return parts_.pop();
  }

  void add(Value value) { parts_.push(std::move(value)); }
  template <class AddItems>
  void collect(Kind kind, AddItems add_items) {
    const std::uint32_t first = parts_.size();
    add_items();
    join_from(first, kind);
  }

 private:
  void join_from(std::uint32_t first, Kind kind) {
    Value whole = make_collection(kind, {parts_.begin() + first, parts_.size() - first});
    parts_.truncate(first);
    parts_.push(std::move(whole));
  }

  Buffer<Value> parts_;
};

const Value& field(const Value& list, std::size_t index) {
  if (index >= items_or_none(list).size()) fail(kNoSite, "{} is not part of a mailbox", list);
  return flat_items(list)[index];
}

Items part(const Value& list, std::size_t index) { return items_or_none(field(list, index)); }
Items part(const Value& list, Part name) { return part(list, static_cast<std::size_t>(name)); }

Request& request_of(Mailbox& mailbox, const Value& row) {
  return request_under(mailbox, field(row, 0).word().bits);
}

void decode_answer(const Value& answer, Mailbox& mailbox, const PostOffice& office) {
  Request& request = request_of(mailbox, answer);
  if (request.ticket >= 0) {
    request.is_open = false;
    request.answered = mailbox.answered = mailbox.moved;
    return request.outputs.assign(part(answer, 1));
  }
  const Value key[] = {mailbox.agent, Word::small(request.ticket)};
  request.outputs.assign(items_or_none(office.read(MailFunction::Replies, key)));
  mailbox.handles.reply_under(request.ticket).answer(request.outputs);
  mailbox.handles.put_back(request);
}

void decode(const Value& encoding, Mailbox& mailbox, const PostOffice& office) {
  mailbox.work.earlier.append(part(encoding, Part::Strands));
  if (!mailbox.work.empty()) {
    mailbox.work.frame.assign(items_or_none(mailbox.work.earlier.pop()));
  }
  mailbox.program = field(encoding, static_cast<std::size_t>(Part::Program));
  mailbox.work.awaited.append(part(encoding, Part::Awaited));
  for (const Value& open : part(encoding, Part::Open)) {
    Request& request = request_of(mailbox, open);
    request.is_open = true;
    request.server = field(open, 1);
    request.entry = field(open, 2).word();
    request.holders = field(open, 3).word().index();
    request.arguments.assign(part(open, 4));
  }
  for (const Value& answer : part(encoding, Part::Answered)) {
    decode_answer(answer, mailbox, office);
  }
  for (const Value& callback : part(encoding, Part::Callbacks)) {
    mailbox.callbacks.add(request_of(mailbox, callback), field(callback, 1));
  }
  mailbox.note_whether_asleep();
}

template <class Visit>
void for_each_encoding(const Storage& function, Visit visit) {
  for (Slot slot = function.first_slot(); slot != function.end_slot(); ++slot) {
    if (function.is_blank(slot)) continue;
    Value agent;
    function.arguments_of(slot, &agent);
    visit(agent, function.load(slot));
  }
}

}  // namespace

void write_mailboxes(PostOffice& office, Writing writing) {
  Storage& function = office.storage(MailFunction::Mailboxes);
  const auto write = [&](const Value& agent, Value encoding) {
    if (function.load(function.find({&agent, 1})) == encoding) return;
    if (writing == Writing::WithUndo) {
      office.exchange(function, {&agent, 1}, std::move(encoding));
    } else {
      function.store(function.locate({&agent, 1}), std::move(encoding));
    }
  };
  // A mailbox that has been closed must be written too.
  for_each_encoding(function, [&](const Value& agent, const Value&) { office.mailbox_of(agent); });
  Assembly assembly;
  office.for_each_mailbox(
      [&](Mailbox& mailbox) { write(mailbox.agent, assembly.encode(mailbox)); });
}

void keep_replies_in_state(PostOffice& office, bool is_wanted) {
  Storage& function = office.storage(MailFunction::Replies);
  function.clear();
  office.state_has_replies = is_wanted;
  if (!is_wanted) return;
  office.for_each_mailbox([&](Mailbox& mailbox) {
    for_each_reply(mailbox, [&](const Reply& reply, std::int64_t ticket) {
      const Value key[] = {mailbox.agent, Word::small(ticket)};
      if (reply.is_answered()) function.store(function.locate(key), reply.as_list());
    });
  });
}

void read_mailboxes(PostOffice& office) {
  const Storage& function = office.storage(MailFunction::Mailboxes);
  office.forget_moves();
  office.for_each_mailbox(clear);
  for_each_encoding(function, [&](const Value& agent, const Value& encoding) {
    decode(encoding, office.mailbox_of(agent), office);
  });
  for_each_encoding(function, [&](const Value&, const Value& encoding) {
    for (const Value& key : part(encoding, Part::Pending)) {
      queue_request(office, office.request_named(key));
    }
  });
  office.for_each_mailbox(recount_tickets);
  office.state_has_replies = true;
}

}  // namespace asmc::rt::services
