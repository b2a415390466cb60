#include <asmc/library/handles.h>
#include <asmc/library/services.h>
#include <asmc/library/strands.h>

#include <algorithm>

#include "runtime/services/mailbox.h"
#include "runtime/services/post_office.h"

namespace asmc::rt::services {
namespace {

[[gnu::always_inline]] inline bool can_move(Machine& machine, const Mailbox& mover) {
  if (mover.work.empty() || mover.is_unseen(mover.answered)) return true;
  for (const Value& handle : mover.work.awaited) {
    if (find_answer(machine, handle, kNoSite) != kNoRequest) {
      return office_of(machine).has_stirred = true;
    }
  }
  return false;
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

bool resume_sole_strand(Machine& machine) {
  Mailbox& mover = *machine.mailbox;
  if (!can_move(machine, mover)) return false;
  back_up_frame(mover);
  note_move(mover, machine.moment);
  mover.former.awaited.swap(mover.work.awaited);
  mover.work.awaited.truncate(0);
  return true;
}

void sleep_on_own_handles(Mailbox& mover) {
  mover.is_asleep = mover.waits_for_own_handles =
      std::ranges::all_of(mover.work.awaited, [&](const Value& handle) {
        return parts_of(handle)[kHandleCaller].word() == mover.agent.word();
      });
}

std::int64_t begin_strands(Machine& machine) {
  Mailbox& mover = *(machine.mailbox = machine.mover->mailbox);
  if (!can_move(machine, mover)) return 0;
  note_move(mover, machine.moment);
  mover.former.swap(mover.work);
  mover.work.clear();
  const bool has_last = !mover.former.frame.empty() || mover.former.earlier.empty();
  return std::int64_t{mover.former.earlier.size()} + (has_last ? 1 : 0);
}

void begin_strand(Machine& machine, std::int64_t strand) {
  Mailbox& mover = *machine.mailbox;
  if (has_frame(machine)) mover.work.earlier.push(take_frame(machine));
  const Items earlier = mover.former.earlier.view();
  const auto index = static_cast<std::size_t>(strand);
  if (index < earlier.size()) put_frame(machine, earlier[index]);
  if (index == earlier.size()) mover.work.frame.copy(mover.former.frame);
}

}  // namespace asmc::rt::services
