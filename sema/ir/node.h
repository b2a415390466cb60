// The terms and rules of the typed IR. They say what a model means, and nothing of how it runs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontend/id.h"
#include "frontend/source.h"
#include "llvm/ADT/ArrayRef.h"
#include "sema/ir/operation.h"
#include "support/enumerations.h"

namespace asmc::sema {

using FamilyId = Id<struct FamilyTag>;
using TypeId = Id<struct TypeTag>;
using FunctionId = Id<struct FunctionTag>;
using VariableId = Id<struct VariableTag>;
using RoutineId = Id<struct RoutineTag>;
using CodeId = Id<struct CodeTag>;
using DataId = Id<struct DataTag>;
using ModuleId = Id<struct ModuleTag>;
using AcceptId = Id<struct AcceptTag>;
using ShiftId = Id<struct ShiftTag>;

/// A model's first type.
inline constexpr TypeId kAnyType{0};

struct Undef {
  bool operator==(const Undef&) const = default;
};

/// A named element of an enum, an abstract domain or a universe.
struct Element {
  FamilyId family;
  std::uint32_t index = 0;
  bool operator==(const Element&) const = default;
};

/// Strings are UTF-8. A `CodeId` is a rule or function value that captures nothing.
using Constant =
    std::variant<Undef, bool, std::int64_t, double, char32_t, std::string, Element, CodeId>;

/// A number of a language that has only doubles: an integer if it is whole and small.
Constant number_constant(double value);

using shared::ValueKind;

template <class... Kinds>
constexpr std::uint32_t kind_mask(Kinds... kinds) {
  return (0U | ... | (1U << static_cast<unsigned>(kinds)));
}

/// Each kind's comment gives its payload in brackets, its bound variables, and then its children.
///
/// A *place* is a term that stands where a location is due. It is a Read; a by-name Variable; a
/// Call or Apply of a term routine whose body is a place; or a Let, an If or a Shift around one.
/// Any other term there, and a function that cannot be updated, fails the step when it is reached.
///
/// A *guard* fails the step unless it is a Boolean.
enum class NodeKind : std::uint8_t {
  // Terms and rules alike.
  If,       ///< guard, then, else
  Let,      ///< variable; value, body. Binds by value.
  Call,     ///< [routine] arguments. A rule has no value, and a term no updates.
  Operate,  ///< [operation] operands, evaluated left to right
  Fail,     ///< [string with a `{}` for each child] values
  Block,    ///< Rules that yield no updates (Assign, say, or a print), then the term that is its
            ///< value.
  Query,    ///< [query] variables; a range for each, guard, and what `QueryKind` lists

  // Terms.
  Literal,       ///< [constant]
  Variable,      ///< [variable]
  Read,          ///< [function] arguments. A universe reads as true or false.
  ShortCircuit,  ///< [a Kleene connective] left, right. Stops at a decisive left operand.
  Members,       ///< [universe] The set of its members.
  Entries,       ///< [function] For each defined location, the list of its arguments and its value.
  Fresh,         ///< [family] A new element.
  Closure,       ///< [code] captured values
  Apply,  ///< [operation or none] callee, arguments. Calls a function value. Any other callee is
          ///< handed to the operation, with the list of the arguments.
  NameArgument,  ///< value, function value: an argument by name that is a function's bare name.
  Callee,  ///< [by-name variable] Its argument's function value if that is a NameArgument, else
           ///< its value.
  Return,  ///< rule, term. The term's value after the rule, whose updates and output are dropped.
           ///< Undef if the rule is inconsistent.

  // Rules.
  Par,      ///< rules. With none, it is `skip`.
  Seq,      ///< rules. An inconsistent one ends it, and is passed on.
  Update,   ///< [true if weak: any other update wins] place, value (evaluated first)
  Add,      ///< place, item. A partial update of a set or a bag.
  Remove,   ///< place, item
  Invoke,   ///< rule value, arguments by name. Anything but a rule of that arity fails.
  While,    ///< guard, body. In sequence, until the guard is false or the body is inconsistent.
  Observe,  ///< [mutable variable] rule. Only directly in a Seq, or as the body of a While.
            ///< Applies the rule, and assigns 0 if it yields no update, 1 if none changes a value,
            ///< else 2.
  Assign,   ///< [mutable variable] value. Takes effect at once, and is no update.
  Local,    ///< [function] rule. Drops the rule's updates of the function, even clashing ones.
  Temporary,  ///< by-name variable; rule. Binds a new location that starts as undef, and drops its
              ///< updates at the end.
  Try,  ///< rule, handler, then Read and Entries nodes: the locations and the whole functions on
        ///< which a clash is caught.

