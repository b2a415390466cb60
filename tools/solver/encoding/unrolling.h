// All the runs from one state, a step at a time.
#pragma once

#include <deque>
#include <optional>

#include "tools/solver/encoding/inputs.h"
#include "tools/solver/encoding/scheduler.h"

namespace asmc::solver {

/// What the assumptions and the invariants say of a state and its inputs.
struct Checks {
  Term assumed = boolean(true);
  /// In the order in which a run would meet them. Only an assumption's own happen where it is
  /// false.
  std::vector<Hazard> hazards;
  /// True of any state in which the assumptions and the invariants really hold, even if their
  /// encoding meets a hazard there.
  Term is_sound = boolean(true);
};

struct Step {
  /// These happen only where the assumptions hold.
  std::vector<Hazard> hazards;
  Moves moves;
  std::vector<Pick> picks;
  State* next = nullptr;
};

/// The states are numbered from 0, and each is encoded when it is first asked for.
class Unrolling {
 public:
  /// From the model's initial state.
  Unrolling(Encoding& encoding, InputSize size);
  Unrolling(Encoding& encoding, State& first);

  /// The first state of which anything is claimed: in CoreASM, that after the init step.
  std::size_t first_whole() const { return first_whole_; }
  State& state(std::size_t index) { return *frame(index).state; }
  Inputs& inputs(std::size_t index) { return frame(index).inputs; }
  const Checks& checks(std::size_t index);
  const Step& step(std::size_t index);
  /// Those of the checks, and then those of the step.
  std::vector<Hazard> hazards(std::size_t index);
  /// That a run goes on from that state to the next.
  Term passes(std::size_t index);
  /// That the clocks that have been read so far show one time there.
  Term clocks_agree(std::size_t index);

 private:
  struct Frame {
    Inputs inputs;
    State* state = nullptr;
    std::optional<Checks> checks;
    std::optional<Step> step;
  };

  Frame& frame(std::size_t index);
  Frame& add_frame(State& state);

  Encoding& encoding_;
  InputSize size_ = InputSize::Any;
  std::size_t first_whole_ = 0;
  std::vector<Hazard> start_hazards_;
  std::deque<Frame> frames_;
};

}  // namespace asmc::solver
