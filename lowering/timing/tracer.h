// Follows clock readings through a whole model, by abstract interpretation.
#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "lowering/timing/cells.h"
#include "lowering/timing/demands.h"
#include "sema/ir/calls.h"

namespace asmc::loops::timing {

/// In nanoseconds. 0 unless the function is a clock whose type has room for any time.
std::int64_t unit_of(sema::FunctionId function, const sema::Model& model);

/// It keeps one estimate for each cell, for all states, and one for each call of a routine.
class Tracer {
 public:
  /// The model has no modules left. It is read as if just these cells held readings.
  Tracer(const sema::Model& model, Cells& cells, Stamps stamps);

  /// Goes through the model until it learns no more. Gives the demands of the last round.
  Demands trace() &&;

 private:
  using Arguments = std::vector<Estimate>;
  /// A routine, and whether it runs within an initial value.
  using Instance = std::pair<sema::RoutineId, bool>;
  struct Call {
    Arguments arguments;
    Estimate result;
  };

  void trace_roots();
  void learn(Estimate& known, const Estimate& more);

  Estimate evaluate(const sema::Node& node);
  Estimate dispatch(const sema::Node& node);
  Arguments evaluate_all(llvm::ArrayRef<sema::Node> nodes);
  std::vector<Shape> expose_all(llvm::ArrayRef<sema::Node> nodes);
  Estimate branch(const sema::Node& node);
  Estimate with(llvm::ArrayRef<sema::VariableId> variables, Arguments values,
                llvm::function_ref<Estimate()> body);
  Estimate variable(sema::VariableId id);
  Estimate query(const sema::Node& node);

  Estimate call_directly(const sema::Node& node);
  Estimate call_targets(const sema::Node& node, const Arguments& arguments);
  Estimate call(sema::RoutineId routine, Arguments arguments);
  Estimate run(sema::RoutineId routine, Arguments arguments);

  Estimate read(sema::FunctionId id, const std::vector<Shape>& arguments);
  Estimate read(CellId cell);
  Shape members_of(sema::TypeId type);
  Shape initial_value(CellId cell);
  void update(const sema::Node& node);
  void write(CellId cell, const Estimate& value);

  const sema::Model& model_;
  const sema::Calls calls_;
  Cells& cells_;
  const Stamps stamps_;
  Demands demands_;
  int round_ = 0;
  bool has_learnt_ = false;
  bool is_initial_ = false;

  // For all states.
  /// The plain values that are written: in steps, and by the rules of initial values.
  std::map<std::pair<CellId, bool>, Estimate> written_;
  /// Mutable and dynamic variables, and accumulators.
  std::map<sema::VariableId, Estimate> assigned_;
  /// What applying a function that was passed by name may give.
  Estimate applied_;
  /// All the calls that a routine makes of itself, as one.
  std::map<Instance, Call> recursions_;

  // For one round.
  IdVector<sema::VariableId, Estimate> bound_;
  std::set<sema::RoutineId> running_;
  std::map<Instance, std::vector<Call>> made_;
};

}  // namespace asmc::loops::timing
