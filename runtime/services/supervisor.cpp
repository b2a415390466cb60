#include "runtime/services/supervisor.h"

#include <asmc/collections.h>

#include <algorithm>
#include <utility>

#include "runtime/services/deadlock.h"
#include "runtime/services/delivery.h"
#include "runtime/services/idleness.h"
#include "runtime/services/mail_state.h"
#include "runtime/services/mailbox.h"
#include "runtime/services/sweep.h"

namespace asmc::rt::services {
namespace {

/// A sweep looks at the whole state, so a run makes one only after enough answers to pay for it.
constexpr std::int64_t kLeastAnswersPerSweep = 64;
constexpr std::int64_t kValuesSweptPerAnswer = 4;

Storage& programs_of(const Machine& machine) {
  return machine.storage(machine.info().scheduling.program);
}

class ServiceSupervisor final : public Supervisor, private Courier {
 public:
  explicit ServiceSupervisor(Machine& machine)
      : office_(machine), programs_(programs_of(machine), programs_of(machine)) {
    machine.updates.outbox.set_courier(this);
  }
  ServiceSupervisor(const ServiceSupervisor&) = delete;
  ServiceSupervisor& operator=(const ServiceSupervisor&) = delete;
  ~ServiceSupervisor() override { office_.machine().updates.outbox.set_courier(nullptr); }

  // Idleness reads the records of silent steps, which tend to come in runs.
  bool prepare(Moves moves) override {
    office_.begin_moves(moves);
    // A trace may list the hidden locations.
    want_replies_in_state(is_written_ || office_.machine().updates.outbox.narrator() != nullptr);
    return was_silent_;
  }

  bool has_moved(const Move& move) const override {
    return services::has_moved(*move.mailbox, office_.machine().moment);
  }

  void settle() override {
    office_.end_moves();
    Updates& updates = office_.machine().updates;
    if (updates.outbox.messages().empty() && office_.has_anyone_stirred()) {
      updates.outbox.post({&office_.machine().mailbox->first, MessageKind::Stir});
    }
    was_silent_ = updates.outbox.empty();
    if (was_silent_) updates.undo.record_journal();
    settle_messages(office_);
    if (Narrator* narrator = updates.outbox.narrator()) narrator->on_messages();
  }

  void write_state() override {
    want_replies_in_state(true);
    if (!std::exchange(is_written_, true)) write_mailboxes(office_, Writing::Final);
  }

  void complete_in_state() override {
    is_delivered_ = true;
    deliver();
    write_mailboxes(office_, Writing::WithUndo);
  }

  void complete() override {
    if (!std::exchange(is_delivered_, false)) {
      deliver();
      if (std::exchange(is_written_, false)) office_.storage(MailFunction::Mailboxes).clear();
    }
    allowance_ = next_allowance_;
  }

  void complete_step(const Engine& engine) override {
    if (was_silent_) {
      idleness_.note_silent_step(engine);
    } else {
      idleness_.forget();
    }
    complete();
  }

  void note_activity() override { idleness_.forget(); }

  bool can_run_on() override {
    const Machine& machine = office_.machine();
    const bool is_routine = !machine.updates.outbox.messages().empty() && !office_.needs_settling &&
                            !office_.state_has_replies;
    if (is_routine && machine.step_check != nullptr) {
      office_.end_moves();
      settle_messages(office_);
    }
    return is_routine;
  }

  void run_on(Moves moves) override {
    idleness_.forget();
    count_replies(deliver_messages(office_));
    allowance_ = next_allowance_;
    office_.begin_moves(moves);
  }

  bool is_over(const Engine& engine) const override {
    return idleness_.idle_count() != 0 && idleness_.idle_count() >= engine.active_agents();
  }

  Outcome verdict(Failure& failure) override {
    std::vector<Value> suspended;
    bool only_modules = true;
    for (const Value& agent : idleness_.agents()) {
      if (!office_.mailbox_of(agent).work.empty()) suspended.push_back(agent);
      only_modules &= !office_.read(MailFunction::Module, {&agent, 1}).is_undef();
    }
    if (suspended.empty()) return only_modules ? Outcome::Ended : Outcome::Reached;
    failure = describe_deadlock(office_, suspended);
    return Outcome::Failed;
  }

  Value memory() const override {
    const Value parts[] = {Word::small(allowance_), idleness_.encode()};
    return make_collection(Kind::List, parts);
  }

  void read_state() override {
    read_mailboxes(office_);
    is_written_ = true;
    recall({});
  }

  void recall(const Value& memory) override {
    const bool fits =
        memory.holds_items() && items(memory).size() == 2 && items(memory)[0].word().is_small();
    allowance_ = fits ? items(memory)[0].integer() : 0;
    idleness_.decode(fits ? items(memory)[1] : Value());
  }

 private:
  void retract(View<Message> newest) override {
    retract_messages(newest, office_.machine().moment);
  }

  void roll_back(View<Message> all) override {
    if (std::exchange(is_delivered_, false)) return read_mailboxes(office_);
    retract(all);
    office_.take_back_moves();
  }

  void want_replies_in_state(bool is_wanted) {
    if (office_.state_has_replies != is_wanted) keep_replies_in_state(office_, is_wanted);
  }

  void deliver() {
    const std::int64_t replies = deliver_messages(office_);
    if (!programs_.is_up_to_date()) drop_orphaned_work(office_, programs_);
    count_replies(replies);
  }

  void count_replies(std::int64_t replies) {
    next_allowance_ = allowance_ - replies;
    if (next_allowance_ <= 0) sweep();
  }

  [[gnu::noinline]] void sweep() {
    const auto values =
        static_cast<std::int64_t>(has_replies(office_) ? sweep_replies(office_) : 0);
    next_allowance_ = std::max(kLeastAnswersPerSweep, values / kValuesSweptPerAnswer);
  }

  PostOffice office_;
  ChangedArguments programs_;
  /// Whether the state holds the mailboxes. If not, it holds none.
  bool is_written_ = false;
  /// The step under way has changed the mailboxes for good, so only the state can bring them back.
  bool is_delivered_ = false;
  bool was_silent_ = false;
  Idleness idleness_;
  /// How many handles may be answered before the next sweep. It stays 0 for an explorer, which
  /// commits no step, so each state that it sees is free of garbage.
  std::int64_t allowance_ = 0;
  std::int64_t next_allowance_ = 0;
};

}  // namespace

std::unique_ptr<Supervisor> make_supervisor(Machine& machine) {
  if (machine.info().services == kNone) return nullptr;
  return std::make_unique<ServiceSupervisor>(machine);
}

}  // namespace asmc::rt::services
