// Which local functions need no update set, so that variables can stand in for them.
//
// Such a function is updated only where a Local or a Trial will drop the update again, and no two
// of its updates can meet. It goes by the text alone, so all levels find the same.
#pragma once

#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "lowering/ir/program.h"

namespace asmc::loops {

/// What one variable can stand for: a function without arguments, the location of a temporary, or
/// all the locations of a function with arguments, which is then a *table*.
using Cell = Id<struct CellTag>;
using Cells = std::set<Cell>;

/// What a node does with the cells that are bound outside it.
struct CellUse {
  /// It may read what they held when it began.
  Cells reads;
  Cells writes;
  /// It writes them on every way to its end.
  Cells surely_writes;
  /// Those of `writes` whose update stands in a callee.
  Cells delegates;
  /// The tables that it binds anew, which start as they are around it.
  Cells inherits;

  bool operator==(const CellUse&) const = default;
};

class LocalAnalysis {
 public:
  explicit LocalAnalysis(const Program& program);

  bool finds_any() const { return !functions_.empty(); }
  /// The cell of a Read, an Update or a Local; invalid if its function must stay one.
  Cell cell_of(const Node& node) const;
  /// What the caller knows a callee's cell as.
  Cell in_caller(const Node& call, Cell cell) const;
  FunctionId function_of(Cell cell) const { return cells_[cell].first; }
  bool is_temporary(Cell cell) const { return cells_[cell].second.valid(); }
  bool is_table(Cell cell) const;

  /// For the node that was at this address.
  const CellUse& of(const Node& node) const;
  /// It writes one cell at most, and counts as reading that unless it surely does.
  const CellUse& of(RoutineId routine) const { return routines_[routine]; }

 private:
  /// A function, and for a temporary the variable that holds its argument.
  using Origin = std::pair<FunctionId, VariableId>;
  enum class Order : bool { Parallel, Sequential };

  void find_candidates();
  void summarize_all();
  bool summarize(RoutineId id);
  void check_roots();

  CellUse visit(const Node& node, Order order);
  CellUse visit_by_kind(const Node& node, Order order);
  CellUse visit_children(const Node& node, Order order);
  CellUse visit_access(const Node& node);
  CellUse visit_branches(const Node& node, Order order);
  CellUse visit_loop(const Node& node, Order order);
  CellUse visit_call(const Node& node);
  CellUse visit_local(const Node& node);
  CellUse visit_commit(const Node& node);
  void append(CellUse& first, const CellUse& second, Order order);
  void bind(CellUse& use, Cell cell) const;
  bool is_updated_apart(const Node& loop, Cell table) const;

  Origin origin_of(const Node& node) const;
  Origin origin_in_caller(const Node& call, Cell cell) const;
  Cell find(const Origin& origin) const;
  /// Invalid for a function that is no candidate.
  Cell intern(const Origin& origin);
  void refuse(FunctionId function) { refused_.insert(function); }
  void refuse_all(const Cells& cells);

  const Program& program_;
  std::set<FunctionId> functions_;
  /// Candidates that the round under way has found unfit.
  std::set<FunctionId> refused_;
  std::set<FunctionId> temporaries_;
  /// The variables of which more is asked than whether they are 0.
  std::set<VariableId> discerned_;
  IdVector<Cell, Origin> cells_;
  std::map<Origin, Cell> numbers_;
  IdVector<RoutineId, CellUse> routines_;
  std::unordered_map<const Node*, CellUse> nodes_;
};

}  // namespace asmc::loops
