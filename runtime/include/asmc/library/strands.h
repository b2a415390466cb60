// What generated code calls to resume and suspend the mover's work. A strand is its program, or the
// callbacks that came due in one move; each has a frame, which says how far it has got.
#pragma once

#include <asmc/machine.h>
#include <asmc/mail.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt::services {

/// Whether the move would do nothing, and is left out.
inline bool is_asleep(const Move& move) { return move.mailbox->is_asleep; }

// The frame of the strand that is running.

inline bool has_frame(const Machine& machine) { return !machine.mailbox->work.frame.empty(); }
/// Takes a value or a word.
template <class Item>
[[gnu::always_inline]] inline void push(Machine& machine, const Item& value) {
  machine.mailbox->work.frame.push(value);
}
/// Undef if it is empty.
[[gnu::always_inline]] inline Value pop(Machine& machine) {
  return machine.mailbox->work.frame.pop();
}
[[gnu::always_inline]] inline std::int64_t pop_integer(Machine& machine) {
  return pop(machine).release().bits;
}
/// The ticket that a strand waits for is the first thing that it pushes.
inline void push_ticket(Machine& machine, std::int64_t ticket) {
  machine.mailbox->work.frame.push_first(Word::small(ticket));
}
inline std::int64_t pop_ticket(Machine& machine) {
  return machine.mailbox->work.frame.pop_first().bits;
}
/// Empties it, and gives what it held as a list, or undef.
Value take_frame(Machine& machine);
/// The inverse, for an empty frame.
void put_frame(Machine& machine, const Value& frame);
/// Pushes a handle, and has the agent woken when it is answered.
void wait_for(Machine& machine, const Value& handle);

inline void note_move(Mailbox& mover, Moment now) {
  mover.moved_before = mover.moved;
  mover.moved = now;
}

/// A move in a model where nothing can block, so that there are no frames.
inline void begin_plain_move(Machine& machine) {
  note_move(*(machine.mailbox = machine.mover->mailbox), machine.moment);
}

// A move in a model without callbacks and `wait`, where an agent's only strand keeps its frame.

/// Also makes both count as plain again, if they are.
void back_up_frame(Mailbox& mover);

/// Takes the agent's program, as a value or a word, and gives that of the strand.
template <class Program>
[[gnu::always_inline]] inline const Value& begin_only_strand(Machine& machine,
                                                             const Program& program) {
  Mailbox& mover = *machine.mover->mailbox;
  if (mover.work.frame.is_plain() && mover.former.frame.is_plain()) [[likely]] {
    mover.former.frame.copy_plain(mover.work.frame);
  } else {
    back_up_frame(mover);
  }
  machine.mailbox = &mover;
  note_move(mover, machine.moment);
  if (mover.program.word() != word_of(program)) [[unlikely]] {
    if (mover.work.frame.empty()) mover.program = program;
  }
  return mover.program;
}
inline void end_only_strand(Machine& machine) { machine.mailbox->is_asleep = has_frame(machine); }

// A move in a model with callbacks that cannot block, or with `wait`. There is still one strand,
// but its program is in its frame.

bool resume_sole_strand(Machine& machine);

/// False if it waits for a handle and has no answer, so that there is no move.
inline bool begin_sole_strand(Machine& machine) {
  Mailbox& mover = *(machine.mailbox = machine.mover->mailbox);
  if (!mover.work.frame.empty() || !mover.former.frame.empty()) return resume_sole_strand(machine);
  note_move(mover, machine.moment);
  return true;
}
/// For one that has just found them unanswered. If any is another's, it must ask in each step.
void sleep_on_own_handles(Mailbox& mover);
/// What is left in the frame is kept for a later move.
inline void end_strand(Machine& machine) {
  Mailbox& mover = *machine.mailbox;
  mover.work.awaited.empty() ? mover.note_whether_asleep() : sleep_on_own_handles(mover);
}

// A move in any other model.

/// Gives the number of strands to run: all suspended ones if an answer has come, else none; or the
/// program afresh, if there are none.
std::int64_t begin_strands(Machine& machine);
/// Fills the frame with that of a strand. A number past the last starts a new one.
void begin_strand(Machine& machine, std::int64_t strand);

}  // namespace asmc::rt::services
