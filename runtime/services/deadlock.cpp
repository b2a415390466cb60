#include "runtime/services/deadlock.h"

#include <asmc/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "runtime/services/instance_names.h"
#include "runtime/services/mailbox.h"

namespace asmc::rt::services {
namespace {

constexpr std::size_t kMostNotes = 20;

/// The requests that a suspended agent waits for: its own, and those whose handles it holds.
std::vector<const Request*> awaited_requests(PostOffice& office, Mailbox& mailbox) {
  std::vector<const Request*> all;
  for_each_request(mailbox, [&](const Request& request) {
    const bool has_callback =
        std::ranges::count(mailbox.callbacks.all, &request, &Callback::request) > 0;
    if (request.is_open && !has_callback) all.push_back(&request);
  });
  for (const Value& handle : mailbox.work.awaited) {
    const Reply* reply = office.find_reply(handle);
    if (reply == nullptr || !reply->is_open()) continue;
    if (std::ranges::count(all, &reply->request()) == 0) all.push_back(&reply->request());
  }
  return all;
}

std::string call_of(const Request& request, const ModelInfo& model) {
  std::string text = format(request.entry, model);
  const char* separator = "(";
  const Value arguments = request.arguments.as_list();
  for (const Value& argument : items(arguments)) {
    text += std::exchange(separator, ", ") + brief(argument, model);
  }
  return items(arguments).empty() ? text : text + ")";
}

const char* plight_of(const Request& request, PostOffice& office) {
  Machine& machine = office.machine();
  if (machine.read(machine.info().scheduling.program, {&request.server, 1}).is_undef()) {
    return "has no program";
  }
  const Mailbox& server = office.mailbox_of(request.server);
  if (std::ranges::count(pending_requests(server), &request) == 0) {
    return "has accepted it and waits in turn";
  }
  return server.work.empty() ? "does not accept it" : "is waiting itself";
}

}  // namespace

Failure describe_deadlock(PostOffice& office, const std::vector<Value>& suspended) {
  const ModelInfo& model = office.machine().info();
  InstanceNames names;
  names.catch_up(office.machine());
  Failure failure{.kind = FailureKind::Deadlock};
  failure.message = "deadlock: " + std::to_string(suspended.size()) +
                    (suspended.size() == 1 ? " agent waits" : " agents wait") +
                    " for an answer, and no agent can go on";
  for (const Value& agent : suspended) {
    for (const Request* request : awaited_requests(office, office.mailbox_of(agent))) {
      if (failure.notes.size() == kMostNotes) {
        failure.notes.push_back({{}, "further requests are left out"});
        return failure;
      }
      failure.notes.push_back(
          {{},
           names.in(brief(agent, model) + " waits for " + call_of(*request, model) + " of " +
                    brief(request->server, model) + ", which " + plight_of(*request, office))});
    }
  }
  return failure;
}

}  // namespace asmc::rt::services
