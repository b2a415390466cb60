// Follows the elements of each family through a model, and finds where it tells them apart other
// than by comparing them with each other. Declared types are trusted only for inputs.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "lowering/reductions/contents.h"
#include "lowering/reductions/findings.h"
#include "lowering/reductions/reach.h"

namespace asmc::reductions {

inline constexpr const char* kRunsInOrder = "this loop runs through them in order";
inline constexpr const char* kSendsInOrder = "this loop makes or takes requests in their order";

class ElementFlow {
 public:
  /// The routines must be closed under `reached_from`.
  ElementFlow(const sema::Model& model, const Routines& routines);

  const std::vector<Asymmetry>& asymmetries_in(sema::RoutineId routine) const {
    return asymmetries_[routine];
  }
  const Contents& result_of(sema::RoutineId routine) const { return routines_[routine].result; }
  /// Those that agents may have.
  const Families& agents() const { return agents_.elements; }
  /// Those of which fresh elements are made.
  const Families& growing() const { return growing_; }
  /// They stop at the first binding that decides them, by the order of these families.
  const std::map<const sema::Node*, Families>& quantifiers() const { return quantifiers_; }

 private:
  using Node = sema::Node;

  /// What is done in an order that can show, if it is done for several elements.
  struct Deeds {
    bool include(const Deeds& more);

    Families made;
    bool has_mail = false;
    bool fetches = false;
  };

  /// A variable, a routine or a function.
  struct Cell {
    Contents result;
    /// What is assigned to it as a place.
    Contents assigned;
    /// Of a function: those at which it is updated.
    Contents arguments;
    Deeds deeds;
  };

  void visit_roots();
  void visit_routine(sema::RoutineId id);
  Contents visit(const Node& node);
  /// For a term whose value counts as a whole.
  Contents value_of(const Node& term);
  Contents values_of(llvm::ArrayRef<Node> terms);
  Contents visit_branches(const Node& node);
  Contents visit_literal(const Node& node);
  Contents visit_operation(const Node& node);
  Contents visit_use_of_function(const Node& node);
  Contents visit_call(const Node& node);
  Contents visit_query(const Node& query);
  Contents visit_query_body(const Node& query, const Families& order);
  Contents visit_fold(const Node& fold, const Families& order);
  Contents visit_service(const Node& node);
  Contents make(sema::FamilyId family, Span span);
  void assign(const Node& place, const Contents& value);
  Contents input_of_type(sema::TypeId type) const;
  std::vector<sema::RoutineId> targets_of(const Node& call) const;

  void grow(Contents& contents, const Contents& more) { has_grown_ |= contents.include(more); }
  void settle(const Bias& bias);
  void object(const Families& families, Asymmetry asymmetry);

  const sema::Model& model_;
  IdVector<sema::VariableId, Cell> variables_;
  IdVector<sema::RoutineId, Cell> routines_;
  IdVector<sema::FunctionId, Cell> functions_;
  /// By the name of the entry.
  std::map<std::string, Contents> requests_;
  Contents outputs_;
  Contents ambients_;
  Contents agents_;
  Families growing_;
  bool has_grown_ = false;

  sema::RoutineId routine_;
  Deeds deeds_;
  /// The variables that a guard has shown to hold no set, bag or map.
  std::multiset<sema::VariableId> unsorted_;

  IdVector<sema::RoutineId, std::vector<Asymmetry>> asymmetries_;
  std::map<const Node*, Families> quantifiers_;
};

}  // namespace asmc::reductions
