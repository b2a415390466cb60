// What generated code calls to leave a callback with a request, and to run it once that is
// answered.
#pragma once

#include <asmc/library/services.h>
#include <asmc/machine.h>
#include <asmc/mail.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt::services {

/// For a request that has just been sent. Takes the parts of a rule value, as values or words.
template <class Code, class... Captures>
[[gnu::always_inline]] inline void keep_callback(Machine& machine, std::int64_t ticket,
                                                 const Code& code, const Captures&... captures) {
  Callbacks& callbacks = machine.mailbox->callbacks;
  const std::uint32_t first_capture = callbacks.captures.size();
  (callbacks.captures.push(captures), ...);
  callbacks.all.push({&machine.mailbox->request(ticket), machine.moment, word_of(code),
                      first_capture, sizeof...(Captures)});
}

/// If not, none of the mover's callbacks is due.
inline bool may_call_back(const Machine& machine) {
  return !machine.mailbox->callbacks.all.empty() && machine.mailbox->is_woken(machine.moment);
}
/// Gives the number of the mover's callbacks, or 0 if none is due. Those that are must now be run,
/// and are gone once the step has fired.
inline std::int64_t begin_callbacks(Machine& machine) {
  Mailbox& mover = *machine.mailbox;
  for (const Callback& callback : mover.callbacks.all) {
    if (!callback.is_due()) continue;
    post(machine, MessageKind::Called, mover.first);
    return mover.callbacks.all.size();
  }
  return 0;
}

inline const Callback& callback_at(const Machine& machine, std::int64_t position) {
  return machine.mailbox->callbacks.all[static_cast<std::uint32_t>(position)];
}
inline bool is_callback_due(const Machine& machine, std::int64_t position) {
  return callback_at(machine, position).is_due();
}
/// The code comes first. It gives a copy, since a further callback may move the captures.
inline Value callback_part(const Machine& machine, std::int64_t position, std::int64_t index) {
  const Callback& callback = callback_at(machine, position);
  if (index == 0) return callback.code;
  return machine.mailbox->callbacks.captures_of(callback)[static_cast<std::size_t>(index - 1)];
}
inline const Value& callback_output(const Machine& machine, std::int64_t position,
                                    std::int64_t index) {
  return callback_at(machine, position).request->outputs[static_cast<std::size_t>(index)];
}

/// In place of all these, for callbacks that a frame may have to hold: lists of a rule value and
/// its outputs, oldest request first; undef if none is due.
Value due_callbacks(Machine& machine);

}  // namespace asmc::rt::services
