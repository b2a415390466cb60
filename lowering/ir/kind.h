// The kinds of node in the loop IR. It is first-order: no arguments by name, and only direct calls.
#pragma once

#include <cstdint>

namespace asmc::loops {

/// Children are evaluated in order. Each kind's comment gives the fields that it uses in brackets,
/// and then its children. A rule is a node whose value is undef.
enum class Kind : std::uint8_t {
  // Values.
  Constant,      ///< [constant]
  Pooled,        ///< [index] One of the program's constant objects.
  Variable,      ///< [variable]
  Operate,       ///< [operation, and the function that it searches, if any] operands
  ShortCircuit,  ///< [operation] left, right
  Call,          ///< [routine] arguments
  Admit,         ///< [index of a type] A value from outside the model, checked against the type.
  Fresh,         ///< [index of a family]
  Collect,       ///< [variable, operation] rule. The collection of what it gathers.
  Gather,        ///< [variable] item

  // The state.
  Read,      ///< [function] arguments. May give "unset", but only to an OrElse.
  OrElse,    ///< read, the value if it is unset
  Fetch,     ///< [function] arguments. Asks for an input, and stores it.
  Remember,  ///< [function] value, arguments. Stores the value with no update, and gives it.
  Members,   ///< [function]
  Entries,   ///< [function]

  // Control.
  Par,      ///< nodes. Yields the updates of all, and has the value of the last.
  If,       ///< guard, then, else
  Let,      ///< [variable] value, body
  Assign,   ///< [variable] value
  Fail,     ///< [constant: the message] values
  ForEach,  ///< [variable] a value that holds items, body
  Count,    ///< [variable] limit, body. Counts from 0.
  Repeat,   ///< body. Until a Leave ends it.
  Escape,   ///< [variable: a label] body
  Leave,    ///< [variable] Goes to the end of the Escape.
  Profile,  ///< [index of a coverage point] body

  // Update sets.
  Update,  ///< [function, update] value, arguments
  Seq,     ///< body. Yields what the Commits in it have applied.
  Trial,   ///< commit, term. The term's value, or undef if the commit fails; then undoes it.
  Commit,  ///< [commit] rule. Applies the rule's update set. If that is inconsistent, it ends the
           ///< Seq or Trial around it. With a variable, it assigns the update set's activity.
  Local,   ///< [function] rule, arguments. Drops the updates of that location; or, without the
           ///< arguments, of the whole function.
  Try,     ///< rule, handler, caught locations
  Caught,  ///< [function] arguments, or none for the whole function
};

enum class UpdateKind : std::uint8_t {
  Assign,
  // These merge with parallel updates.
  Add,
  Remove,
  Weak,
  // The rest assign the location's collection, changed by their value as in the runtime's change.h.
  // They take no route but `Change`.
  Include,
  Exclude,
  Append,
  Prepend,
  DropFirst,
  DropLast,
  Unite,
  Subtract,
  AddAll,
  Concatenate,
  Merge,
  Put,
};

/// What becomes of a clash in a Commit.
enum class CommitKind : std::uint8_t {
  Strict,    ///< It is a fault at once.
  Tolerant,  ///< It stays in the log, since a Local, a Try or a Trial may yet drop it.
  OfAgent,   ///< The whole log stays, and is applied once all the agents have moved.
};

}  // namespace asmc::loops
