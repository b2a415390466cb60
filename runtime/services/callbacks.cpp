#include <asmc/library/callbacks.h>

#include <utility>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {

void Callbacks::add(Request& request, const Value& rule) {
  const Items parts = items_or_none(rule);
  const std::uint32_t first = captures.size();
  if (!parts.empty()) captures.append({parts.begin() + 1, parts.size() - 1});
  const Word code = parts.empty() ? rule.word() : parts[0].word();
  if (!code.has(Word::Tag::Code)) fail(kNoSite, "{} is not a callback", rule);
  all.push({&request, Moment::Never, code, first, captures.size() - first});
}

Value Callbacks::rule_of(const Callback& callback) const {
  if (callback.capture_count == 0) return callback.code;
  Builder parts(callback.capture_count + 1);
  parts.push(callback.code);
  for (const Value& capture : captures_of(callback)) parts.push(capture);
  return parts.finish(Kind::Closure);
}

void Callbacks::retract(const Request& request, Moment now) {
  if (all.empty()) return;
  const Callback& newest = all[all.size() - 1];
  if (newest.request == &request && newest.sent == now) captures.truncate(all.pop().first_capture);
}

// An answer that this very step has delivered is for the next move.
void Callbacks::forget_called_among_several(Moment now) {
  std::uint32_t kept = 0;
  std::uint32_t end = 0;
  for (Callback callback : all) {
    if (callback.is_due() && callback.request->answered != now) continue;
    const std::uint32_t former = std::exchange(callback.first_capture, end);
    for (std::uint32_t index = 0; former != end && index != callback.capture_count; ++index) {
      captures[end + index] = std::move(captures[former + index]);
    }
    end += callback.capture_count;
    all[kept++] = callback;
  }
  all.truncate(kept);
  captures.truncate(end);
}

Value due_callbacks(Machine& machine) {
  if (!may_call_back(machine) || begin_callbacks(machine) == 0) return {};
  const Callbacks& callbacks = machine.mailbox->callbacks;
  Builder due;
  for (const Callback& callback : callbacks.all) {
    if (!callback.is_due()) continue;
    const Value call[] = {callbacks.rule_of(callback), callback.request->outputs.as_list()};
    due.push(list_of(call));
  }
  return due.finish(Kind::List);
}

}  // namespace asmc::rt::services
