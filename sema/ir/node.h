// The terms and rules of a checked model. Names are resolved and the source languages are gone.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "frontend/id.h"
#include "frontend/source.h"
#include "sema/ir/operation.h"
#include "support/enumerations.h"

namespace asmc::sema {

using FamilyId = Id<struct FamilyTag>;
using TypeId = Id<struct TypeTag>;
using FunctionId = Id<struct FunctionTag>;
using VariableId = Id<struct VariableTag>;
using RoutineId = Id<struct RoutineTag>;
using CodeId = Id<struct CodeTag>;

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
/// Call or Apply of a term routine whose body is a place; or a Let around one. Any other term
/// there, and a function that cannot be updated, fails the step when it is reached.
///
/// A *guard* fails the step unless it is a Boolean. The children of a node with *binders* begin
/// with one collection for each variable. These are evaluated first and once, except one that
/// mentions an earlier variable. The last variable varies fastest.
enum class NodeKind : std::uint8_t {
  // Terms and rules alike.
  If,       ///< guard, then, else
  Let,      ///< variable; value, body. Binds by value.
  Call,     ///< [routine] arguments. A rule has no value, and a term no updates.
  Operate,  ///< [operation] operands, evaluated left to right
  Fail,     ///< [string with a `{}` for each child] values
  Block,    ///< Rules that yield no updates (Assign, say, or a print), then the term that is its
            ///< value.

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
  Callee,   ///< [by-name variable] Its argument's function value if that is a NameArgument, else
            ///< its value.
  Collect,  ///< [kMakeList, kMakeSet, kMakeBag or kMakeMap] binders; guard, item
  Exists,   ///< binders; guard. Stops at the first binding that meets it.
  Fold,     ///< accumulator, item; initial value, collection, next value
  Return,   ///< rule, term. The term's value after the rule, whose updates and output are dropped.
            ///< Undef if the rule is inconsistent.

  // Rules.
  Par,      ///< rules. With none, it is `skip`.
  Seq,      ///< rules. An inconsistent one ends it, and is passed on.
  Update,   ///< [true if weak: any other update wins] place, value (evaluated first)
  Add,      ///< place, item. A partial update of a set or a bag.
  Remove,   ///< place, item
  Invoke,   ///< rule value, arguments by name. Anything but a rule of that arity fails.
  Forall,   ///< binders; guard, body, rule for when no binding meets the guard
  Foreach,  ///< As Forall, but in sequence; each guard sees the rounds before it.
  Choose,   ///< As Forall, for one chosen binding. As a term it has terms for its two bodies.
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
};

struct Node {
  using Payload = std::variant<std::monostate, Constant, VariableId, FunctionId, RoutineId, CodeId,
                               FamilyId, const Operation*>;

  NodeKind kind = NodeKind::Par;
  Span span;
  Payload payload;
  /// A node may be copied, so one variable can be bound in several places.
  std::vector<VariableId> variables;
  std::vector<Node> children;

  template <class T>
  const T& get() const {
    return std::get<T>(payload);
  }
};

}  // namespace asmc::sema
