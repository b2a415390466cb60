#include <asmc/collections.h>
#include <asmc/library/services.h>

#include <algorithm>

#include "runtime/services/mail.h"

namespace asmc::rt::services {
namespace {

void yield(Machine& machine, Message message, Value content, std::int64_t function = 0) {
  machine.updates.emit(OutputKind::Message, std::move(content),
                       Word::small((function << kMessageBits) + static_cast<int>(message)));
}

/// The number that the caller last drew from a pool in this move, or -1. Moves do not interleave.
std::int64_t last_drawn(const Machine& machine, const Value& caller, MailFunction pool) {
  const View<Output> outputs = machine.updates.output();
  for (const Output* output = outputs.end(); output != outputs.begin();) {
    --output;
    if (output->kind != OutputKind::Message || message_of(*output) != Message::Send) continue;
    const Items request = items(output->content);
    if (request[kCaller] != caller) break;
    const std::int64_t ticket = request[kTicket].integer();
    if ((ticket < 0) == (pool == MailFunction::Handles)) return std::max(ticket, mirrored(ticket));
  }
  return -1;
}

std::int64_t post(Machine& machine, Items operands, MailFunction pool) {
  const Value& caller = operands[0];
  const std::int64_t number =
      free_after(Mail(machine).get(pool, caller), last_drawn(machine, caller, pool));
  const std::int64_t ticket = pool == MailFunction::Handles ? mirrored(number) : number;
  const Value identity[] = {caller, Word::small(ticket)};
  Builder request(operands.size() + 2);
  for (const Value& part : identity) request.push(part);
  request.push(operands[1]);
  request.push(operands[2]);
  request.push(ticket == 0 ? caller : make_collection(Kind::Tuple, identity));
  for (std::size_t index = 3; index < operands.size(); ++index) request.push(operands[index]);
  yield(machine, Message::Send, request.finish_ordered(Kind::List));
  return ticket;
}

bool is_answered(const Mail& mail, const Value& handle) {
  return !mail.reply(handle_key(handle)).is_undef();
}

Value emptied(Buffer<Value>& values) {
  if (values.empty()) return {};
  Value list = make_collection(Kind::List, {values.begin(), values.size()});
  values.truncate(0);
  return list;
}

}  // namespace

std::int64_t send(Machine& machine, Items operands) {
  return post(machine, operands, MailFunction::Tickets);
}

Value send_with_handle(Machine& machine, Items operands) {
  const Value handle[kHandleSize] = {operands[2], operands[0],
                                     Word::small(post(machine, operands, MailFunction::Handles))};
  return make_collection(Kind::Tuple, handle);
}

void call_back(Machine& machine, const Value& caller, const Value& ticket, const Value& rule) {
  const Value parts[] = {caller, ticket, rule};
  yield(machine, Message::CallBack, make_collection(Kind::List, parts));
}

Value arrived(Machine& machine, const Value& caller, const Value& ticket) {
  const Value& inbox = Mail(machine).get(MailFunction::Inbox, caller);
  const Value* outputs = find_in_inbox(items_or_none(inbox), ticket);
  return outputs != nullptr ? *outputs : Value();
}

Value answer_of(Machine& machine, const Value& handle, Site site) {
  if (!is_handle(handle)) fail(site, "expected a request, but found {}", handle);
  return Mail(machine).reply(handle_key(handle));
}

Value pending(Machine& machine, const Value& server) {
  return Mail(machine).get(MailFunction::Pending, server);
}

Value arguments_of(const Value& request) {
  return list_slice(request, kFirstArgument, items(request).size());
}

void take(Machine& machine, const Value& request) { yield(machine, Message::Take, request); }

void answer(Machine& machine, Items operands) {
  for (std::size_t index = 1; index < operands.size(); ++index) {
    yield(machine, Message::Collect, operands[0], operands[index].integer());
  }
  yield(machine, Message::Answer, operands[0]);
}

void answer_with(Machine& machine, const Value& request, const Value& outputs) {
  const Value parts[] = {request, outputs};
  yield(machine, Message::AnswerWith, make_collection(Kind::List, parts));
}

Value work(Machine& machine, const Value& agent) {
  return Mail(machine).get(MailFunction::Work, agent);
}

bool wake(Machine& machine, const Value& agent, const Value& work) {
  const Mail mail(machine);
  const auto can_go_on = [&](const Value& strand) {
    return std::ranges::any_of(items_or_none(awaited_by(strand)),
                               [&](const Value& handle) { return is_answered(mail, handle); });
  };
  if (mail.get(MailFunction::Inbox, agent).is_undef() &&
      std::ranges::none_of(items_or_none(work), can_go_on)) {
    return false;
  }
  yield(machine, Message::Resume, agent);
  return true;
}

Value due_callbacks(Machine& machine, const Value& agent) {
  const Mail mail(machine);
  const Value& callbacks = mail.get(MailFunction::Callbacks, agent);
  const Value& inbox = mail.get(MailFunction::Inbox, agent);
  Buffer<Value> due;
  for (const Value& callback : items_or_none(callbacks)) {
    if (const Value* outputs = find_in_inbox(items_or_none(inbox), items(callback)[0])) {
      const Value call[] = {items(callback)[1], *outputs};
      due.push(make_collection(Kind::List, call));
    }
  }
  return emptied(due);
}

void begin_strand(Machine& machine, const Value& strand) {
  // A step that failed may have left something behind.
  machine.frame.truncate(0);
  machine.awaited.truncate(0);
  if (strand.is_undef()) return;
  const Items saved = items(strand);
  for (std::size_t index = 0; index + kStrandTrailer < saved.size(); ++index) {
    machine.frame.push(saved[index]);
  }
}

void end_strand(Machine& machine, const Value& agent) {
  if (machine.frame.empty()) return;
  machine.frame.push(emptied(machine.awaited));
  machine.frame.push(agent);
  yield(machine, Message::Park, emptied(machine.frame));
}

Value take_frame(Machine& machine) { return emptied(machine.frame); }

void put_frame(Machine& machine, const Value& frame) {
  for (const Value& value : items_or_none(frame)) machine.frame.push(value);
}

void wait_for(Machine& machine, const Value& handle) {
  machine.frame.push(handle);
  machine.awaited.push(handle);
}

}  // namespace asmc::rt::services
