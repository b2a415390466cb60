// What evaluating a node may do, in its callees too.
#pragma once

#include <optional>
#include <vector>

#include "frontend/id.h"
#include "lowering/analysis/function_set.h"
#include "lowering/analysis/graph.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

struct Effects {
  /// Caches are left out: no update changes them.
  FunctionSet reads;
  /// The functions of which it yields updates.
  FunctionSet writes;
  bool may_fail = false;
  /// It chooses, prints, makes an element, assigns, or jumps.
  bool is_impure = false;
  /// Its result may depend on more than the state and the first values of inputs.
  bool may_choose = false;
  bool asks_inputs = false;
  /// It reads a variable that can be assigned.
  bool reads_mutable = false;

  void include(const Effects& other);
  /// Whether leaving it out changes nothing but the lack of its value.
  bool is_removable() const { return writes.empty() && !may_fail && !is_impure && !asks_inputs; }
  /// Whether it gives the same result, or the same failure, whenever it is evaluated.
  bool is_timeless() const {
    return reads.empty() && writes.empty() && !is_impure && !asks_inputs && !reads_mutable;
  }
  bool operator==(const Effects&) const = default;
};

/// Stays right while passes only take effects away, and add no routine.
class EffectAnalysis {
 public:
  explicit EffectAnalysis(const Program& program);

  Effects of(const Node& node) const;
  const Effects& of(RoutineId routine) const { return routines_[routine]; }
  /// A copy of a term that is made only of constants, variables, reads and operations, with the
  /// shapes that it has without what guards have shown about its variables. None if only a guard
  /// keeps one of its reads among the locations that are filled.
  std::optional<Node> unguarded(const Node& term) const;
  /// Whether it has such a copy, which can be removed or moved.
  bool is_safe_anywhere(const Node& term) const;
  const GraphOrder& order() const { return order_; }

 private:
  void accumulate(const Node& node, Effects& effects, std::vector<VariableId>& bound) const;

  const Program& program_;
  GraphOrder order_;
  IdVector<RoutineId, Effects> routines_;
};

}  // namespace asmc::loops
