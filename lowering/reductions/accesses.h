// What a part of an expanded model may read and write: functions, the reserve and queues.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "lowering/reductions/findings.h"
#include "lowering/reductions/reach.h"
#include "sema/ir/calls.h"

namespace asmc::reductions {

/// With the positions at which the argument is always the mover.
class Accesses : public std::map<Access, std::uint32_t> {
 public:
  void add(Access access, std::uint32_t owned = 0);
  void add(const Accesses& more);
};

inline constexpr Access kDependsOnAll{};

class AccessFinder {
 public:
  explicit AccessFinder(const sema::Model& model);

  /// In all that it may call too. A look at a queue is left out: see marks.h.
  Accesses of(const sema::Node& node, std::optional<sema::VariableId> mover = {}) const;
  /// Whether it may itself choose, or call a routine that does.
  bool may_choose(const sema::Node& node) const;
  /// Whether the routine may update what is passed for this parameter.
  bool updates(sema::RoutineId routine, sema::VariableId parameter);
  /// Visits the node's parts, and those of all the routines that it may run.
  void for_each_runnable(const sema::Node& root,
                         llvm::function_ref<void(const sema::Node&)> visit) const;
  const sema::Calls& calls() const { return calls_; }
  /// The functions that decide which values a read of this one may bring in from outside.
  llvm::ArrayRef<sema::FunctionId> domains_of(sema::FunctionId function) const;

  /// Nothing writes it. It is read by each move that the compiler knows as one.
  Resource move() const { return static_cast<Resource>(model_.functions.size()); }
  Resource reserve() const { return move() + 1; }
  /// That of an entry at all servers. None unless the term is a literal.
  std::optional<Resource> queue(const sema::Node& entry) const;

 private:
  void add_mail(const sema::Node& node, Accesses& accesses) const;

  const sema::Model& model_;
  sema::Calls calls_;
  /// The universes, and all else that the members of a type depend on.
  std::vector<sema::FunctionId> domains_;
  std::map<sema::RoutineId, sema::Variables> updated_;
};

}  // namespace asmc::reductions
