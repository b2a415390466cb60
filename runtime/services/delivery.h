// Carries out the messages of a step whose updates have been applied.
#pragma once

#include <asmc/machine.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/services/mail.h"

namespace asmc::rt::services {

class Delivery {
 public:
  explicit Delivery(Machine& machine) : machine_(machine), mail_(machine) {}

  /// Every change gets an undo record. Gives the number of handles that were answered.
  std::size_t run();

 private:
  /// An accept that has finished.
  struct Finish {
    /// Its Answer or AnswerWith, which its Collects precede.
    const Output* message;
    /// It is counted among the holders of its request.
    bool is_counted;
  };

  void post(const Value& request);
  void resume(const Value& agent);
  /// False if another accept of this step has taken it already.
  bool dequeue(const Value& request);
  /// Gives the number of holders that there are then.
  std::int64_t add_holders(const Value& request, std::int64_t change);
  void finish(const Finish& finish);
  Value collect_outputs(const Output& answer);
  void publish(const Value& request, Value outputs);
  /// Of the step's own undo records: resets `Taken`, and drops the work of agents without a
  /// program.
  void follow_updates(std::size_t count);

  Machine& machine_;
  Mail mail_;
  std::vector<Finish> finished_;
  std::size_t answered_handles_ = 0;
};

}  // namespace asmc::rt::services
