#include <asmc/collections.h>
#include <asmc/library/services.h>

#include <algorithm>

#include "runtime/services/mailbox.h"
#include "runtime/services/post_office.h"

namespace asmc::rt::services {

Value send_with_handle(Machine& machine, const Value& caller, const Value& server,
                       const Value& entry, Items arguments) {
  Request& request = claim_handle(machine.mail->mailbox(caller));
  open(machine, request, server, entry.word(), arguments);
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
  return list_of(machine.mail->request(request).arguments.items());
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
  Mailbox& mover = *machine.mail->mover;
  if (!mover.had_answers) return {};
  Buffer<Value> due;
  for (const auto& [request, rule] : mover.callbacks) {
    if (!mover.has_arrived(*request)) continue;
    const Value call[] = {rule, list_of(request->outputs.items())};
    due.push(list_of(call));
  }
  if (due.empty()) return {};
  post(machine, MessageKind::Called, mover.first);
  return list_of(due.view());
}

void begin_one_of_several_strands(Machine& machine, std::int64_t strand) {
  const Mailbox& mover = *machine.mail->mover;
  if (has_frame(machine)) mover.work->earlier.push(take_frame(machine));
  const Items earlier = mover.former->earlier.view();
  const auto index = static_cast<std::size_t>(strand);
  if (index < earlier.size()) put_frame(machine, earlier[index]);
  if (index == earlier.size()) mover.work->frame.copy(mover.former->frame);
}

Value take_frame(Machine& machine) {
  if (!has_frame(machine)) return {};
  Value list = list_of(machine.mail->frame->items());
  machine.mail->frame->clear();
  return list;
}

void put_frame(Machine& machine, const Value& frame) {
  machine.mail->frame->append(items_or_none(frame));
}

void wait_for(Machine& machine, const Value& handle) {
  push(machine, handle);
  machine.mail->mover->work->awaited.push(handle);
  machine.mail->has_stirred = true;
}

}  // namespace asmc::rt::services
