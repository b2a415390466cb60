#include <asmc/collections.h>
#include <asmc/library/services.h>

#include <algorithm>

#include "runtime/services/mailbox.h"
#include "runtime/services/post_office.h"

namespace asmc::rt::services {

Value send_with_handle(Machine& machine, const Value& caller, const Value& server,
                       const Value& entry, Items arguments) {
  Request& request = claim_handle(machine.mail->mailbox(caller));
  open(machine, request, server, entry, arguments);
  office_of(machine).needs_settling = true;
  const Value handle[kHandleSize] = {entry, caller, Word::small(request.ticket)};
  return make_collection(Kind::Tuple, handle);
}

void call_back(Machine& machine, const Value& caller, std::int64_t ticket, const Value& rule) {
  Request& request = machine.mail->mailbox(caller).request(ticket);
  post(machine, MessageKind::CallBack, request);
  request.callback = rule;
}

Value answer_of(Machine& machine, const Value& handle, Site site) {
  if (!is_handle(handle)) fail(site, "expected a request, but found {}", handle);
  return office_of(machine).read(MailFunction::Replies, handle_key(handle));
}

Value oldest_of_any_entry(Machine& machine, const Value& server) {
  const Request* oldest = nullptr;
  for (const Link* queue : machine.mail->mailbox(server).queues) {
    if (queue->next == queue) continue;
    const auto* first = static_cast<const Request*>(queue->next);
    if (oldest == nullptr || first->age < oldest->age) oldest = first;
  }
  return oldest != nullptr ? oldest->key : Value();
}

Value arguments_of(Machine& machine, const Value& request) {
  return list_of(machine.mail->request(request).arguments);
}

Value entry_of(Machine& machine, const Value& request) {
  return machine.mail->request(request).entry;
}

void share(Machine& machine, const Value& request) {
  Request& shared = machine.mail->request(request);
  post(machine, MessageKind::Share, shared);
  ++shared.holders;
  office_of(machine).needs_settling = true;
}

void release(Machine& machine, const Value& request) {
  Request& shared = machine.mail->request(request);
  post(machine, MessageKind::Release, shared);
  --shared.holders;
}

void answer_with_list(Machine& machine, const Value& request, const Value& outputs) {
  answer(machine, request, items_or_none(outputs));
}

void answer_from(Machine& machine, const Value& request, Items functions) {
  Request& answered = machine.mail->request(request);
  post(machine, MessageKind::Collect, answered);
  answered.is_finishing = true;
  answered.output_functions.truncate(0);
  answered.output_functions.append(functions);
  office_of(machine).needs_settling = true;
}

bool is_wait_over(Machine& machine) {
  return std::ranges::any_of(machine.mail->mover->work->awaited, [&](const Value& handle) {
    return !answer_of(machine, handle, kNoSite).is_undef();
  });
}

Value due_callbacks(Machine& machine) {
  const Mailbox& mover = *machine.mail->mover;
  if (mover.inbox.empty()) return {};
  Buffer<Value> due;
  for (const auto& [request, rule] : mover.callbacks) {
    if (!request->is_answered) continue;
    const Value call[] = {rule, list_of(request->outputs)};
    due.push(make_collection(Kind::List, call));
  }
  return due.empty() ? Value() : list_of(due);
}

Value take_frame(Machine& machine) {
  if (!has_frame(machine)) return {};
  Buffer<Value>& values = *machine.mail->frame;
  const std::uint32_t base = machine.mail->frame_base;
  Value list = make_collection(Kind::List, {values.begin() + base, values.size() - base});
  values.truncate(base);
  return list;
}

void put_frame(Machine& machine, const Value& frame) {
  machine.mail->frame->append(items_or_none(frame));
}

void wait_for(Machine& machine, const Value& handle) {
  push(machine, handle);
  machine.mail->mover->draft->awaited.push(handle);
}

}  // namespace asmc::rt::services
