#include "runtime/services/supervisor.h"

#include <asmc/collections.h>

#include <algorithm>

#include "runtime/services/deadlock.h"
#include "runtime/services/delivery.h"
#include "runtime/services/idleness.h"
#include "runtime/services/sweep.h"

namespace asmc::rt::services {
namespace {

/// A sweep looks at the whole state, so a run makes one only after enough answers to pay for it.
constexpr std::int64_t kLeastAnswersPerSweep = 64;
constexpr std::int64_t kValuesSweptPerAnswer = 4;

class ServiceSupervisor final : public Supervisor {
 public:
  explicit ServiceSupervisor(Machine& machine) : machine_(machine), delivery_(machine) {}

  void settle(Engine& /*engine*/) override {
    next_allowance_ = allowance_ - static_cast<std::int64_t>(delivery_.run());
    if (next_allowance_ > 0) return;
    const auto cost = static_cast<std::int64_t>(sweep_replies(machine_));
    next_allowance_ = std::max(kLeastAnswersPerSweep, cost / kValuesSweptPerAnswer);
  }

  void on_step(Engine& engine) override {
    allowance_ = next_allowance_;
    idleness_.note_step(engine);
  }

  Outcome verdict(Engine& engine, Failure& failure) override {
    if (idleness_.idle_count() == 0 || idleness_.idle_count() < engine.active_agents()) {
      return Outcome::Done;
    }
    const Mail mail(machine_);
    std::vector<Value> suspended;
    bool only_modules = true;
    for (const Value& agent : idleness_.agents()) {
      if (!mail.get(MailFunction::Work, agent).is_undef()) suspended.push_back(agent);
      only_modules &= !mail.get(MailFunction::Module, agent).is_undef();
    }
    if (suspended.empty()) return only_modules ? Outcome::Ended : Outcome::Reached;
    failure = describe_deadlock(machine_, suspended);
    return Outcome::Failed;
  }

  Value memory() const override {
    const Value parts[] = {Word::small(allowance_), idleness_.encode()};
    return make_collection(Kind::List, parts);
  }

  void recall(Engine& /*engine*/, const Value& memory) override {
    const bool fits =
        memory.holds_items() && items(memory).size() == 2 && items(memory)[0].word().is_small();
    allowance_ = fits ? items(memory)[0].integer() : 0;
    idleness_.decode(fits ? items(memory)[1] : Value());
  }

 private:
  Machine& machine_;
  Delivery delivery_;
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
