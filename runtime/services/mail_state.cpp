#include "runtime/services/mail_state.h"

#include <asmc/collections.h>

#include <initializer_list>
#include <utility>

#include "runtime/services/delivery.h"
#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

/// A mailbox is a list of these lists.
enum Part : std::uint8_t {
  Strands,    ///< Frames.
  Awaited,    ///< Handles.
  Open,       ///< A ticket, the server, the entry, the holders and the arguments.
  Answered,   ///< A ticket and the outputs.
  Callbacks,  ///< A ticket and a rule value.
  Pending,    ///< Keys.
  Program,    ///< Not a list: that of an only strand, if it is suspended.
};

Value row(std::initializer_list<Value> values) { return list_of({values.begin(), values.size()}); }

Value encode(Mailbox& mailbox) {
  if (is_vacant(mailbox)) return {};
  Builder strands;
  for (const Value& frame : mailbox.work.earlier) strands.push(frame);
  if (!mailbox.work.frame.empty()) strands.push(mailbox.work.frame.as_list());
  Builder open;
  Builder answered;
  for_each_request(mailbox, [&](const Request& request) {
    const Word ticket = Word::small(request.ticket);
    if (is_answered(request)) {
      answered.push(row({ticket, request.outputs.as_list()}));
    } else if (request.is_open) {
      open.push(row({ticket, request.server, request.entry, Word::small(request.holders),
                     request.arguments.as_list()}));
    }
  });
  Builder callbacks;
  for (const auto& [request, rule] : mailbox.callbacks) {
    callbacks.push(row({Word::small(request->ticket), rule}));
  }
  Builder pending;
  for (const Request* request : pending_requests(mailbox)) pending.push(request->key);
  return row({strands.finish(Kind::List), list_of(mailbox.work.awaited.view()),
              open.finish(Kind::List), answered.finish(Kind::List), callbacks.finish(Kind::List),
              pending.finish(Kind::List), mailbox.work.empty() ? Value() : mailbox.program});
}

const Value& field(const Value& list, std::size_t index) {
  if (index >= items_or_none(list).size()) fail(kNoSite, "{} is not part of a mailbox", list);
  return flat_items(list)[index];
}

Items part(const Value& list, std::size_t index) { return items_or_none(field(list, index)); }

Request& request_of(Mailbox& mailbox, const Value& row) {
  return request_under(mailbox, field(row, 0).word().bits);
}

void decode(const Value& encoding, Mailbox& mailbox) {
  mailbox.work.earlier.append(part(encoding, Strands));
  if (!mailbox.work.empty()) {
    mailbox.work.frame.assign(items_or_none(mailbox.work.earlier.pop()));
  }
  mailbox.program = field(encoding, Program);
  mailbox.work.awaited.append(part(encoding, Awaited));
  for (const Value& open : part(encoding, Open)) {
    Request& request = request_of(mailbox, open);
    request.is_open = true;
    request.server = field(open, 1);
    request.entry = field(open, 2).word();
    request.holders = field(open, 3).word().index();
    request.arguments.assign(part(open, 4));
  }
  for (const Value& answer : part(encoding, Answered)) {
    Request& request = request_of(mailbox, answer);
    request.answered = mailbox.moved;
    request.is_open = request.ticket < 0;
    request.outputs.assign(part(answer, 1));
    if (!request.is_open) mailbox.answered = mailbox.moved;
  }
  for (const Value& callback : part(encoding, Callbacks)) {
    mailbox.callbacks.push({&request_of(mailbox, callback), field(callback, 1)});
  }
  note_whether_asleep(mailbox);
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
  office.for_each_mailbox([&](Mailbox& mailbox) { write(mailbox.agent, encode(mailbox)); });
}

void read_mailboxes(PostOffice& office) {
  const Storage& function = office.storage(MailFunction::Mailboxes);
  office.forget_moves();
  office.for_each_mailbox(clear);
  for_each_encoding(function, [&](const Value& agent, const Value& encoding) {
    decode(encoding, office.mailbox_of(agent));
  });
  for_each_encoding(function, [&](const Value&, const Value& encoding) {
    for (const Value& key : part(encoding, Pending)) {
      Request& request = office.request_named(key);
      const Message sending{&request, MessageKind::Send};
      deliver_requests(office, &sending, &sending + 1);
    }
  });
  office.for_each_mailbox([&](Mailbox& mailbox) {
    recount_tickets(mailbox);
    office.needs_settling |= !mailbox.handles.requests.empty();
  });
}

}  // namespace asmc::rt::services
