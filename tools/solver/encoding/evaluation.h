// Runs terms and rules on values that depend on the unknowns. Both branches of a condition are
// taken, and their outcomes are merged. What would fail a run is noted as a hazard, with the
// condition under which it happens; whatever is computed after that does not matter.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "tools/solver/encoding/encoding.h"
#include "tools/solver/values/unknowns.h"

namespace asmc::solver {

using sema::Node;
using sema::NodeKind;

class Inputs;
struct BoundVariable;
using Variables = std::shared_ptr<const BoundVariable>;

struct ByName {
  const Node* argument;
  Variables variables;
};

/// A variable that is assigned.
struct Cell {
  Value value = undef();
  /// How many guards, and how many loops in no known order, were around it when it was bound.
  std::size_t guards = 0;
  std::size_t disorder = 0;
};

struct BoundVariable {
  /// A slot is that of a temporary location.
  using Meaning = std::variant<Value, ByName, std::shared_ptr<Cell>, Slot>;

  sema::VariableId variable;
  Meaning meaning;
  Variables outer;
};

struct Scope {
  State* state;
  Variables variables;

  Scope with(sema::VariableId variable, BoundVariable::Meaning meaning) const;
  const BoundVariable::Meaning& meaning_of(sema::VariableId variable) const;
};

/// A term's value, or a rule's updates.
struct Outcome {
  Value value;
  Updates updates;
};

/// What a `choose` has bound its variables to, if it is made.
struct Pick {
  Span span;
  Term is_made;
  Values values;
};

/// All that goes on in one state.
struct Evaluation {
  Encoding& encoding;
  State& start;
  Inputs& inputs;
  /// The variables that what is evaluated depends on from outside.
  Terms context;

  /// Under which the present node is reached, and their conjunction.
  Terms guards;
  Term path = boolean(true);
  /// The variables of the queries around it that are not taken one binding at a time.
  Terms open;
  /// How many of the queries around it have no known order, and how many no known size.
  std::size_t disorder = 0;
  std::size_t inexactness = 0;

  std::vector<Hazard> hazards;
  std::vector<Pick> picks;
  /// True unless a hazard happens, but not known to the solver from the other formulas.
  Term facts = boolean(true);
  /// How many fresh elements there are, where that has changed.
  std::map<sema::FamilyId, Term> fresh_counts;
  std::map<sema::VariableId, std::shared_ptr<Cell>> dynamic;
  /// For the latest Observe: when something has been printed, and how many variables were open.
  Term has_printed;
  std::size_t open_outside_observer = 0;
  bool is_starting = false;

  struct Recursion {
    std::size_t guards = 0;
    std::uint32_t depth = 0;
    /// How many of those calls have depended on the unknowns.
    std::uint32_t doubtful = 0;
  };
  std::map<sema::RoutineId, Recursion> recursions;
  std::uint32_t doubtful_calls = 0;
  Vocabulary choices;

  const sema::Model& model() const { return encoding.model; }
  void note(Term condition, const Defect& defect);
  void fail_if(Term condition, Span span, const std::string& text) {
    note(condition, {Defect::Kind::Failure, span, text});
  }
  /// `what` is to be followed by "cannot be encoded". It gives the value that is then left.
  Value gap(Span span, const std::string& what, Term condition = boolean(true));
  void note_output(Term condition);
  /// For something that is chosen anew each time that it is reached.
  Unknowns new_choice();
};

/// While it lives, evaluation goes on only for the values of the variables that meet the guard.
class Assuming {
 public:
  Assuming(Evaluation& evaluation, Term guard, const Terms& variables = {});
  Assuming(const Assuming&) = delete;
  Assuming& operator=(const Assuming&) = delete;
  ~Assuming();

 private:
  Evaluation& evaluation_;
  Term path_;
  std::size_t guards_;
  std::size_t open_;
};

Outcome evaluate(Evaluation& evaluation, const Node& node, const Scope& scope);
inline Value evaluate_term(Evaluation& evaluation, const Node& node, const Scope& scope) {
  return evaluate(evaluation, node, scope).value;
}
Values evaluate_terms(Evaluation& evaluation, llvm::ArrayRef<Node> nodes, const Scope& scope);
Term evaluate_guard(Evaluation& evaluation, const Node& node, const Scope& scope);
Outcome call(Evaluation& evaluation, sema::RoutineId routine, const Values& arguments,
             State& state);
/// Outside any step. Where the term would fail, its value is Broken.
Value evaluate_aside(Encoding& encoding, sema::RoutineId routine, const Values& arguments,
                     State& state, Inputs& inputs);

using Branch = llvm::function_ref<Outcome()>;
Outcome branch(Evaluation& evaluation, Term condition, Branch first, Branch second);
/// Takes one branch for each case.
Outcome branch_by_case(Evaluation& evaluation, const Value& value,
                       llvm::function_ref<Outcome(const Case&)> each);
/// The scalar of the value, which must have that kind.
Term expect(Evaluation& evaluation, const Value& value, Kind kind, Span span);
Value read_location(Evaluation& evaluation, const Location& location, State& state, Span span);
void assign(Evaluation& evaluation, const Node& node, const Value& value, const Scope& scope);
void check_consistent(Evaluation& evaluation, const Updates& updates);

// The kinds of node that have files of their own.

using Continuation = llvm::function_ref<Outcome(const Node&, const Scope&)>;
/// These bind what the node binds, and go on with its body.
Outcome enter_let(Evaluation& evaluation, const Node& node, const Scope& scope, Continuation body);
Outcome enter_call(Evaluation& evaluation, const Node& node, const Scope& scope, Continuation body);
Outcome evaluate_update(Evaluation& evaluation, const Node& node, const Scope& scope);
Outcome evaluate_turbo_rule(Evaluation& evaluation, const Node& node, const Scope& scope);
Outcome evaluate_query(Evaluation& evaluation, const Node& node, const Scope& scope);
Value make_fresh(Evaluation& evaluation, const Node& node);

}  // namespace asmc::solver
