#include <asmc/library/services.h>
#include <asmc/library/strands.h>

#include <algorithm>

#include "runtime/services/mailbox.h"
#include "runtime/services/post_office.h"

namespace asmc::rt::services {
namespace {

bool is_wait_over(Machine& machine, const Work& work) {
  return std::ranges::any_of(work.awaited, [&](const Value& handle) {
    return !answer_of(machine, handle, kNoSite).is_undef();
  });
}

}  // namespace

Value take_frame(Machine& machine) {
  if (!has_frame(machine)) return {};
  ValueStack& frame = machine.mailbox->work.frame;
  Value list = frame.as_list();
  frame.clear();
  return list;
}

void put_frame(Machine& machine, const Value& frame) {
  for (const Value& item : items_or_none(frame)) push(machine, item);
}

void wait_for(Machine& machine, const Value& handle) {
  push(machine, handle);
  machine.mailbox->work.awaited.push(handle);
  office_of(machine).has_stirred = true;
}

void back_up_frame(Mailbox& mover) {
  mover.former.frame.copy(mover.work.frame);
  if (mover.former.frame.is_plain()) mover.work.frame.copy(mover.former.frame);
}

std::int64_t begin_strands(Machine& machine) {
  Mailbox& mover = *(machine.mailbox = machine.mover->mailbox);
  if (!mover.work.empty() && !mover.is_unseen(mover.answered)) {
    if (!is_wait_over(machine, mover.work)) return 0;
    office_of(machine).has_stirred = true;
  }
  note_move(mover, machine.moment);
  mover.former.swap(mover.work);
  mover.work.clear();
  const bool has_last = !mover.former.frame.empty() || mover.former.earlier.empty();
  return std::int64_t{mover.former.earlier.size()} + (has_last ? 1 : 0);
}

Value due_callbacks(Machine& machine) {
  Mailbox& mover = *machine.mailbox;
  if (!is_woken(mover, machine.moment)) return {};
  Buffer<Value> due;
  for (const auto& [request, rule] : mover.callbacks) {
    if (!mover.is_news(request->answered)) continue;
    const Value call[] = {rule, request->outputs.as_list()};
    due.push(list_of(call));
  }
  if (due.empty()) return {};
  post(machine, MessageKind::Called, mover.first);
  return list_of(due.view());
}

void begin_strand(Machine& machine, std::int64_t strand) {
  Mailbox& mover = *machine.mailbox;
  if (has_frame(machine)) mover.work.earlier.push(take_frame(machine));
  const Items earlier = mover.former.earlier.view();
  const auto index = static_cast<std::size_t>(strand);
  if (index < earlier.size()) put_frame(machine, earlier[index]);
  if (index == earlier.size()) mover.work.frame.copy(mover.former.frame);
}

void end_strand(Machine& machine) { note_whether_asleep(*machine.mailbox); }

}  // namespace asmc::rt::services
