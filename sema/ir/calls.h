// Which routines a node may run, directly or through a rule or function value.
#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "llvm/ADT/ArrayRef.h"
#include "sema/ir/walk.h"

namespace asmc::sema {

/// The code of a NameArgument that names a function. It is applied only for that argument's sake.
std::optional<CodeId> named_function(const Node& node, const Model& model);

class Calls {
 public:
  /// The codes and routines that the model gains later are not among the targets.
  explicit Calls(const Model& model);

  /// Of a Call, an Invoke, an Apply or a NameArgument; none for any other node.
  llvm::ArrayRef<RoutineId> targets(const Node& node) const;
  /// Whether more than one node may run it.
  bool is_shared(RoutineId routine) const { return caller_counts_[routine] > 1; }
  /// The routines with a node that may run it.
  llvm::ArrayRef<RoutineId> callers(RoutineId routine) const { return callers_[routine]; }
  /// Revises each routine, and its callers again whenever `revise` tells of a change.
  void propagate(llvm::function_ref<bool(RoutineId)> revise) const;

 private:
  const Model& model_;
  /// By kind and number of arguments.
  std::map<std::pair<RoutineKind, std::size_t>, std::vector<RoutineId>> values_;
  IdVector<RoutineId, std::size_t> caller_counts_;
  IdVector<RoutineId, std::vector<RoutineId>> callers_;
};

}  // namespace asmc::sema
