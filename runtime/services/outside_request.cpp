#include "runtime/services/outside_request.h"

#include <asmc/format.h>

#include "runtime/services/mailbox.h"
#include "runtime/services/post_office.h"

namespace asmc::rt::services {
namespace {

bool is_pending(const Request& request, const Link& queue) {
  for (const Link* link = queue.previous; link != &queue; link = link->previous) {
    if (link == &request) return true;
  }
  return false;
}

}  // namespace

Outcome OutsideRequest::send(Entry rule, Items arguments) {
  PostOffice& office = office_of(engine_.machine());
  Mailbox& caller = office.mailbox_of(make_string("the host"));
  // This caller never moves, so it would seem not to have seen its earlier answers.
  caller.answered = Moment::Never;
  for_each_request(caller, [](Request& request) { request.answered = Moment::Never; });
  engine_.machine().mailbox = &caller;
  const Outcome outcome = engine_.execute(rule, arguments);
  office.end_moves();
  if (outcome != Outcome::Done) return outcome;
  for_each_request(caller, [&](Request& request) {
    if (request.is_open && request.age == office.latest_age) request_ = &request;
  });
  return outcome;
}

OutsideRequest::~OutsideRequest() {
  if (request_ == nullptr || !request_->is_open) return;
  if (!is_pending(*request_, office_of(engine_.machine()).queue_of(*request_))) return;
  request_->leave();
  free_ticket(*request_);
}

}  // namespace asmc::rt::services
