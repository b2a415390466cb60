// Rules that run one after the other.
#pragma once

#include "tools/solver/encoding/evaluation.h"

namespace asmc::solver {

/// A part that clashes is a hazard at once, even if a rule around it would drop the clash.
class Sequence {
 public:
  Sequence(Evaluation& evaluation, State* state) : evaluation_(evaluation), now_(state) {}

  /// In the state that the parts so far have led to.
  Scope now(const Scope& scope) const { return {now_, scope.variables}; }
  void add(Updates part);
  void run(const Node& rule, const Scope& scope) {
    add(evaluate(evaluation_, rule, now(scope)).updates);
  }
  /// The updates of all, with the last value of each location.
  Outcome finish() const;

 private:
  void add_partial(const Update& update, Updates& result) const;

  Evaluation& evaluation_;
  State* now_;
  /// Has only what the parts have written.
  State* written_ = nullptr;
  Updates updates_;
  std::size_t parts_ = 0;
};

}  // namespace asmc::solver
