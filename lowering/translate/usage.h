// How a model's routines use their parameters and the state, which decides how calls are made.
#pragma once

#include <vector>

#include "frontend/id.h"
#include "lowering/analysis/function_set.h"
#include "sema/ir/model.h"

namespace asmc::loops {

class Usage {
 public:
  explicit Usage(const sema::Model& model);

  bool is_recursive(sema::RoutineId routine) const { return on_cycle_[routine.index]; }
  /// Whether a by-name parameter may be assigned, or applied as a function.
  bool is_place(sema::VariableId parameter) const { return parameters_[parameter].is_place; }
  bool is_callee(sema::VariableId parameter) const { return parameters_[parameter].is_callee; }
  /// Whether every run of the routine evaluates the parameter.
  bool is_strict(sema::RoutineId routine, sema::VariableId parameter) const;

  /// What evaluating something may do, in its callees too.
  struct Traits {
    FunctionSet reads;
    /// Those that it updates through a parameter are left out.
    FunctionSet writes;
    /// It has a sequence, so that two reads of one location may differ.
    bool changes_state = false;
    bool is_impure = false;
    bool counts_steps = false;

    bool operator==(const Traits&) const = default;
  };
  const Traits& traits(sema::RoutineId routine) const { return routines_[routine]; }
  /// By-name variables count as doing nothing.
  Traits traits(const sema::Node& node) const;
  /// Whether two reads of one of the functions may differ within a run of the routine.
  bool may_change(sema::RoutineId routine, const FunctionSet& functions) const;

 private:
  struct ParameterUse {
    bool is_place = false;
    bool is_callee = false;

    bool operator==(const ParameterUse&) const = default;
  };

  void accumulate(const sema::Node& node, Traits& found) const;
  /// The functions of which the term may stand for a location, other than through a parameter.
  FunctionSet places_of(const sema::Node& term) const;
  void note_uses(const sema::Node& node);
  void note_place(const sema::Node& place);
  void note_argument(const sema::Node& argument, sema::VariableId parameter);
  void note(sema::VariableId variable, ParameterUse use);

  const sema::Model& model_;
  std::vector<bool> on_cycle_;
  IdVector<sema::VariableId, ParameterUse> parameters_;
  IdVector<sema::RoutineId, Traits> routines_;
  /// Of all the routines that are values.
  Traits code_traits_;
  /// The functions that some routine may update through a parameter.
  FunctionSet passed_as_places_;
  bool changed_ = false;
};

}  // namespace asmc::loops
