#include "runtime/services/deadlock.h"

#include <asmc/format.h>

#include <algorithm>
#include <string>

#include "runtime/services/mail.h"

namespace asmc::rt::services {
namespace {

constexpr std::size_t kMostNotes = 20;

struct OpenRequest {
  Value request;
  bool is_in_service;
};

std::vector<OpenRequest> open_requests(const Mail& mail) {
  std::vector<OpenRequest> all;
  const Value queues = mail.storage(MailFunction::Pending).entries();
  for (const Value& queue : items(queues)) {
    for (const Value& request : items(items(queue).end()[-1])) all.push_back({request, false});
  }
  const Value held = mail.storage(MailFunction::InService).entries();
  for (const Value& record : items(held)) all.push_back({items(items(record).end()[-1])[1], true});
  return all;
}

bool waits_for(const Mail& mail, const Value& agent, const Value& request) {
  const Items parts = items(request);
  if (parts[kTicket].integer() >= 0) {
    if (parts[kCaller] != agent) return false;
    const Value& callbacks = mail.get(MailFunction::Callbacks, agent);
    return std::ranges::none_of(items_or_none(callbacks), [&](const Value& callback) {
      return items(callback)[0] == parts[kTicket];
    });
  }
  const auto is_its_handle = [&](const Value& handle) {
    return std::ranges::equal(handle_key(handle), request_key(request));
  };
  const Value& work = mail.get(MailFunction::Work, agent);
  return std::ranges::any_of(items(work), [&](const Value& strand) {
    return std::ranges::any_of(items_or_none(awaited_by(strand)), is_its_handle);
  });
}

/// `Buffer (Element3)` for an instance.
std::string name_of(const Value& agent, Machine& machine) {
  const Value& module = Mail(machine).get(MailFunction::Module, agent);
  const std::string name = brief(agent, machine.info());
  return module.is_undef() ? name : format(module, machine.info()) + " (" + name + ")";
}

std::string call_of(const Value& request, const ModelInfo& model) {
  const Items parts = items(request);
  std::string text = format(parts[kEntry], model);
  for (std::size_t index = kFirstArgument; index < parts.size(); ++index) {
    text += (index == kFirstArgument ? "(" : ", ") + brief(parts[index], model);
  }
  return parts.size() > kFirstArgument ? text + ")" : text;
}

const char* plight_of(const OpenRequest& open, Machine& machine) {
  const Value& server = items(open.request)[kServer];
  if (machine.read(machine.info().scheduling.program, {&server, 1}).is_undef()) {
    return "has no program";
  }
  if (open.is_in_service) return "has accepted it and waits in turn";
  const bool is_suspended = !Mail(machine).get(MailFunction::Work, server).is_undef();
  return is_suspended ? "is waiting itself" : "does not accept it";
}

}  // namespace

Failure describe_deadlock(Machine& machine, const std::vector<Value>& suspended) {
  const Mail mail(machine);
  Failure failure{.kind = FailureKind::Deadlock};
  failure.message = "deadlock: " + std::to_string(suspended.size()) +
                    (suspended.size() == 1 ? " agent waits" : " agents wait") +
                    " for an answer, and no agent can go on";
  const std::vector<OpenRequest> requests = open_requests(mail);
  for (const Value& agent : suspended) {
    for (const OpenRequest& open : requests) {
      if (!waits_for(mail, agent, open.request)) continue;
      if (failure.notes.size() == kMostNotes) {
        failure.notes.push_back({{}, "further requests are left out"});
        return failure;
      }
      failure.notes.push_back({{},
                               name_of(agent, machine) + " waits for " +
                                   call_of(open.request, machine.info()) + " of " +
                                   name_of(items(open.request)[kServer], machine) + ", which " +
                                   plight_of(open, machine)});
    }
  }
  return failure;
}

}  // namespace asmc::rt::services
