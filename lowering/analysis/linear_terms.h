// Reads terms as sums of a routine's variables, and guards as bounds on their differences.
//
// A variable that holds no integer has a made-up one in the zone. Sums pass that on, and nothing is
// learnt from comparing it.
#pragma once

#include <map>
#include <optional>

#include "lowering/analysis/zone.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// Whether each of its values is a whole number.
bool is_whole(const Shape& shape);

class LinearTerms {
 public:
  /// The routine's parameters get the dimensions from `first` on.
  LinearTerms(const Program& program, const Routine& routine, Dimension first);

  /// That of the routine's zones.
  std::size_t size() const { return size_; }
  /// The one that the node binds or assigns; for a Call, the one for its result.
  std::optional<Dimension> changed_by(const Node& node) const;

  /// For a term that has just been evaluated, where the zone holds if there is one.
  std::optional<Linear> value_of(const Node& term, const Zone* zone) const;
  void assume(const Node& guard, bool outcome, Zone& zone) const;
  /// Gives the variable of a Count the values that it may have.
  void enter_round(const Node& count, Zone& zone) const;

 private:
  /// The ends of a range with the step 1.
  struct Ends {
    Linear first;
    Linear last;
  };

  void note_range(const Node& let);
  void note_sum(const Node& let);
  bool is_fixed_sum(const Node& term) const;
  std::optional<Linear> value_of_operation(const Node& term, const Zone* zone) const;
  std::optional<Linear> quotient_of(const Node& division, const Zone* zone) const;
  void assume_equality(const Node& guard, bool outcome, Zone& zone) const;

  const Program& program_;
  std::size_t size_;
  std::map<VariableId, Dimension> variables_;
  std::map<const Node*, Dimension> calls_;
  /// The variables that are exact sums of several others, which a zone could not express.
  std::map<VariableId, Linear> sums_;
  /// By the variable that holds its size, and by that of a Count up to there. The latter's
  /// dimension is for the member, since a zone could not relate the index to both ends.
  std::map<VariableId, Ends> sizes_;
  std::map<VariableId, Ends> indexes_;
};

}  // namespace asmc::loops
