#include "lowering/analysis/summaries.h"

#include <utility>

namespace asmc::loops {

Summaries::Summaries(const Program& program) : first_result_(program.variables.size()) {
  Key next = first_result_ + program.routines.size();
  for (const Storage& storage : program.storage) {
    first_of_function_.add(next);
    next += 1 + storage.keys.size();
  }
  first_conduit_ = next;
  summaries_.resize(next + program.conduits);
}

void Summaries::flow(Key key, const Shape& shape) {
  constexpr std::uint32_t kExactRounds = 4;
  Summary& summary = summaries_[key];
  if (is_narrowing_) {
    summary.found = join(summary.found, shape);
    return;
  }
  Shape grown = join(summary.assumed, shape);
  if (grown == summary.assumed) return;
  if (std::exchange(summary.last_growth, round_) != round_) ++summary.rounds_of_growth;
  summary.assumed =
      summary.rounds_of_growth > kExactRounds ? widen(summary.assumed, grown) : std::move(grown);
  has_grown_ = true;
}

void Summaries::begin_growing_round() {
  ++round_;
  has_grown_ = false;
}

void Summaries::begin_narrowing_round() { is_narrowing_ = true; }

void Summaries::end_narrowing_round() {
  for (Summary& summary : summaries_) summary.assumed = std::exchange(summary.found, {});
  is_narrowing_ = false;
}

}  // namespace asmc::loops
