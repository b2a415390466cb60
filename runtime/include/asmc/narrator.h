// Hears what happens within a step, in a run that someone wants told.
#pragma once

#include <asmc/fail.h>
#include <asmc/value.h>

namespace asmc::rt {

class Narrator {
 public:
  /// `variable` is its name.
  virtual void on_choice(const Value& variable, const Value& value, Site site) = 0;
  /// With services: the step's messages are all there, and none has been delivered.
  virtual void on_messages() = 0;
  /// The updates have been undone, and the messages are about to be retracted.
  virtual void on_roll_back() = 0;

 protected:
  ~Narrator() = default;
};

}  // namespace asmc::rt
