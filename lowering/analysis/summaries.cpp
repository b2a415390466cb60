#include "lowering/analysis/summaries.h"

#include <utility>

namespace asmc::loops {

Summaries::Summaries(const Program& program, std::size_t fields)
    : declarations_(program.declarations), first_result_(program.variables.size()) {
  Key next = first_result_ + program.routines.size();
  for (const Storage& storage : program.storage) {
    first_of_function_.add(next);
    next += 1 + storage.keys.size();
  }
  first_conduit_ = next;
  summaries_.resize(next + program.conduits + fields);
}

bool Summaries::flow(Key key, const Shape& shape, std::uint32_t round) {
  constexpr std::uint32_t kExactRounds = 4;
  Summary& summary = summaries_[key];
  if (is_narrowing_) {
    summary.found = join(summary.found, shape);
    return false;
  }
  Shape grown = join(summary.assumed, shape);
  if (grown == summary.assumed) return false;
  if (round > summary.last_growth) {
    summary.last_growth = round;
    ++summary.rounds_of_growth;
  }
  summary.assumed = summary.rounds_of_growth > kExactRounds
                        ? widen(summary.assumed, std::move(grown), declarations_)
                        : std::move(grown);
  return true;
}

void Summaries::begin_narrowing_round() { is_narrowing_ = true; }

bool Summaries::end_narrowing_round() {
  bool has_changed = false;
  for (Summary& summary : summaries_) {
    has_changed = has_changed || summary.found != summary.assumed;
    summary.assumed = std::exchange(summary.found, {});
    summary.last_growth = 0;
  }
  is_narrowing_ = false;
  return has_changed;
}

}  // namespace asmc::loops
