#include <asmc/collections.h>
#include <asmc/library/handles.h>

#include <memory>
#include <utility>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

void add_spare_request(Mailbox& caller) {
  auto request = std::make_unique<Request>();
  request->caller = &caller;
  const Value parts[kHandleSize] = {Word::small(0), caller.agent, Word::small(0)};
  request->handle = make_collection(Kind::Tuple, parts);
  caller.handles.requests.push(request.get());
  caller.handles.put_back(*request.release());
}

// Often the old handle is still in the state when the next request is sent, and gone a step later.
void replace_handle(Request& request) {
  Value& other = request.former_handle;
  if (!other.is_object() || other.object()->references != 1) {
    other = make_collection(Kind::Tuple, flat_items(request.handle));
  }
  std::swap(request.handle, other);
}

const Value& renew_key(Request& request) {
  const Value pair[] = {request.caller->agent, Word::small(request.ticket)};
  return request.key = make_collection(Kind::Tuple, pair);
}

Address find_other_answer(Machine& machine, const Value& handle, Site site) {
  if (!is_handle(handle)) fail(site, "expected a request, but found {}", handle);
  return address_if_answered(office_of(machine).find_reply(handle));
}

}  // namespace asmc::rt::services
