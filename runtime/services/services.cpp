#include <asmc/collections.h>
#include <asmc/library/services.h>

#include "runtime/services/mailbox.h"
#include "runtime/services/post_office.h"

namespace asmc::rt::services {

Address find_request(Machine& machine, const Value& key) {
  return address_of(office_of(machine).request_named(key));
}

Address oldest_of_any_entry(Machine& machine) {
  const Request* oldest = nullptr;
  for (const Link* queue : machine.mailbox->queues) {
    if (queue->next == queue) continue;
    const auto* first = static_cast<const Request*>(queue->next);
    if (oldest == nullptr || first->age < oldest->age) oldest = first;
  }
  return oldest != nullptr ? address_of(*oldest) : kNoRequest;
}

void share(Machine& machine, Address request) {
  Request& shared = request_at(request);
  post(machine, MessageKind::Share, shared);
  ++shared.holders;
  office_of(machine).needs_settling = true;
}

void release(Machine& machine, Address request) {
  Request& shared = request_at(request);
  post(machine, MessageKind::Release, shared);
  --shared.holders;
}

void answer_with_list(Machine& machine, Address request, const Value& outputs) {
  answer(machine, request, items_or_none(outputs));
}

void answer_from(Machine& machine, Address request, Items functions) {
  Request& answered = request_at(request);
  post(machine, MessageKind::Collect, answered);
  answered.is_finishing = true;
  answered.output_functions.truncate(0);
  answered.output_functions.append(functions);
  office_of(machine).needs_settling = true;
}

}  // namespace asmc::rt::services
