// The nodes of the update-set IR. It is first-order: no arguments by name, and only direct calls.
#pragma once

#include <cstdint>
#include <vector>

#include "frontend/id.h"
#include "lowering/ir/form.h"
#include "lowering/ir/shape.h"
#include "sema/ir/node.h"
#include "sema/ir/operation.h"

namespace asmc::loops {

using sema::FunctionId;
using sema::Operation;
using SiteId = Id<struct SiteTag>;
using VariableId = Id<struct VariableTag>;
using RoutineId = Id<struct RoutineTag>;

inline constexpr SiteId kNoSite{0};

/// Children are evaluated in order. Each kind's comment gives the fields that it uses in brackets,
/// and then its children. A rule is a node whose value is undef.
enum class Kind : std::uint8_t {
  // Values.
  Constant,      ///< [constant]
  Pooled,        ///< [index] One of the program's constant objects.
  Variable,      ///< [variable]
  Operate,       ///< [operation, and the function that it searches, if any] operands
  ShortCircuit,  ///< [operation, plan.asks_inputs] left, right
  Call,          ///< [routine] arguments
  Admit,         ///< [index of a type] A value from outside the model, checked against the type.
  Fresh,         ///< [index of a family]
  Collect,       ///< [variable, operation, plan.ordered] rule. The collection of what it gathers.
  Gather,        ///< [variable] item

  // The state.
  Read,      ///< [function, plan.inside] arguments. May give "unset", but only to an OrElse.
  OrElse,    ///< read, the value if it is unset
  Fetch,     ///< [function] arguments. Asks for an input, and stores it.
  Remember,  ///< [function] value, arguments. Stores the value with no update, and gives it.
  Members,   ///< [function]
  Entries,   ///< [function]

  // Control.
  Par,      ///< nodes. Yields the updates of all, and has the value of the last.
  If,       ///< guard, then, else
  Let,      ///< [variable, plan.borrowed] value, body
  Assign,   ///< [variable] value
  Fail,     ///< [constant: the message] values
  ForEach,  ///< [variable] a value that holds items, body
  Count,    ///< [variable] limit, body. Counts from 0.
  Repeat,   ///< body. Until a Leave ends it.
  Escape,   ///< [variable: a label] body
  Leave,    ///< [variable] Goes to the end of the Escape.
  Profile,  ///< [index of a coverage point] body

  // Update sets.
  Update,  ///< [function, update, plan.route and .inside] value, arguments
  Seq,     ///< [plan] body. Yields what the Commits in it have applied.
  Trial,   ///< commit, term. The term's value, or undef if the commit fails; then undoes it.
  Commit,  ///< [plan] rule. Applies the rule's update set. If that is inconsistent, it ends the
           ///< Seq or Trial around it. With a variable, it assigns the update set's activity.
  Local,   ///< [function] rule, arguments. Drops the updates of that location; or, without the
           ///< arguments, of the whole function.
  Try,     ///< rule, handler, caught locations
  Caught,  ///< [function] arguments, or none for the whole function
};

/// The last three are about lists, and take no route but `Change`.
enum class UpdateKind : std::uint8_t { Assign, Add, Remove, Weak, Append, Prepend, DropFirst };

/// Where an update waits until its Commit.
enum class Route : std::uint8_t {
  Log,       ///< Boxed, in the runtime's log, which checks for clashes.
  Register,  ///< In a local variable.
  Change,    ///< A partial update in a local variable. It is the only update of its function.
  Batch,     ///< In a typed list. Its locations are distinct.
  Shadow,    ///< In a second buffer as large as the function. Its locations are distinct.
};

/// What a Commit's writes leave behind, as the runtime's `Undo`.
enum class Undo : std::uint8_t { First, Isolated, IfWatched };

/// What passes have decided about a node. The defaults are always right.
struct Plan {
  /// The arguments are known to lie on the function's axes.
  bool inside = false;
  /// The read is never made in the first step.
  bool follows_first_step = false;
  /// The right operand may ask for an input.
  bool asks_inputs = false;
  /// The rounds of the Count may run on several threads.
  bool parallel = false;
  /// The collection depends only on the state that the step starts from.
  bool reusable = false;
  /// The value of the Read or the Let stays in its location for as long as it is used.
  bool borrowed = false;
  /// The updated location has an undo record already.
  bool recorded = false;
  /// The update is written with an entry in the journal, while that is open.
  bool journaled = false;
  /// The items arrive in the collection's order.
  bool ordered = false;
  /// No parallel rule can observe the Seq's writes, so they stand.
  bool in_place = false;
  /// If not: the only functions whose writes must become updates again. None stands for all.
  std::vector<FunctionId> isolated;
  /// Those functions are kept in variables while the Seq runs, so it has nothing to undo.
  bool holds_isolated = false;
  /// The Commit is that of one of several agents, whose logged updates the runtime applies
  /// together.
  bool leaves_log = false;
  /// A Local, Try or Trial may yet drop the Commit's clash, which is otherwise a fault at once.
  bool tolerant = false;
  /// The Commit may find updates in the log.
  bool uses_log = true;
  /// Of a Commit; and of a Seq, as it would be for a Commit in its place.
  Undo undo = Undo::First;
  Route route = Route::Log;
  /// How many updates of the same function may have been made before this one, within its Commit.
  std::uint32_t earlier_updates = 0;
};

struct Node {
  Kind kind = Kind::Par;
  SiteId site = kNoSite;
  std::vector<Node> children;

  Constant constant;
  VariableId variable;
  FunctionId function;
  RoutineId routine;
  const Operation* operation = nullptr;
  std::uint32_t index = 0;
  UpdateKind update = UpdateKind::Assign;

  /// Holds every value that the node can have where it stands.
  Shape shape = Shape::any();
  Plan plan;

  bool is(const Operation& wanted) const { return kind == Kind::Operate && operation == &wanted; }
  bool is_skip() const { return kind == Kind::Par && children.empty(); }
  bool is_loop() const {
    return kind == Kind::ForEach || kind == Kind::Count || kind == Kind::Repeat;
  }
  /// Whether its children's writes are undone or looked at when it ends.
  bool opens_scope() const {
    return kind == Kind::Trial || (kind == Kind::Seq && !plan.in_place) ||
           (kind == Kind::Commit && variable.valid());
  }
  /// Whether `variable` is introduced here.
  bool binds() const;
  /// The arguments of the location that the node is about.
  llvm::ArrayRef<Node> arguments() const;
};

/// Visits a node and then all below it.
template <class NodeType, class Visit>
void walk(NodeType& node, const Visit& visit) {
  visit(node);
  for (auto& child : node.children) walk(child, visit);
}

/// Visits all below a node and then the node, which the visitor may replace.
template <class Visit>
void rewrite(Node& node, const Visit& visit) {
  for (Node& child : node.children) rewrite(child, visit);
  visit(node);
}

/// Puts a node in the place of one that may hold it.
void replace(Node& node, Node replacement);

std::size_t count_nodes(const Node& node);
bool mentions(const Node& node, VariableId variable);
/// Whether it is a constant, or a collection that is written out of constants.
bool is_literal(const Node& node);
/// Whether two terms are written alike, wherever they stand.
bool same_term(const Node& left, const Node& right);

}  // namespace asmc::loops