  // Algebraic data. A value equals the list of its tag and its fields.
  Construct,  ///< [constructor] fields, which are known to fit
  Project,    ///< [field] a value that is known to have the field's variant
  Switch,     ///< [cases] subject, a guard and a body for each case, otherwise. The first case
              ///< whose constructor and guard both fit gives its body, a term or a rule.

  // Modules, services and ambients; see modular.h.
  Create,         ///< instance; rule. A fresh element, which the rule makes a module instance. Only
                  ///< as the value of a Let or an Update.
  Initialize,     ///< [module] Gives `self` the first values of the functions that it can use.
  Delegate,       ///< [function] Moves an instance that the host implements.
  Move,           ///< The Invoke of an agent's program, which runs in that agent's state.
  Shift,          ///< [shift] operands, body. The body is a rule, a term or a place.
  Send,           ///< [request] server, arguments. Gives a ticket or a handle.
  Await,          ///< [entry] outputs; a term for a ticket, rule. Blocks until the answer has come.
  Wait,           ///< handle. Blocks until the request is answered.
  Callback,       ///< list of outputs; rule. The rule as a value, for `op::kCallBack`.
  Accept,         ///< [accept] parameters and by-name outputs; guard, body
  Synchronous,    ///< A rule that must not block.
  ArgumentsOf,    ///< by-name Variable. The arguments of its location, for a later WithArguments.
  WithArguments,  ///< arguments, by-name Variable. As a place, the location that it had then.
};

/// What a Query does with the bindings that meet its guard, and its children after the guard.
///
/// The ranges are evaluated first and once, except one that mentions an earlier variable. The last
/// variable varies fastest.
enum class QueryKind : std::uint8_t {
  Exists,   ///< Whether there is one. Stops at the first.
  Every,    ///< Whether all bindings meet the guard. Stops at the first that does not.
  Collect,  ///< item
  Fold,     ///< The accumulator's next value. Gives its last.
  Forall,   ///< body, rule for when there is none
  Foreach,  ///< As Forall, but in sequence; each guard sees the rounds before it.
  Choose,   ///< As Forall, for a chosen one. As a term it has terms for both.
};

struct Query {
  QueryKind kind = QueryKind::Exists;
  /// Of a Collect: kMakeList, kMakeSet, kMakeBag or kMakeMap.
  const Operation* collection = nullptr;
  /// Of a Fold: bound outside to the first value, and within to the latest.
  VariableId accumulator;
  bool operator==(const Query&) const = default;
};

struct Constructor {
  DataId type;
  std::uint32_t variant = 0;
  /// In a pattern it may differ from the declared number, and then fits only plain lists.
  std::uint32_t fields = 0;
  bool operator==(const Constructor&) const = default;
};

struct Field {
  DataId type;
  std::uint32_t variant = 0;
  std::uint32_t index = 0;
  bool operator==(const Field&) const = default;
};

/// A case without a constructor fits any value. All the others are of one type.
using Cases = std::vector<std::optional<Constructor>>;

struct Request {
  Element entry;
  bool gives_handle = false;
  bool operator==(const Request&) const = default;
};

struct Node {
  using Payload = std::variant<std::monostate, Constant, VariableId, FunctionId, RoutineId, CodeId,
                               FamilyId, const Operation*, Query, Constructor, Field, Cases,
                               ModuleId, ShiftId, AcceptId, Request>;

  NodeKind kind = NodeKind::Par;
  Span span;
  Payload payload;
  /// A node may be copied, so one variable can be bound in several places.
  std::vector<VariableId> variables;
  std::vector<Node> children;
  /// Of a term; see sorts.h.
  TypeId sort = kAnyType;

  template <class T>
  const T& get() const {
    return std::get<T>(payload);
  }

  bool is(const Operation& operation) const {
    return kind == NodeKind::Operate && get<const Operation*>() == &operation;
  }
  bool is(QueryKind query) const { return kind == NodeKind::Query && get<Query>().kind == query; }
  bool is_skip() const { return kind == NodeKind::Par && children.empty(); }
  /// Whether it updates the place that is its first child.
  bool is_update() const {
    return kind == NodeKind::Update || kind == NodeKind::Add || kind == NodeKind::Remove;
  }

  // The parts of a Query.
  llvm::ArrayRef<Node> ranges() const { return {children.data(), variables.size()}; }
  const Node& guard() const { return children[variables.size()]; }
  Node& guard() { return children[variables.size()]; }
  const Node& body() const { return children[variables.size() + 1]; }
  Node& body() { return children[variables.size() + 1]; }
  const Node& otherwise() const { return children[variables.size() + 2]; }
  Node& otherwise() { return children[variables.size() + 2]; }
  bool has_otherwise() const { return children.size() == variables.size() + 3; }
};

const char* name_of(NodeKind kind);
const char* name_of(QueryKind kind);

}  // namespace asmc::sema
